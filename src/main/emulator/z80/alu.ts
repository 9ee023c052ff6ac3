/** Arithmetic and the flags that it sets. */
import type { Z80 } from './cpu.ts';
import { A } from './places.ts';

export const CARRY = 0x01;
export const SUBTRACT = 0x02;
/** Parity or overflow, by instruction. */
export const PARITY = 0x04;
export const HALF = 0x10;
export const ZERO = 0x40;
export const SIGN = 0x80;
/** The undocumented flags 3 and 5, which mostly copy those bits of the result. */
export const COPIED = 0x28;

/** Sign, zero, flags 3 and 5, and parity, for each result. */
export const LOGIC_FLAGS = new Uint8Array(256).map((_, value) => {
  const nibble = (value ^ (value >> 4)) & 0x0f;
  const isOdd = (0x6996 >> nibble) & 1;
  return (value & (SIGN | COPIED)) | (value === 0 ? ZERO : 0) | (isOdd ? 0 : PARITY);
});

function signAndZero(result: number): number {
  return LOGIC_FLAGS[result] & ~PARITY;
}

export function add(cpu: Z80, value: number, carry: number): void {
  const a = cpu.registers[A];
  const sum = a + value + carry;
  const overflow = ((a ^ sum) & (value ^ sum) & 0x80) >> 5;
  cpu.registers[A] = sum;
  cpu.setFlags(signAndZero(sum & 0xff) | ((a ^ value ^ sum) & HALF) | overflow | (sum >> 8));
}

function subtractionFlags(a: number, value: number, difference: number): number {
  const overflow = ((a ^ value) & (a ^ difference) & 0x80) >> 5;
  const borrows = ((a ^ value ^ difference) & HALF) | ((difference >> 8) & CARRY);
  return signAndZero(difference & 0xff) | borrows | overflow | SUBTRACT;
}

export function subtract(cpu: Z80, value: number, carry: number): void {
  const a = cpu.registers[A];
  const difference = a - value - carry;
  cpu.registers[A] = difference;
  cpu.setFlags(subtractionFlags(a, value, difference));
}

/** Flags 3 and 5 come from the operand, not from the difference. */
export function compare(cpu: Z80, value: number): void {
  const a = cpu.registers[A];
  cpu.setFlags((subtractionFlags(a, value, a - value) & ~COPIED) | (value & COPIED));
}

export function setLogicResult(cpu: Z80, result: number, half: number): void {
  cpu.registers[A] = result;
  cpu.setFlags(LOGIC_FLAGS[result] | half);
}

export function increment(cpu: Z80, value: number): number {
  const result = (value + 1) & 0xff;
  const overflow = result === 0x80 ? PARITY : 0;
  cpu.setFlags((cpu.f & CARRY) | signAndZero(result) | ((value ^ result) & HALF) | overflow);
  return result;
}

export function decrement(cpu: Z80, value: number): number {
  const result = (value - 1) & 0xff;
  const overflow = result === 0x7f ? PARITY : 0;
  cpu.setFlags((cpu.f & CARRY) | signAndZero(result) | ((value ^ result) & HALF) | overflow | SUBTRACT);
  return result;
}

export function addWords(cpu: Z80, left: number, right: number): number {
  const sum = left + right;
  const half = ((left ^ right ^ sum) >> 8) & HALF;
  cpu.setFlags((cpu.f & (SIGN | ZERO | PARITY)) | ((sum >> 8) & COPIED) | half | (sum >> 16));
  return sum & 0xffff;
}

function wordFlags(left: number, right: number, result: number): number {
  const carries = (((left ^ right ^ result) >> 8) & HALF) | ((result >> 16) & CARRY);
  return ((result >> 8) & (SIGN | COPIED)) | ((result & 0xffff) === 0 ? ZERO : 0) | carries;
}

export function addWordsWithCarry(cpu: Z80, left: number, right: number): number {
  const sum = left + right + (cpu.f & CARRY);
  const overflow = ((left ^ sum) & (right ^ sum) & 0x8000) >> 13;
  cpu.setFlags(wordFlags(left, right, sum) | overflow);
  return sum & 0xffff;
}

export function subtractWordsWithCarry(cpu: Z80, left: number, right: number): number {
  const difference = left - right - (cpu.f & CARRY);
  const overflow = ((left ^ right) & (left ^ difference) & 0x8000) >> 13;
  cpu.setFlags(wordFlags(left, right, difference) | overflow | SUBTRACT);
  return difference & 0xffff;
}

/** `kind` is bits 3 to 5 of the opcode. Bit 8 of the result is the bit shifted out. */
export function shifted(kind: number, value: number, carry: number): number {
  const right = (value >> 1) | ((value & 1) << 8);
  switch (kind) {
    case 0: // rlc
      return (value << 1) | (value >> 7);
    case 1: // rrc
      return right | ((value & 1) << 7);
    case 2: // rl
      return (value << 1) | carry;
    case 3: // rr
      return right | (carry << 7);
    case 4: // sla
      return value << 1;
    case 5: // sra
      return right | (value & 0x80);
    case 6: // sll
      return (value << 1) | 1;
    default: // srl
      return right;
  }
}

/** Flags 3 and 5 come from `leaked`. */
export function testBit(cpu: Z80, masked: number, leaked: number): void {
  cpu.setFlags((cpu.f & CARRY) | HALF | (LOGIC_FLAGS[masked] & ~COPIED) | (leaked & COPIED));
}

export function decimalAdjust(cpu: Z80): void {
  const { f } = cpu;
  const a = cpu.registers[A];
  const carry = f & CARRY || a > 0x99 ? CARRY : 0;
  const correction = (f & HALF || (a & 0x0f) > 9 ? 0x06 : 0) | (carry ? 0x60 : 0);
  const result = (f & SUBTRACT ? a - correction : a + correction) & 0xff;
  cpu.registers[A] = result;
  cpu.setFlags(LOGIC_FLAGS[result] | ((a ^ result) & HALF) | (f & SUBTRACT) | carry);
}

/** For `scf` and `ccf`. Flags 3 and 5 keep their old value too, unless the last instruction computed the flags. */
export function setCarry(cpu: Z80, carryAndHalf: number): void {
  const copied = ((cpu.previousQ ^ cpu.f) | cpu.registers[A]) & COPIED;
  cpu.setFlags((cpu.f & (SIGN | ZERO | PARITY)) | copied | carryAndHalf);
}
