/** The instructions that are rare or slow, and so worth a function call. Their opcodes are already fetched. */
import { Flow } from '../machine.ts';
import { Aftermath } from './aftermath.ts';
import { bitOperation, logicFlags } from './alu.ts';
import type { Z80 } from './cpu.ts';
import { Flag } from './flags.ts';
import { pairAt, setPairAt, type Registers } from './places.ts';

const { CARRY, PARITY } = Flag;

/** Returns nothing where it simply goes on to the next instruction. */
export type Operation = (cpu: Z80, previousQ: number) => Flow | void;

/** Stands for SP where a pair's place is expected. */
export const SP = -1;
/** Stands for `(hl)` where a register's place is expected. */
export const MEMORY = -2;

function pair(cpu: Z80, place: number): number {
  return place === SP ? cpu.sp : pairAt(cpu.registers, place);
}

function setPair(cpu: Z80, place: number, value: number): void {
  if (place === SP) cpu.sp = value;
  else setPairAt(cpu.registers, place, value);
}

export function loadPair(place: number): Operation {
  return (cpu) => {
    const address = cpu.fetchWord();
    setPair(cpu, place, cpu.readWord(address));
    cpu.wz = (address + 1) & 0xffff;
  };
}

export function storePair(place: number): Operation {
  return (cpu) => {
    const address = cpu.fetchWord();
    const value = pair(cpu, place);
    cpu.wz = (address + 1) & 0xffff;
    cpu.write(address, value & 0xff);
    cpu.write(cpu.wz, value >> 8);
  };
}

export function loadSpImmediate(cpu: Z80): void {
  cpu.sp = cpu.fetchWord();
}

/** `ld sp,hl`, `inc sp` and `dec sp`. */
export function moveSp(source: number, step: number): Operation {
  return (cpu) => {
    cpu.cycles += 2;
    cpu.sp = (pair(cpu, source) + step) & 0xffff;
  };
}

export function wordArithmetic(
  compute: (registers: Registers, left: number, right: number) => number,
  target: number,
  source: number,
): Operation {
  return (cpu) => {
    const left = pair(cpu, target);
    cpu.cycles += 7;
    cpu.wz = (left + 1) & 0xffff;
    setPair(cpu, target, compute(cpu.registers, left, pair(cpu, source)));
  };
}

/** `ld i,a` and `ld r,a`. */
export function storeSpecial(register: 'i' | 'r'): Operation {
  return (cpu) => {
    cpu.cycles += 1;
    cpu[register] = cpu.a;
  };
}

/** `ld a,i` and `ld a,r`. */
export function loadSpecial(register: 'i' | 'r'): Operation {
  return (cpu) => {
    cpu.cycles += 1;
    cpu.a = cpu[register];
    cpu.setFlags((cpu.f & CARRY) | (logicFlags(cpu.a) & ~PARITY) | (cpu.iff2 ? PARITY : 0));
    cpu.aftermath = Aftermath.copiedIff;
  };
}

export function exchangeAf(cpu: Z80): void {
  const { af } = cpu;
  cpu.af = cpu.shadowAf;
  cpu.shadowAf = af;
}

export function exchangePairs(cpu: Z80): void {
  const { bc, de, hl } = cpu;
  cpu.bc = cpu.shadowBc;
  cpu.de = cpu.shadowDe;
  cpu.hl = cpu.shadowHl;
  cpu.shadowBc = bc;
  cpu.shadowDe = de;
  cpu.shadowHl = hl;
}

export function exchangeStackTop(place: number): Operation {
  return (cpu) => {
    cpu.wz = cpu.pop();
    cpu.push(pair(cpu, place));
    setPair(cpu, place, cpu.wz);
    cpu.cycles += 2;
  };
}

/** `rld` and `rrd`. */
export function rotateDigits(direction: 'left' | 'right'): Operation {
  const isLeft = direction === 'left';
  return (cpu) => {
    const { hl } = cpu;
    const value = cpu.read(hl);
    const digit = cpu.a & 0x0f;
    cpu.cycles += 4;
    cpu.write(hl, isLeft ? ((value << 4) & 0xf0) | digit : (digit << 4) | (value >> 4));
    cpu.a = (cpu.a & 0xf0) | (isLeft ? value >> 4 : value & 0x0f);
    cpu.setFlags((cpu.f & CARRY) | logicFlags(cpu.a));
    cpu.wz = (hl + 1) & 0xffff;
  };
}

