/**
 * Arithmetic and its flags. `spare` is the number of bits above the operand: 24, 16 or 0. Operands are moved up by
 * that much, so that the sign and the carry are in the same place whatever the size.
 */
import type { M68kState } from './state.ts';

export function setLogicFlags(cpu: M68kState, value: number, spare: number): number {
  const top = value << spare;
  cpu.n = top >>> 31;
  cpu.z = top === 0 ? 1 : 0;
  cpu.v = cpu.c = 0;
  return value;
}

/** Sets N, Z, V and C. */
export function add(cpu: M68kState, left: number, right: number, carry: number, spare: number): number {
  const a = left << spare;
  const b = right << spare;
  const sum = (a + b + (carry << spare)) | 0;
  cpu.n = sum >>> 31;
  cpu.z = sum === 0 ? 1 : 0;
  cpu.v = ((a ^ sum) & (b ^ sum)) >>> 31;
  cpu.c = ((a & b) | ((a | b) & ~sum)) >>> 31;
  return sum >> spare;
}

/** Sets N, Z, V and C. */
export function subtract(cpu: M68kState, left: number, right: number, borrow: number, spare: number): number {
  const a = left << spare;
  const b = right << spare;
  const difference = (a - b - (borrow << spare)) | 0;
  cpu.n = difference >>> 31;
  cpu.z = difference === 0 ? 1 : 0;
  cpu.v = ((a ^ b) & (a ^ difference)) >>> 31;
  cpu.c = ((~a & b) | ((~a | b) & difference)) >>> 31;
  return difference >> spare;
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
export function holds(cpu: M68kState, condition: number): boolean {
  return failure(cpu, condition >> 1) === (condition & 1);
}

function failure(cpu: M68kState, pair: number): number {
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
