/** The block instructions. A repeating one does one iteration, and then moves PC back so that it is fetched again. */
import { Flow } from '../machine.ts';
import { logicFlags } from './alu.ts';
import type { Z80 } from './cpu.ts';
import { Flag } from './flags.ts';

const { CARRY, SUBTRACT, PARITY, HALF, ZERO, SIGN, XY } = Flag;

type Step = 1 | -1;

/** Steps HL, and returns its value from before the step. */
function advanceHl(cpu: Z80, step: Step): number {
  const { hl } = cpu;
  cpu.hl = (hl + step) & 0xffff;
  return hl;
}

/** Decrements BC, and returns whether any iterations are left. */
function decrementBc(cpu: Z80): boolean {
  return (cpu.bc = (cpu.bc - 1) & 0xffff) !== 0;
}

/** Flag 3 is bit 3 of an internal sum, and flag 5 is its bit 1. */
function xyFlagsOf(sum: number): number {
  return (sum & 0x08) | ((sum << 4) & 0x20);
}

/** Between iterations, flags 3 and 5 come from the high byte of PC. */
function repeat(cpu: Z80): Flow {
  cpu.cycles += 5;
  cpu.pc = (cpu.pc - 2) & 0xffff;
  cpu.wz = (cpu.pc + 1) & 0xffff;
  cpu.setFlags((cpu.f & ~XY) | ((cpu.pc >> 8) & XY));
  return Flow.repeat;
}

export function copyBlock(cpu: Z80, step: Step, repeats: boolean): Flow {
  const value = cpu.read(advanceHl(cpu, step));
  cpu.write(cpu.de, value);
  cpu.de = (cpu.de + step) & 0xffff;
  cpu.cycles += 2;
  const hasMore = decrementBc(cpu);
  cpu.setFlags((cpu.f & (SIGN | ZERO | CARRY)) | xyFlagsOf(value + cpu.a) | (hasMore ? PARITY : 0));
  return repeats && hasMore ? repeat(cpu) : Flow.next;
}

export function searchBlock(cpu: Z80, step: Step, repeats: boolean): Flow {
  const value = cpu.read(advanceHl(cpu, step));
  cpu.cycles += 5;
  cpu.wz = (cpu.wz + step) & 0xffff;
  const hasMore = decrementBc(cpu);
  const difference = (cpu.a - value) & 0xff;
  const half = (cpu.a ^ value ^ difference) & HALF;
  const comparison = (logicFlags(difference) & (SIGN | ZERO)) | half | SUBTRACT;
  cpu.setFlags((cpu.f & CARRY) | comparison | xyFlagsOf(difference - (half >> 4)) | (hasMore ? PARITY : 0));
  return repeats && hasMore && difference !== 0 ? repeat(cpu) : Flow.next;
}

/**
 * `sum` is the byte that was moved plus the low byte of an address. The CPU computes it only as a side effect, and H, C
 * and P/V come from it.
 */
function finishPortIteration(cpu: Z80, value: number, sum: number, repeats: boolean): Flow {
  const { b } = cpu;
  const carries = sum > 0xff ? HALF | CARRY : 0;
  const parity = logicFlags((sum & 7) ^ b) & PARITY;
  cpu.setFlags((logicFlags(b) & ~PARITY) | ((value >> 6) & SUBTRACT) | carries | parity);
  if (!repeats || b === 0) return Flow.next;

  // The cycles that move PC back also pass B through the ALU, which disturbs H and P/V.
  repeat(cpu);
  const adjusted = carries ? b + (value & 0x80 ? -1 : 1) : b;
  const parityChange = ~logicFlags(adjusted & 7) & PARITY;
  cpu.setFlags(((cpu.f & ~HALF) ^ parityChange) | ((adjusted ^ b) & HALF));
  return Flow.repeat;
}

export function inputBlock(cpu: Z80, step: Step, repeats: boolean): Flow {
  cpu.cycles += 1;
  const value = cpu.input(cpu.bc);
  cpu.write(advanceHl(cpu, step), value);
  cpu.wz = (cpu.bc + step) & 0xffff;
  cpu.b = (cpu.b - 1) & 0xff;
  return finishPortIteration(cpu, value, value + ((cpu.bc + step) & 0xff), repeats);
}

export function outputBlock(cpu: Z80, step: Step, repeats: boolean): Flow {
  cpu.cycles += 1;
  const value = cpu.read(advanceHl(cpu, step));
  cpu.b = (cpu.b - 1) & 0xff;
  cpu.output(cpu.bc, value);
  cpu.wz = (cpu.bc + step) & 0xffff;
  return finishPortIteration(cpu, value, value + (cpu.hl & 0xff), repeats);
}
