/** Arithmetic, logic and shifts, and the flags that they set. */
import { Flag } from './flags.ts';
import type { RegisterFile } from './register-file.ts';

const { CARRY, SUBTRACT, PARITY, HALF, ZERO, SIGN, COPIED } = Flag;

/** Sign, zero, flags 3 and 5, and parity, for each result. */
const LOGIC_FLAGS = new Uint8Array(256).map((_, value) => {
  let parity: number = PARITY;
  for (let bits = value; bits !== 0; bits &= bits - 1) parity ^= PARITY;
  return (value & (SIGN | COPIED)) | (value === 0 ? ZERO : 0) | parity;
});
/** The same without parity, and with a ninth bit of the result as the carry. */
const SUM_FLAGS = new Uint8Array(512).map((_, value) => (LOGIC_FLAGS[value & 0xff] & ~PARITY) | (value >> 8));

/** For the interpreter. The engine fetches an exported constant at every use, so this module keeps its own. */
export const LOGIC_TABLE = LOGIC_FLAGS;

export function logicFlags(result: number): number {
  return LOGIC_FLAGS[result];
}

export function add(r: RegisterFile, value: number, carry: number): void {
  const a = r.a;
  const sum = a + value + carry;
  const overflow = ((a ^ sum) & (value ^ sum) & 0x80) >> 5;
  r.a = sum & 0xff;
  r.f = r.q = SUM_FLAGS[sum] | ((a ^ value ^ sum) & HALF) | overflow;
}

export function subtract(r: RegisterFile, value: number, carry: number): void {
  const a = r.a;
  const difference = (a - value - carry) & 0x1ff;
  const overflow = ((a ^ value) & (a ^ difference) & 0x80) >> 5;
  r.a = difference & 0xff;
  r.f = r.q = SUM_FLAGS[difference] | ((a ^ value ^ difference) & HALF) | overflow | SUBTRACT;
}

/** Flags 3 and 5 come from the operand, not from the difference. */
export function compare(r: RegisterFile, value: number): void {
  const a = r.a;
  subtract(r, value, 0);
  r.a = a;
  r.f = r.q = (r.f & ~COPIED) | (value & COPIED);
}

/** `inc` and `dec`, by a `step` of 1 or $FF. */
export function count(r: RegisterFile, value: number, step: number): number {
  const result = (value + step) & 0xff;
  const changed = value ^ result;
  const overflow = (changed & (step ^ result) & 0x80) >> 5;
  r.f = r.q = (r.f & CARRY) | SUM_FLAGS[result] | (changed & HALF) | overflow | (step & SUBTRACT);
  return result;
}

export function negate(r: RegisterFile): void {
  const a = r.a;
  r.a = 0;
  subtract(r, a, 0);
}

export function complement(r: RegisterFile): void {
  r.a ^= 0xff;
  r.f = r.q = (r.f & ~COPIED) | (r.a & COPIED) | HALF | SUBTRACT;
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
  r.f = r.q = (r.f & (SIGN | ZERO | PARITY)) | (((previousQ ^ r.f) | r.a) & COPIED) | carryAndHalf;
}

export function complementCarry(r: RegisterFile, previousQ: number): void {
  setCarry(r, previousQ, r.f & CARRY ? HALF : CARRY);
}

export function addWords(r: RegisterFile, left: number, right: number): number {
  const sum = left + right;
  r.wz = (left + 1) & 0xffff;
  const half = ((left ^ right ^ sum) >> 8) & HALF;
  r.f = r.q = (r.f & (SIGN | ZERO | PARITY)) | ((sum >> 8) & COPIED) | half | (sum >> 16);
  return sum & 0xffff;
}

function wordFlags(left: number, right: number, result: number): number {
  const carries = (((left ^ right ^ result) >> 8) & HALF) | ((result >> 16) & CARRY);
  return ((result >> 8) & (SIGN | COPIED)) | ((result & 0xffff) === 0 ? ZERO : 0) | carries;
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

/** `kind` is bits 3 to 5 of the opcode. Bit 8 of the result is the bit shifted out. */
function shifted(kind: number, value: number, carry: number): number {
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

/** `shifted` by kind, carry and value. A look-up is small enough to be inlined into the interpreter. */
const SHIFTS = new Uint16Array(8 << 9).map((_, index) => shifted(index >> 9, index & 0xff, (index >> 8) & 1));

/** `rlca`, `rrca`, `rla` and `rra`, which are kinds 0 to 3. */
export function rotateA(r: RegisterFile, kind: number): void {
  const result = SHIFTS[(kind << 9) | ((r.f & CARRY) << 8) | r.a];
  r.a = result & 0xff;
  r.f = r.q = (r.f & (SIGN | ZERO | PARITY)) | (result & COPIED) | (result >> 8);
}

export function isBitTest(opcode: number): boolean {
  return opcode >> 6 === 1;
}

/** `bit`, by its opcode after $CB. It takes flags 3 and 5 from `leaked`. */
export function bitTest(r: RegisterFile, opcode: number, value: number, leaked: number): void {
  const bit = value & (1 << ((opcode >> 3) & 7));
  r.f = r.q = (r.f & CARRY) | HALF | (LOGIC_FLAGS[bit] & ~COPIED) | (leaked & COPIED);
}

/** What any other $CB opcode makes of a value. */
export function bitOperation(r: RegisterFile, opcode: number, value: number): number {
  const selector = (opcode >> 3) & 7;
  if (opcode >= 0x80) return opcode < 0xc0 ? value & ~(1 << selector) : value | (1 << selector);
  const result = SHIFTS[(selector << 9) | ((r.f & CARRY) << 8) | value];
  r.f = r.q = LOGIC_FLAGS[result & 0xff] | (result >> 8);
  return result & 0xff;
}
