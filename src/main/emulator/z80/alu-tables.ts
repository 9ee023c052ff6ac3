/** The flags, and some results, of the Z80's 8-bit operations, worked out once so that running one is a lookup. */
import { Flag } from './flags.ts';

const { CARRY, SUBTRACT, PARITY, HALF, ZERO, SIGN, XY } = Flag;

/** This has sign, zero, flags 3 and 5, and parity, for each result. */
const LOGIC_FLAGS = new Uint8Array(256).map((_, value) => {
  let parity: number = PARITY;
  for (let bits = value; bits !== 0; bits &= bits - 1) parity ^= PARITY;
  return (value & (SIGN | XY)) | (value === 0 ? ZERO : 0) | parity;
});

/** This has the same without parity, for each nine-bit result, whose ninth bit is the carry. */
const SUM_FLAGS = new Uint8Array(512).map((_, value) => (LOGIC_FLAGS[value & 0xff] & ~PARITY) | (value >> 8));

/** This has half carry and overflow. Its index is both operands xor the nine-bit result, which gives the carries. */
const CARRY_FLAGS = new Uint8Array(512).map(
  (_, carries) => (carries & HALF) | (((carries >> 7) ^ (carries >> 8)) & 1 ? PARITY : 0),
);

/** A unary operation makes its result and every flag from one byte and the carry flag. */
type UnaryOperation = (value: number, carry: number) => [result: number, flags: number];

function shiftLeft(value: number, incoming: number): ReturnType<UnaryOperation> {
  const result = ((value << 1) | incoming) & 0xff;
  return [result, LOGIC_FLAGS[result] | (value >> 7)];
}

function shiftRight(value: number, incoming: number): ReturnType<UnaryOperation> {
  const result = (value >> 1) | (incoming << 7);
  return [result, LOGIC_FLAGS[result] | (value & CARRY)];
}

/** `inc` and `dec` set the flags as adding or subtracting 1 does, but keep the carry. */
function addOne(value: number, sign: 1 | -1, carry: number): ReturnType<UnaryOperation> {
  const sum = (value + sign) & 0x1ff;
  const flags = SUM_FLAGS[sum & 0xff] | CARRY_FLAGS[value ^ 1 ^ sum] | (sign < 0 ? SUBTRACT : 0);
  return [sum & 0xff, flags | carry];
}

/** The shifts are in the order of their opcodes, so bits 3 to 5 of a shift's opcode are its index. */
const UNARY_OPERATIONS = {
  rlc: (value) => shiftLeft(value, value >> 7),
  rrc: (value) => shiftRight(value, value & 1),
  rl: shiftLeft,
  rr: shiftRight,
  sla: (value) => shiftLeft(value, 0),
  sra: (value) => shiftRight(value, value >> 7),
  sll: (value) => shiftLeft(value, 1),
  srl: (value) => shiftRight(value, 0),
  inc: (value, carry) => addOne(value, 1, carry),
  dec: (value, carry) => addOne(value, -1, carry),
} satisfies Record<string, UnaryOperation>;

export function unaryIndex(name: keyof typeof UNARY_OPERATIONS): number {
  return Object.keys(UNARY_OPERATIONS).indexOf(name);
}

const unaryOperations: UnaryOperation[] = Object.values(UNARY_OPERATIONS);

/** Its index is `operation << 9 | carry << 8 | value`. An entry has the result, with the flags in its high byte. */
const UNARY = new Uint16Array(unaryOperations.length << 9).map((_, index) => {
  const [result, flags] = unaryOperations[index >> 9](index & 0xff, (index >> 8) & 1);
  return (flags << 8) | result;
});

/** V8 reloads an imported binding on every use, so each module that uses these unpacks them into local constants. */
export const ALU_TABLES = { LOGIC_FLAGS, SUM_FLAGS, CARRY_FLAGS, UNARY };
