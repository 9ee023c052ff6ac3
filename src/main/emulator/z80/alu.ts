/** The arithmetic that is done outside the interpreter's loop, and the flags that it sets. */
import { ALU_TABLES } from './alu-tables.ts';
import { Flag } from './flags.ts';
import type { RegisterFile } from './register-file.ts';

const { CARRY, SUBTRACT, PARITY, HALF, ZERO, SIGN, XY } = Flag;
const { LOGIC_FLAGS, SUM_FLAGS, CARRY_FLAGS, UNARY } = ALU_TABLES;

export function logicFlags(result: number): number {
  return LOGIC_FLAGS[result];
}

export function negate(r: RegisterFile): void {
  const difference = -r.a & 0x1ff;
  r.f = r.q = SUM_FLAGS[difference] | CARRY_FLAGS[r.a ^ difference] | SUBTRACT;
  r.a = difference & 0xff;
}

export function complement(r: RegisterFile): void {
  r.a ^= 0xff;
  r.f = r.q = (r.f & ~XY) | (r.a & XY) | HALF | SUBTRACT;
}

export function decimalAdjust(r: RegisterFile): void {
  const a = r.a;
  const f = r.f;
  const carry = f & CARRY || a > 0x99 ? CARRY : 0;
  const correction = (f & HALF || (a & 0x0f) > 9 ? 0x06 : 0) | (carry ? 0x60 : 0);
  r.a = (f & SUBTRACT ? a - correction : a + correction) & 0xff;
  r.f = r.q = LOGIC_FLAGS[r.a] | ((a ^ r.a) & HALF) | (f & SUBTRACT) | carry;
}

/** Flags 3 and 5 come from A, and keep their old value too unless the last instruction computed the flags. */
export function setCarry(r: RegisterFile, previousQ: number, carryAndHalf: number = CARRY): void {
  r.f = r.q = (r.f & (SIGN | ZERO | PARITY)) | (((previousQ ^ r.f) | r.a) & XY) | carryAndHalf;
}

export function complementCarry(r: RegisterFile, previousQ: number): void {
  setCarry(r, previousQ, r.f & CARRY ? HALF : CARRY);
}

function wordFlags(left: number, right: number, result: number): number {
  const carries = (((left ^ right ^ result) >> 8) & HALF) | ((result >> 16) & CARRY);
  return ((result >> 8) & (SIGN | XY)) | ((result & 0xffff) === 0 ? ZERO : 0) | carries;
}

export function addWordsWithCarry(r: RegisterFile, left: number, right: number): number {
  const sum = left + right + (r.f & CARRY);
  const overflow = ((left ^ sum) & (right ^ sum) & 0x8000) >> 13;
  r.f = r.q = wordFlags(left, right, sum) | overflow;
  return sum & 0xffff;
}

export function subtractWordsWithCarry(r: RegisterFile, left: number, right: number): number {
  const difference = left - right - (r.f & CARRY);
  const overflow = ((left ^ right) & (left ^ difference) & 0x8000) >> 13;
  r.f = r.q = wordFlags(left, right, difference) | overflow | SUBTRACT;
  return difference & 0xffff;
}

export function isBitTest(opcode: number): boolean {
  return opcode >> 6 === 1;
}

/** Runs `bit`, given its opcode after $CB. Flags 3 and 5 come from `xySource`. */
export function bitTest(r: RegisterFile, opcode: number, value: number, xySource: number): void {
  const bit = value & (1 << ((opcode >> 3) & 7));
  r.f = r.q = (r.f & CARRY) | HALF | (LOGIC_FLAGS[bit] & ~XY) | (xySource & XY);
}

/** Returns what any other $CB opcode makes of a value, and sets the flags if it is a shift. */
export function bitOperation(r: RegisterFile, opcode: number, value: number): number {
  const selector = (opcode >> 3) & 7;
  if (opcode >= 0x80) return opcode < 0xc0 ? value & ~(1 << selector) : value | (1 << selector);
  const result = UNARY[(selector << 9) | ((r.f & CARRY) << 8) | value];
  r.f = r.q = result >> 8;
  return result & 0xff;
}
