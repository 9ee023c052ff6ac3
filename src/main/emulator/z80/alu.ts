/** Arithmetic, logic and shifts, and the flags that they set. The interpreter does the common ones from `TABLES`. */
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

/** Half carry and overflow, by the two operands and the nine-bit result xor-ed together, which gives the carries. */
const CARRY_FLAGS = new Uint8Array(512).map(
  (_, carries) => (carries & HALF) | (((carries >> 7) ^ (carries >> 8)) & 1 ? PARITY : 0),
);
/** The flags but the carry after `inc`, by its result; then the same for `dec`. */
const COUNT_FLAGS = new Uint8Array(512).map((_, index) => {
  const [result, isDecrement] = [index & 0xff, index > 0xff];
  const before = (result + (isDecrement ? 1 : -1)) & 0xff;
  const overflow = result === (isDecrement ? 0x7f : 0x80) ? PARITY : 0;
  return SUM_FLAGS[result] | ((before ^ result) & HALF) | overflow | (isDecrement ? SUBTRACT : 0);
});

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

/** By kind, carry and value: the result, with the flags in the high byte. */
const SHIFTS = new Uint16Array(8 << 9).map((_, index) => {
  const result = shifted(index >> 9, index & 0xff, (index >> 8) & 1);
  return ((LOGIC_FLAGS[result & 0xff] | (result >> 8)) << 8) | (result & 0xff);
});

/** For the interpreter. The engine fetches an exported constant at every use, so this module keeps its own. */
export const TABLES = { LOGIC_FLAGS, SUM_FLAGS, CARRY_FLAGS, COUNT_FLAGS, SHIFTS };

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
  r.f = r.q = result >> 8;
  return result & 0xff;
}
