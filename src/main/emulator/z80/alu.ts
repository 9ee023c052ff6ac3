/** Arithmetic, logic and shifts, and the flags that they set. */
import { Flag } from './flags.ts';
import { Place, type Registers } from './places.ts';

const { CARRY, SUBTRACT, PARITY, HALF, ZERO, SIGN, COPIED } = Flag;
const { A, F, Q } = Place;

/** Sign, zero, flags 3 and 5, and parity, for each result. */
const LOGIC_FLAGS = new Uint8Array(256).map((_, value) => {
  let parity: number = PARITY;
  for (let bits = value; bits !== 0; bits &= bits - 1) parity ^= PARITY;
  return (value & (SIGN | COPIED)) | (value === 0 ? ZERO : 0) | parity;
});
/** The same without parity, and with a ninth bit of the result as the carry. */
const SUM_FLAGS = new Uint8Array(512).map((_, value) => (LOGIC_FLAGS[value & 0xff] & ~PARITY) | (value >> 8));

export function logicFlags(result: number): number {
  return LOGIC_FLAGS[result];
}

export function add(r: Registers, value: number, carry: number): void {
  const a = r[A];
  const sum = a + value + carry;
  const overflow = ((a ^ sum) & (value ^ sum) & 0x80) >> 5;
  r[A] = sum;
  r[F] = r[Q] = SUM_FLAGS[sum] | ((a ^ value ^ sum) & HALF) | overflow;
}

export function subtract(r: Registers, value: number, carry: number): void {
  const a = r[A];
  const difference = (a - value - carry) & 0x1ff;
  const overflow = ((a ^ value) & (a ^ difference) & 0x80) >> 5;
  r[A] = difference;
  r[F] = r[Q] = SUM_FLAGS[difference] | ((a ^ value ^ difference) & HALF) | overflow | SUBTRACT;
}

/** Flags 3 and 5 come from the operand, not from the difference. */
export function compare(r: Registers, value: number): void {
  const a = r[A];
  subtract(r, value, 0);
  r[A] = a;
  r[F] = r[Q] = (r[F] & ~COPIED) | (value & COPIED);
}

/** For `and`, `or` and `xor`. */
export function setLogicResult(r: Registers, result: number, half: number): void {
  r[A] = result;
  r[F] = r[Q] = LOGIC_FLAGS[result] | half;
}

/** `inc` and `dec`, by `step`. */
export function count(r: Registers, value: number, step: number): number {
  const result = (value + step) & 0xff;
  const changed = value ^ result;
  const overflow = (changed & (step ^ result) & 0x80) >> 5;
  r[F] = r[Q] = (r[F] & CARRY) | SUM_FLAGS[result] | (changed & HALF) | overflow | (step & SUBTRACT);
  return result;
}

export function negate(r: Registers): void {
  const a = r[A];
  r[A] = 0;
  subtract(r, a, 0);
}

export function complement(r: Registers): void {
  r[A] ^= 0xff;
  r[F] = r[Q] = (r[F] & ~COPIED) | (r[A] & COPIED) | HALF | SUBTRACT;
}

export function decimalAdjust(r: Registers): void {
  const a = r[A];
  const f = r[F];
  const carry = f & CARRY || a > 0x99 ? CARRY : 0;
  const correction = (f & HALF || (a & 0x0f) > 9 ? 0x06 : 0) | (carry ? 0x60 : 0);
  r[A] = f & SUBTRACT ? a - correction : a + correction;
  r[F] = r[Q] = LOGIC_FLAGS[r[A]] | ((a ^ r[A]) & HALF) | (f & SUBTRACT) | carry;
}

/** Flags 3 and 5 come from A, and keep their old value too unless the last instruction computed the flags. */
export function setCarry(r: Registers, previousQ: number, carryAndHalf: number = CARRY): void {
  r[F] = r[Q] = (r[F] & (SIGN | ZERO | PARITY)) | (((previousQ ^ r[F]) | r[A]) & COPIED) | carryAndHalf;
}

export function complementCarry(r: Registers, previousQ: number): void {
  setCarry(r, previousQ, r[F] & CARRY ? HALF : CARRY);
}

export function addWords(r: Registers, left: number, right: number): number {
  const sum = left + right;
  const half = ((left ^ right ^ sum) >> 8) & HALF;
  r[F] = r[Q] = (r[F] & (SIGN | ZERO | PARITY)) | ((sum >> 8) & COPIED) | half | (sum >> 16);
  return sum & 0xffff;
}

function wordFlags(left: number, right: number, result: number): number {
  const carries = (((left ^ right ^ result) >> 8) & HALF) | ((result >> 16) & CARRY);
  return ((result >> 8) & (SIGN | COPIED)) | ((result & 0xffff) === 0 ? ZERO : 0) | carries;
}

export function addWordsWithCarry(r: Registers, left: number, right: number): number {
  const sum = left + right + (r[F] & CARRY);
  const overflow = ((left ^ sum) & (right ^ sum) & 0x8000) >> 13;
  r[F] = r[Q] = wordFlags(left, right, sum) | overflow;
  return sum & 0xffff;
}

export function subtractWordsWithCarry(r: Registers, left: number, right: number): number {
  const difference = left - right - (r[F] & CARRY);
  const overflow = ((left ^ right) & (left ^ difference) & 0x8000) >> 13;
  r[F] = r[Q] = wordFlags(left, right, difference) | overflow | SUBTRACT;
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

/** `rlca`, `rrca`, `rla` and `rra`, which are kinds 0 to 3. */
export function rotateA(r: Registers, kind: number): void {
  const result = shifted(kind, r[A], r[F] & CARRY);
  r[A] = result;
  r[F] = r[Q] = (r[F] & (SIGN | ZERO | PARITY)) | (result & COPIED) | (result >> 8);
}

/** What a $CB opcode makes of a value. `bit` leaves it as it is, and takes flags 3 and 5 from `leaked`. */
export function bitOperation(r: Registers, opcode: number, value: number, leaked: number): number {
  const selector = (opcode >> 3) & 7;
  if (opcode < 0x40) {
    const result = shifted(selector, value, r[F] & CARRY);
    r[F] = r[Q] = LOGIC_FLAGS[result & 0xff] | (result >> 8);
    return result & 0xff;
  }
  const bit = 1 << selector;
  if (opcode >= 0x80) return opcode < 0xc0 ? value & ~bit : value | bit;
  r[F] = r[Q] = (r[F] & CARRY) | HALF | (LOGIC_FLAGS[value & bit] & ~COPIED) | (leaked & COPIED);
  return value;
}
