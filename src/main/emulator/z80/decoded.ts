/**
 * An opcode as the interpreter wants it: find an address, read a source, act on the value, write a target. The
 * fields are packed into one integer, which costs a fraction of an object's loads and checks.
 */
import { Register } from './store.ts';

/** Where the address of a `memory` operand comes from. */
const Addressing = {
  none: 0,
  hl: 1,
  /** The source is the byte that follows the opcode. */
  immediate: 2,
  /** The register plus the displacement that follows the opcode. */
  ix: 3,
  iy: 4,
  /** The word that follows the opcode. */
  absolute: 5,
  bc: 6,
  de: 7,
} as const;
export type Addressings = typeof Addressing;

/** Stands where a register's offset would. */
export const MEMORY_OPERAND = 15;
const OPERANDS = { ...Register, memory: MEMORY_OPERAND };
export type Operand = keyof typeof OPERANDS;

/** Those from `increment` to `testBit` compute flags. The comments give the meaning of `Decoded.detail`. */
export const Action = {
  copy: 0,
  /** Copies that leave a trace of their address in WZ. */
  loadA: 1,
  storeA: 2,
  /** The byte that follows the opcode and any displacement. */
  storeByte: 3,
  /** For this and `testBit`, the bit as a mask. */
  changeBit: 4,
  increment: 5,
  decrement: 6,
  /** For these two, the kind of shift. */
  shift: 7,
  rotateA: 8,
  /** For these two, the carry flag if they take it in. */
  add: 9,
  subtract: 10,
  and: 11,
  xor: 12,
  or: 13,
  compare: 14,
  addPair: 15,
  testBit: 16,
  /** The word that follows the opcode. */
  loadWord: 17,
  /** The step, as a signed byte. */
  countPair: 18,
  storePair: 19,
  loadPair: 20,
  exchangeHl: 21,
  /** For this and the other branches, the flag that they test, if any. */
  call: 22,
  push: 23,
  return: 24,
  pop: 25,
  jump: 26,
  jumpToPair: 27,
  jumpRelative: 28,
  decrementAndJump: 29,
  /** An index into the operations. */
  operation: 30,
} as const;
export type Actions = typeof Action;

export interface Decoded {
  /** Without a prefix's. A taken branch adds to it, and so do the accesses of an operation. */
  cycles: number;
  action?: Actions[keyof Actions];
  addressing?: keyof Addressings;
  source?: Operand;
  target?: Operand;
  detail?: number;
  /** Whether a branch is taken when its flag is set, rather than clear; whether `changeBit` sets its bit. */
  ifSet?: boolean;
}

/** The lowest bit of each packed field. The action and the cycles have five bits each, and the operands four. */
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
