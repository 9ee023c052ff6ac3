/**
 * The interpreter runs every opcode in the same four stages: find an address, read a source, act on the value, and
 * write a target. An opcode's fields are packed into one integer, which V8 reads much faster than an object.
 */
import { Register } from './store.ts';

/** An addressing mode says where the address of a `memory` operand comes from. */
const Addressing = {
  none: 0,
  hl: 1,
  /** The source is the byte that follows the opcode. */
  immediate: 2,
  /** For these two, the address is the index register plus the displacement that follows the opcode. */
  ix: 3,
  iy: 4,
  /** The address is the word that follows the opcode. */
  absolute: 5,
  bc: 6,
  de: 7,
} as const;
export type Addressings = typeof Addressing;

/** This number marks a memory operand, in the field that otherwise has a register's offset. */
export const MEMORY_OPERAND = 15;
const OPERANDS = { ...Register, memory: MEMORY_OPERAND };
export type Operand = keyof typeof OPERANDS;

/** The actions from `unary` to `testBit` compute flags, and must stay together for the sake of Q. */
export const Action = {
  copy: 0,
  /** These two are copies that leave their address in WZ. */
  loadA: 1,
  storeA: 2,
  /** This stores the byte that follows the opcode and any displacement. */
  storeByte: 3,
  /** For this and `testBit`, `detail` is the bit as a mask. */
  changeBit: 4,
  /** For these two, `detail` is the operation's index in the table of unary operations. */
  unary: 5,
  rotateA: 6,
  /** For these two, `detail` is the carry flag if they take it in, and otherwise 0. */
  add: 7,
  subtract: 8,
  and: 9,
  xor: 10,
  or: 11,
  compare: 12,
  addPair: 13,
  testBit: 14,
  /** This loads the word that follows the opcode. */
  loadWord: 15,
  /** This adds `detail`, as a signed byte, to a pair and sets no flags. */
  offsetPair: 16,
  storePair: 17,
  loadPair: 18,
  exchangeHl: 19,
  /** For this and the other branches, `detail` is the flag that they test, or 0 if they are unconditional. */
  call: 20,
  push: 21,
  return: 22,
  pop: 23,
  jump: 24,
  jumpToPair: 25,
  jumpRelative: 26,
  decrementAndJump: 27,
  /** This runs after the loop, and `detail` is its index in the list of operations. */
  operation: 28,
} as const;
export type Actions = typeof Action;

export interface Decoded {
  /** The count leaves out a prefix's cycles. A taken branch adds to it, and so do the accesses of an operation. */
  cycles: number;
  action?: Actions[keyof Actions];
  addressing?: keyof Addressings;
  source?: Operand;
  target?: Operand;
  detail?: number;
  /** This says whether a branch is taken when its flag is set and not clear, and whether `changeBit` sets its bit. */
  ifSet?: boolean;
}

/** This gives the lowest bit of each packed field. The action and the cycles have five bits, and the operands four. */
export const Shift = {
  action: 0,
  source: 5,
  target: 10,
  cycles: 15,
  addressing: 20,
  detail: 23,
  ifSet: 31,
} as const;

/** A prefix is packed as the index at which its page of 256 opcodes starts. Unlike an opcode, it has no cycles. */
export const LAST_PREFIX_ENTRY = (1 << Shift.cycles) - 1;

export function pack(decoded: Decoded, prefixCycles: number): number {
  const {
    cycles,
    action = Action.copy,
    addressing = 'none',
    source = 'a',
    target = 'a',
    detail = 0,
  } = decoded;
  return (
    (action << Shift.action) |
    (OPERANDS[source] << Shift.source) |
    (OPERANDS[target] << Shift.target) |
    ((cycles + prefixCycles) << Shift.cycles) |
    (Addressing[addressing] << Shift.addressing) |
    ((detail & 0xff) << Shift.detail) |
    (decoded.ifSet ? 1 << Shift.ifSet : 0)
  );
}
