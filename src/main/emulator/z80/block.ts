/** The block instructions. A repeating one does one round, then moves PC back so that it is fetched again. */
import { Flow } from '../machine.ts';
import { CARRY, COPIED, HALF, LOGIC_FLAGS, PARITY, SIGN, SUBTRACT, ZERO } from './alu.ts';
import type { Z80 } from './cpu.ts';
import type { Operation } from './opcodes.ts';
import { A, B, BC, C, DE, HL, L, type Place } from './places.ts';

type Step = 1 | -1;

/** Returns the pair's value from before the step. */
function advance(cpu: Z80, pair: Place, step: number): number {
  const value = cpu.pair(pair);
  cpu.setPair(pair, value + step);
  return value;
}

/** Flag 3 is bit 3 of an internal sum, and flag 5 is its bit 1. */
function leakedBits(sum: number): number {
  return (sum & 0x08) | ((sum << 4) & 0x20);
}

/** Between rounds, flags 3 and 5 come from the high byte of PC. */
function repeat(cpu: Z80): void {
  cpu.cycles += 5;
  cpu.pc = (cpu.pc - 2) & 0xffff;
  cpu.wz = (cpu.pc + 1) & 0xffff;
  cpu.setFlags((cpu.f & ~COPIED) | ((cpu.pc >> 8) & COPIED));
  cpu.flow = Flow.repeat;
}

function copy(step: Step, repeats: boolean): Operation {
  return (cpu) => {
    const value = cpu.read(advance(cpu, HL, step));
    cpu.write(advance(cpu, DE, step), value);
    cpu.cycles += 2;
    const hasMore = advance(cpu, BC, -1) !== 1;
    const kept = cpu.f & (SIGN | ZERO | CARRY);
    cpu.setFlags(kept | leakedBits(value + cpu.registers[A]) | (hasMore ? PARITY : 0));
    if (repeats && hasMore) repeat(cpu);
  };
}

function search(step: Step, repeats: boolean): Operation {
  return (cpu) => {
    const a = cpu.registers[A];
    const value = cpu.read(advance(cpu, HL, step));
    cpu.cycles += 5;
    cpu.wz = (cpu.wz + step) & 0xffff;
    const hasMore = advance(cpu, BC, -1) !== 1;
    const difference = (a - value) & 0xff;
    const half = (a ^ value ^ difference) & HALF;
    const comparison = (LOGIC_FLAGS[difference] & (SIGN | ZERO)) | half | SUBTRACT;
    cpu.setFlags(
      (cpu.f & CARRY) | comparison | leakedBits(difference - (half >> 4)) | (hasMore ? PARITY : 0),
    );
    if (repeats && hasMore && difference !== 0) repeat(cpu);
  };
}

/** `sum` is the byte moved plus the low byte of an address, which the CPU adds for no use of its own. */
function finishPortRound(cpu: Z80, value: number, sum: number, repeats: boolean): void {
  const b = cpu.registers[B];
  const carries = sum > 0xff ? HALF | CARRY : 0;
  const parity = LOGIC_FLAGS[(sum & 7) ^ b] & PARITY;
  cpu.setFlags((LOGIC_FLAGS[b] & ~PARITY) | ((value >> 6) & SUBTRACT) | carries | parity);
  if (!repeats || b === 0) return;

  // The cycles that move PC back also pass B through the ALU, which disturbs H and P/V.
  repeat(cpu);
  const adjusted = carries ? b + (value & 0x80 ? -1 : 1) : b;
  const parityChange = ~LOGIC_FLAGS[adjusted & 7] & PARITY;
  cpu.setFlags(((cpu.f & ~HALF) ^ parityChange) | ((adjusted ^ b) & HALF));
}

function input(step: Step, repeats: boolean): Operation {
  return (cpu) => {
    const port = cpu.pair(BC);
    cpu.cycles += 1;
    const value = cpu.input(port);
    cpu.write(advance(cpu, HL, step), value);
    cpu.wz = (port + step) & 0xffff;
    cpu.registers[B]--;
    finishPortRound(cpu, value, value + ((cpu.registers[C] + step) & 0xff), repeats);
  };
}

function output(step: Step, repeats: boolean): Operation {
  return (cpu) => {
    cpu.cycles += 1;
    const value = cpu.read(advance(cpu, HL, step));
    cpu.registers[B]--;
    const port = cpu.pair(BC);
    cpu.output(port, value);
    cpu.wz = (port + step) & 0xffff;
    finishPortRound(cpu, value, value + cpu.registers[L], repeats);
  };
}

/** In opcode order. */
export const BLOCK_OPERATIONS = [copy, search, input, output];
