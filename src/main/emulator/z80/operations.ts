/** The instructions that are rare or slow, and so worth a function call. Their opcodes are already fetched. */
import { Flow } from '../machine.ts';
import { InterruptShadow } from './interrupt-shadow.ts';
import {
  addWordsWithCarry,
  bitOperation,
  bitTest,
  isBitTest,
  logicFlags,
  subtractWordsWithCarry,
} from './alu.ts';
import type { Z80 } from './cpu.ts';
import { Flag } from './flags.ts';
import { Register } from './store.ts';

const { CARRY, PARITY } = Flag;

/** An operation returns nothing if it simply goes on to the next instruction. */
export type Operation = (cpu: Z80, previousQ: number) => Flow | void;

/** The 8-bit operands are listed in the order of the three bits that name them in an opcode. */
export const BYTE_OPERANDS = ['b', 'c', 'd', 'e', 'h', 'l', 'memory', 'a'] as const;
export type PointerName = 'hl' | 'ix' | 'iy';
type PairName = 'bc' | 'de' | 'hl' | 'sp';

function wordArithmetic(pair: PairName, compute: typeof addWordsWithCarry): Operation {
  const offset = Register[pair];
  return (cpu) => {
    cpu.cycles += 7;
    cpu.wz = (cpu.hl + 1) & 0xffff;
    cpu.hl = compute(cpu, cpu.hl, cpu.pairAt(offset));
  };
}

/** Makes the operation of `adc hl,rr`. */
export const addToHl = (pair: PairName): Operation => wordArithmetic(pair, addWordsWithCarry);
/** Makes the operation of `sbc hl,rr`. */
export const subtractFromHl = (pair: PairName): Operation => wordArithmetic(pair, subtractWordsWithCarry);

/** Makes the operation of `ld i,a` or `ld r,a`. */
export function storeSpecial(register: 'i' | 'r'): Operation {
  return (cpu) => {
    cpu.cycles += 1;
    cpu[register] = cpu.a;
  };
}

/** Makes the operation of `ld a,i` or `ld a,r`. */
export function loadSpecial(register: 'i' | 'r'): Operation {
  return (cpu) => {
    cpu.cycles += 1;
    cpu.a = cpu[register];
    cpu.setFlags((cpu.f & CARRY) | (logicFlags(cpu.a) & ~PARITY) | (cpu.iff2 ? PARITY : 0));
    cpu.interruptShadow = InterruptShadow.afterIffRead;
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

export function exchangeStackTop(pair: PointerName): Operation {
  return (cpu) => {
    const value = cpu[pair];
    cpu[pair] = cpu.wz = cpu.pop();
    cpu.push(value);
    cpu.cycles += 2;
  };
}

/** Makes the operation of `rld` or `rrd`. */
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

/**
 * Runs a $CB instruction that has an index prefix. The displacement comes first, and the opcode is read as data, so it
 * does not count in R. The operand is always in memory; a register that the opcode names gets a copy of the result.
 */
export function indexedBitOperation(cpu: Z80, index: number): void {
  const address = (cpu.wz = (index + ((cpu.fetch() << 24) >> 24)) & 0xffff);
  const opcode = cpu.fetch();
  cpu.cycles += 2;
  const value = cpu.read(address);
  cpu.cycles += 1;
  if (isBitTest(opcode)) return bitTest(cpu, opcode, value, address >> 8);
  const result = bitOperation(cpu, opcode, value);
  cpu.write(address, result);
  const copy = BYTE_OPERANDS[opcode & 7];
  if (copy !== 'memory') cpu[copy] = result;
}

/** Runs `in a,(n)`, which puts A on the high address lines. */
export function inputA(cpu: Z80): void {
  const port = (cpu.a << 8) | cpu.fetch();
  cpu.a = cpu.input(port);
  cpu.wz = (port + 1) & 0xffff;
}

/** Runs `out (n),a`, which puts A on the high address lines too. */
export function outputA(cpu: Z80): void {
  const port = cpu.fetch();
  cpu.output((cpu.a << 8) | port, cpu.a);
  cpu.wz = (cpu.a << 8) | ((port + 1) & 0xff);
}

/** Makes the operation of `in r,(c)`. Where the opcode would name `(hl)`, it only sets the flags. */
export function input(target: (typeof BYTE_OPERANDS)[number]): Operation {
  return (cpu) => {
    const port = cpu.bc;
    const value = cpu.input(port);
    if (target !== 'memory') cpu[target] = value;
    cpu.setFlags((cpu.f & CARRY) | logicFlags(value));
    cpu.wz = (port + 1) & 0xffff;
  };
}

/** Makes the operation of `out (c),r`. Where the opcode would name `(hl)`, an NMOS Z80 writes 0. */
export function output(source: (typeof BYTE_OPERANDS)[number]): Operation {
  const offset = source === 'memory' ? null : Register[source];
  return (cpu) => {
    cpu.output(cpu.bc, offset === null ? 0 : cpu.byteAt(offset));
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
  cpu.interruptShadow = InterruptShadow.afterEi;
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
 * Handles a prefix that follows $DD or $FD. The first prefix becomes a step of its own, so that a run of prefixes
 * cannot make one step last forever, and the fetch of the second is undone.
 */
export function ignorePrefix(cpu: Z80): void {
  cpu.pc = (cpu.pc - 1) & 0xffff;
  cpu.cycles -= 4;
  cpu.refresh(-1);
  cpu.interruptShadow = InterruptShadow.afterPrefix;
}