function isBitTest(opcode: number): boolean {
  return opcode >> 6 === 1;
}

/** Runs a $CB opcode on a byte of memory, and returns the result. */
export function bitOperationAt(cpu: Z80, opcode: number, address: number): number {
  const result = bitOperation(cpu.registers, opcode, cpu.read(address), cpu.wz >> 8);
  cpu.cycles += 1;
  if (!isBitTest(opcode)) cpu.write(address, result);
  return result;
}

/**
 * $CB after an index prefix. The displacement comes first, and the opcode is read as data, so it does not count in
 * R. The operand is always in memory; a register that the opcode names among `places` gets a copy of the result.
 */
export function indexedBitOperation(index: number, places: readonly number[]): Operation {
  return (cpu) => {
    cpu.wz = (pair(cpu, index) + ((cpu.fetch() << 24) >> 24)) & 0xffff;
    const opcode = cpu.fetch();
    cpu.cycles += 2;
    const result = bitOperationAt(cpu, opcode, cpu.wz);
    const copy = places[opcode & 7];
    if (!isBitTest(opcode) && copy !== MEMORY) cpu.registers[copy] = result;
  };
}

/** `in a,(n)`. */
export function inputA(cpu: Z80): void {
  const port = (cpu.a << 8) | cpu.fetch();
  cpu.a = cpu.input(port);
  cpu.wz = (port + 1) & 0xffff;
}

/** `out (n),a`. */
export function outputA(cpu: Z80): void {
  const port = cpu.fetch();
  cpu.output((cpu.a << 8) | port, cpu.a);
  cpu.wz = (cpu.a << 8) | ((port + 1) & 0xff);
}

/** `in r,(c)`. Where the opcode would name `(hl)`, it only sets the flags. */
export function input(target: number): Operation {
  return (cpu) => {
    const port = cpu.bc;
    const value = cpu.input(port);
    if (target !== MEMORY) cpu.registers[target] = value;
    cpu.setFlags((cpu.f & CARRY) | logicFlags(value));
    cpu.wz = (port + 1) & 0xffff;
  };
}

/** `out (c),r`. Where the opcode would name `(hl)`, an NMOS Z80 writes 0. */
export function output(source: number): Operation {
  return (cpu) => {
    cpu.output(cpu.bc, source === MEMORY ? 0 : cpu.registers[source]);
    cpu.wz = (cpu.bc + 1) & 0xffff;
  };
}

export function restart(address: number): Operation {
  return (cpu) => {
    cpu.push(cpu.pc);
    cpu.pc = cpu.wz = address;
    return Flow.call;
  };
}

/** `reti` restores IFF1 just as `retn` does. */
export function returnFromInterrupt(cpu: Z80): Flow {
  cpu.pc = cpu.wz = cpu.pop();
  cpu.iff1 = cpu.iff2;
  cpu.deadline = 0;
  return Flow.return;
}

export function enableInterrupts(cpu: Z80): void {
  cpu.iff1 = cpu.iff2 = true;
  cpu.aftermath = Aftermath.enabledInterrupts;
  cpu.deadline = 0;
}

export function disableInterrupts(cpu: Z80): void {
  cpu.iff1 = cpu.iff2 = false;
}

export function setInterruptMode(mode: number): Operation {
  return (cpu) => {
    cpu.interruptMode = mode;
  };
}

export function halt(cpu: Z80): void {
  cpu.halted = true;
  cpu.deadline = 0;
}

/**
 * A prefix after $DD or $FD. The first is then a step of its own, so that a run of prefixes cannot hold a step
 * forever, and the fetch of the second is taken back.
 */
export function abandonPrefix(cpu: Z80): void {
  cpu.pc = (cpu.pc - 1) & 0xffff;
  cpu.cycles -= 4;
  cpu.refresh(-1);
  cpu.aftermath = Aftermath.prefix;
}
