/**
 * The 68000. The prefetch queue is charged for but not kept, so code that overwrites the very next instruction
 * sees the change one instruction sooner than on the chip.
 */
import { Flow } from '../machine.ts';
import { decode } from './decode.ts';
import { raiseException, raiseAddressError, Vector } from './exceptions.ts';
import { Mode } from './modes.ts';
import { ARITHMETIC } from './operations/arithmetic.ts';
import { BITS } from './operations/bits.ts';
import { CONTROL } from './operations/control.ts';
import { MOVES } from './operations/moves.ts';
import { MULTIPLY } from './operations/multiply.ts';
import type { Predecoded } from './operations/operation.ts';
import { Access, ADDRESS_ERROR, ADDRESS_MASK, BUS_CYCLE, M68kState, SP } from './state.ts';

const OPERATIONS = { ...MOVES, ...ARITHMETIC, ...MULTIPLY, ...BITS, ...CONTROL };
const ABSENT = { mode: Mode.none, number: 0 };
/**
 * With the stack frame and the vector, an interrupt takes 44 clocks. An autovector's wait for the E clock is not
 * modelled.
 */
const INTERRUPT_IDLE_CYCLES = 14;
const RESET_SR = 0x2700;
const RESET_CYCLES = 40;

/** This cache is indexed by opcode, and is filled as opcodes are first run. */
const predecoded: (Predecoded | undefined)[] = [];

function predecode(opcode: number): Predecoded {
  const decoded = decode(opcode);
  const size = decoded?.form.size ?? 2;
  const source = decoded?.operands.at(-2) ?? ABSENT;
  const target = decoded?.operands.at(-1) ?? ABSENT;
  return (predecoded[opcode] = {
    run: OPERATIONS[decoded?.form.operation ?? 'illegal'],
    size,
    unusedBits: 32 - size * 8,
    sourceMode: source.mode,
    source: source.number,
    targetMode: target.mode,
    target: target.number,
    condition: (opcode >> 8) & 15,
  });
}

export class M68000 extends M68kState {
  constructor(bus: M68kState['bus']) {
    super(bus);
    while (predecoded.length < 0x10000) predecoded.push(undefined);
  }

  /** Loads the stack pointer and the program counter from the first two vectors. */
  reset(): void {
    const { bus } = this;
    this.sr = RESET_SR;
    this.isStopped = this.isHalted = this.isTracePending = false;
    this.registers[SP] = (bus.fetch(0) << 16) | bus.fetch(2);
    this.pc = (bus.fetch(4) << 16) | bus.fetch(6);
  }

  /** Resets a running machine, which takes time. */
  restart(): void {
    this.reset();
    this.cycles += RESET_CYCLES;
  }

  /** Runs one instruction. */
  execute(): Flow {
    let flow: Flow;
    try {
      const { pc } = this;
      if (pc & 1) this.addressError(pc, Access.program, pc);
      const opcode = (this.opcode = this.bus.fetch(pc & ADDRESS_MASK));
      this.pc = (pc + 2) | 0;
      const op = predecoded[opcode] ?? predecode(opcode);
      flow = op.run(this, op);
    } catch (error) {
      flow = this.abortInstruction(error);
    }
    this.cycles += BUS_CYCLE;
    return flow;
  }

  /** Enters the autovectored handler of a level from 1 to 7. */
  interrupt(level: number): Flow {
    const flow = this.enter(Vector.autovector + level, INTERRUPT_IDLE_CYCLES);
    this.interruptMask = level;
    return flow;
  }

  enterTrace(): Flow {
    this.isTracePending = false;
    return this.enter(Vector.trace, 4);
  }

  private enter(vector: number, idleCycles: number): Flow {
    let flow: Flow = Flow.interrupt;
    this.isStopped = false;
    try {
      raiseException(this, vector, this.pc, idleCycles);
    } catch (error) {
      flow = this.abortInstruction(error);
    }
    this.cycles += BUS_CYCLE;
    return flow;
  }

  private abortInstruction(error: unknown): Flow {
    if (error !== ADDRESS_ERROR) throw error;
    return raiseAddressError(this);
  }
}
