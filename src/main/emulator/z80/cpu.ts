/**
 * The Zilog NMOS Z80: its state, its bus cycles and its interrupts. interpreter.ts runs its instructions. The
 * accesses here each charge their own cycles, so the timing of the operations that use them follows from what they do.
 */
import { Flow } from '../machine.ts';
import type { TraceBlock } from '../trace-block.ts';
import { InterruptShadow } from './interrupt-shadow.ts';
import { Flag } from './flags.ts';
import { interpret } from './interpreter.ts';
import { RegisterFile } from './register-file.ts';
import { PendingAccesses, Trap, type Z80Memory } from './traps.ts';

const { read: READ_TRAP } = Trap;

/** `port` has all 16 address lines. */
export interface Z80Ports {
  input(port: number): number;
  output(port: number, value: number): void;
}

export class Z80 extends RegisterFile {
  cycles = 0;
  /** `run` returns at this cycle so that the machine can check for interrupts. Set it to 0 to force an early check. */
  deadline = 0;
  interruptMode = 0;
  iff1 = false;
  iff2 = false;
  halted = false;
  readonly memory: Z80Memory;
  private readonly bytes: Uint8Array;
  private readonly traps: Uint8Array;
  readonly mirror: number;
  readonly pending = new PendingAccesses();

  private lastInterruptShadow: InterruptShadow = InterruptShadow.none;
  private interruptShadowCycle = 0;
  private readonly ports: Z80Ports;

  constructor(memory: Z80Memory, ports: Z80Ports) {
    super(memory.store.cells);
    this.memory = memory;
    this.bytes = memory.store.bytes;
    this.traps = memory.store.traps;
    this.mirror = memory.mirror;
    this.ports = ports;
  }

  /** Runs the instruction at PC, whether or not the CPU is halted. */
  execute(): Flow {
    return interpret(this, 0, null);
  }

  /** Runs instructions until `cycle` or the deadline, whichever is first. */
  run(cycle: number): void {
    for (let limit; this.cycles < (limit = cycle < this.deadline ? cycle : this.deadline);)
      interpret(this, limit - this.cycles, null);
  }

  /** Runs part of a trace block, at most until the deadline. The caller logs the last step, whose flow this returns. */
  runTraceBlock(traceBlock: TraceBlock): Flow {
    return interpret(this, Math.min(this.deadline - this.cycles, traceBlock.cyclesLeft + 1), traceBlock);
  }

  /** A halted CPU repeats four-cycle fetches. This does as many as it takes to reach `cycle`, and at least one. */
  sleepUntil(cycle: number): Flow {
    const fetches = Math.max(1, (cycle - this.cycles + 3) >> 2);
    this.refresh(fetches);
    this.cycles += fetches * 4;
    return Flow.sleep;
  }

  get acceptsInterrupt(): boolean {
    const { interruptShadow } = this;
    return (
      this.iff1 &&
      interruptShadow !== InterruptShadow.afterEi &&
      interruptShadow !== InterruptShadow.afterPrefix
    );
  }

  get acceptsNmi(): boolean {
    return this.interruptShadow !== InterruptShadow.afterPrefix;
  }

  /** `data` is the byte on the bus: in mode 0 an `rst` opcode, in mode 2 the low half of the vector. */
  interrupt(data: number): Flow {
    if (this.interruptShadow === InterruptShadow.afterIffRead) this.f &= ~Flag.PARITY;
    this.iff1 = this.iff2 = this.halted = false;
    this.q = 0;
    this.refresh(1);
    this.cycles += 6;
    this.push(this.pc);
    if (this.interruptMode === 2) this.wz = this.readWord((this.i << 8) | data);
    else this.wz = this.interruptMode === 1 ? 0x38 : data & 0x38;
    this.pc = this.wz;
    return Flow.interrupt;
  }

  nmi(): Flow {
    this.iff1 = this.halted = false;
    this.q = 0;
    this.refresh(1);
    this.cycles += 4;
    this.push(this.pc);
    this.pc = this.wz = 0x66;
    return Flow.interrupt;
  }

  /** The shadow lasts only until the clock moves on, which spares every other instruction the work of clearing it. */
  get interruptShadow(): InterruptShadow {
    return this.cycles === this.interruptShadowCycle ? this.lastInterruptShadow : InterruptShadow.none;
  }

  set interruptShadow(interruptShadow: InterruptShadow) {
    this.lastInterruptShadow = interruptShadow;
    this.interruptShadowCycle = this.cycles;
  }

  fetch(): number {
    const { pc } = this;
    this.pc = (pc + 1) & 0xffff;
    this.cycles += 3;
    return this.bytes[pc];
  }

  read(address: number): number {
    const value = this.bytes[address];
    this.cycles += 3;
    if (this.traps[address] === READ_TRAP) this.memory.reportRead(address, value);
    return value;
  }

  readWord(address: number): number {
    return this.read(address) | (this.read((address + 1) & 0xffff) << 8);
  }

  write(address: number, value: number): void {
    this.cycles += 3;
    if (this.traps[address] === 0) this.bytes[address] = this.bytes[address ^ this.mirror] = value;
    else this.memory.write(address, value);
  }

  /** A push takes a cycle to move SP before it writes. */
  push(value: number): void {
    const { sp } = this;
    this.cycles += 1;
    this.sp = (sp - 2) & 0xffff;
    this.write((sp - 1) & 0xffff, value >> 8);
    this.write((sp - 2) & 0xffff, value & 0xff);
  }

  pop(): number {
    const value = this.readWord(this.sp);
    this.sp = (this.sp + 2) & 0xffff;
    return value;
  }

  /** A device sees a port access in the last of its four cycles. */
  input(port: number): number {
    this.cycles += 3;
    const value = this.ports.input(port);
    this.cycles += 1;
    return value;
  }

  output(port: number, value: number): void {
    this.cycles += 3;
    this.ports.output(port, value);
    this.cycles += 1;
  }
}
