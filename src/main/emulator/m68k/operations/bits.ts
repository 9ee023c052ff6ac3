/** Shifts, rotations and the instructions on single bits. */
import { Flow } from '../../machine.ts';
import { Mode } from '../modes.ts';
import { readOperand, writeBack } from '../operands.ts';
import type { M68kState } from '../state.ts';
import type { Operation, Predecoded } from './operation.ts';

/** Takes an unsigned value of `bits` bits and a count from 1 to 63. Sets C, and X and V where they change. */
type Shift = (cpu: M68kState, value: number, count: number, bits: number) => number;

const shiftLeft: Shift = (cpu, value, count, bits) => {
  cpu.x = cpu.c = count > bits ? 0 : (value >>> (bits - count)) & 1;
  return count >= bits ? 0 : value << count;
};

const rotateLeft: Shift = (cpu, value, count, bits) => {
  const turn = count & (bits - 1);
  const result = turn === 0 ? value : (value << turn) | (value >>> (bits - turn));
  cpu.c = result & 1;
  return result;
};

function rotateThroughExtend(cpu: M68kState, value: number, leftwards: number, bits: number): number {
  let result = value;
  if (leftwards !== 0) {
    const wrapped = leftwards === 1 ? 0 : value >>> (bits + 1 - leftwards);
    result = (leftwards === 32 ? 0 : value << leftwards) | (cpu.x << (leftwards - 1)) | wrapped;
    cpu.x = (value >>> (bits - leftwards)) & 1;
  }
  cpu.c = cpu.x;
  return result;
}

function shifting(shift: Shift, isThroughExtend = false): Operation {
  return (cpu, op) => {
    const { size, unusedBits } = op;
    let count = 1;
    if (op.sourceMode !== Mode.none) {
      count = op.sourceMode === Mode.quick ? op.source : cpu.registers[op.source] & 63;
      cpu.cycles += (size === 4 ? 4 : 2) + 2 * count;
    }
    let value = ((readOperand(cpu, op.targetMode, op.target, size) << unusedBits) >>> unusedBits) | 0;
    cpu.v = 0;
    if (count === 0) cpu.c = isThroughExtend ? cpu.x : 0;
    else value = shift(cpu, value, count, size * 8);
    cpu.n = (value << unusedBits) >>> 31;
    cpu.z = value << unusedBits === 0 ? 1 : 0;
    writeBack(cpu, op.targetMode, op.target, size, value);
    return Flow.next;
  };
}

function bitMask(cpu: M68kState, op: Predecoded): number {
  return 1 << (readOperand(cpu, op.sourceMode, op.source, 1) & (op.size * 8 - 1));
}

function changingBit(change: (value: number, mask: number) => number, registerCycles: number): Operation {
  return (cpu, op) => {
    const mask = bitMask(cpu, op);
    const value = readOperand(cpu, op.targetMode, op.target, op.size);
    cpu.z = value & mask ? 0 : 1;
    if (op.targetMode === Mode.data) cpu.cycles += registerCycles + (mask & 0xffff ? 0 : 2);
    writeBack(cpu, op.targetMode, op.target, op.size, change(value, mask));
    return Flow.next;
  };
}

export const BITS: Record<string, Operation> = {
  lsl: shifting(shiftLeft),
  asl: shifting((cpu, value, count, bits) => {
    const top = value << (32 - bits);
    // V tells whether the sign changed at any time, which is whether shifting back loses anything.
    cpu.v = (count >= bits ? top !== 0 : (top << count) >> count !== top) ? 1 : 0;
    return shiftLeft(cpu, value, count, bits);
  }),
  lsr: shifting((cpu, value, count, bits) => {
    cpu.x = cpu.c = count > bits ? 0 : (value >>> (count - 1)) & 1;
    return count >= bits ? 0 : value >>> count;
  }),
  asr: shifting((cpu, value, count, bits) => {
    const allButLast = ((value << (32 - bits)) >> (32 - bits)) >> Math.min(count - 1, 31);
    cpu.x = cpu.c = allButLast & 1;
    return allButLast >> 1;
  }),
  rol: shifting(rotateLeft),
  ror: shifting((cpu, value, count, bits) => {
    const result = rotateLeft(cpu, value, 64 - count, bits);
    cpu.c = (result >>> (bits - 1)) & 1;
    return result;
  }),
  roxl: shifting(
    (cpu, value, count, bits) => rotateThroughExtend(cpu, value, count % (bits + 1), bits),
    true,
  ),
  roxr: shifting(
    (cpu, value, count, bits) => rotateThroughExtend(cpu, value, (count * bits) % (bits + 1), bits),
    true,
  ),

  btst(cpu, op) {
    cpu.z = bitMask(cpu, op) & readOperand(cpu, op.targetMode, op.target, op.size) ? 0 : 1;
    if (op.targetMode === Mode.data || op.targetMode === Mode.immediate) cpu.cycles += 2;
    return Flow.next;
  },
  bchg: changingBit((value, mask) => value ^ mask, 2),
  bset: changingBit((value, mask) => value | mask, 2),
  bclr: changingBit((value, mask) => value & ~mask, 4),
};
