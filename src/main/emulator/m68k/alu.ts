/**
 * Arithmetic and its flags. `unusedBits` is the number of bits above the operand: 24, 16 or 0. Operands are moved up by
 * that much, so that the sign and the carry are in the same place whatever the size.
 */
import type { M68kState } from './state.ts';

export function setLogicFlags(cpu: M68kState, value: number, unusedBits: number): number {
  const top = value << unusedBits;
  cpu.n = top >>> 31;
  cpu.z = top === 0 ? 1 : 0;
  cpu.v = cpu.c = 0;
  return value;
}

/** Returns the sum and sets N, Z, V and C. X is left to the caller. */
export function add(cpu: M68kState, left: number, right: number, carry: number, unusedBits: number): number {
  const a = left << unusedBits;
  const b = right << unusedBits;
  const sum = (a + b + (carry << unusedBits)) | 0;
  cpu.n = sum >>> 31;
  cpu.z = sum === 0 ? 1 : 0;
  cpu.v = ((a ^ sum) & (b ^ sum)) >>> 31;
  cpu.c = ((a & b) | ((a | b) & ~sum)) >>> 31;
  return sum >> unusedBits;
}

/** Returns the difference and sets N, Z, V and C. X is left to the caller, since a comparison keeps it. */
export function subtract(
  cpu: M68kState,
  left: number,
  right: number,
  borrow: number,
  unusedBits: number,
): number {
  const a = left << unusedBits;
  const b = right << unusedBits;
  const difference = (a - b - (borrow << unusedBits)) | 0;
  cpu.n = difference >>> 31;
  cpu.z = difference === 0 ? 1 : 0;
  cpu.v = ((a ^ b) & (a ^ difference)) >>> 31;
  cpu.c = ((~a & b) | ((~a | b) & difference)) >>> 31;
  return difference >> unusedBits;
}

/** The data sheet leaves N and V undefined; they follow from the chip's correction of a binary sum. */
export function addDecimal(cpu: M68kState, left: number, right: number, carry: number): number {
  const binary = (left & 0xff) + (right & 0xff) + carry;
  cpu.c = binary > 0x99 ? 1 : 0;
  const result = binary + ((left & 0xf) + (right & 0xf) + carry > 9 ? 6 : 0) + cpu.c * 0x60;
  cpu.v = ((~binary & result) >> 7) & 1;
  return withDecimalFlags(cpu, result);
}

export function subtractDecimal(cpu: M68kState, left: number, right: number, borrow: number): number {
  const binary = (left & 0xff) - (right & 0xff) - borrow;
  const result = binary - ((left & 0xf) - (right & 0xf) - borrow < 0 ? 6 : 0) - (binary < 0 ? 0x60 : 0);
  cpu.c = result < 0 ? 1 : 0;
  cpu.v = ((binary & ~result) >> 7) & 1;
  return withDecimalFlags(cpu, result);
}

function withDecimalFlags(cpu: M68kState, result: number): number {
  cpu.n = (result >> 7) & 1;
  cpu.z = (result & 0xff) === 0 ? 1 : 0;
  return result;
}

/** `condition` is an index into `CONDITIONS`, where each odd one is the opposite of the one before. */
export function testCondition(cpu: M68kState, condition: number): boolean {
  return oddConditionOf(cpu, condition >> 1) === (condition & 1);
}

/** Returns 1 if the second condition of a pair is true: `f`, `ls`, `cs`, `eq`, `vs`, `mi`, `lt` or `le`. */
function oddConditionOf(cpu: M68kState, pair: number): number {
  switch (pair) {
    case 0:
      return 0;
    case 1:
      return cpu.c | cpu.z;
    case 2:
      return cpu.c;
    case 3:
      return cpu.z;
    case 4:
      return cpu.v;
    case 5:
      return cpu.n;
    case 6:
      return cpu.n ^ cpu.v;
    default:
      return (cpu.n ^ cpu.v) | cpu.z;
  }
}

export function countOnes(value: number): number {
  let count = 0;
  for (let rest = value; rest !== 0; rest &= rest - 1) count++;
  return count;
}
