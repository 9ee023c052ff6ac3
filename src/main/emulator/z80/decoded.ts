/**
 * An opcode as the interpreter wants it: find an address, read a source, act on the value, write a target. The
 * fields are packed into one integer, which costs a fraction of an object's loads and checks.
 */

/** Where the address of a `memory` operand comes from. */
export const Addressing = {
  none: 0,
  hl: 1,
  /** The register plus the displacement that follows the opcode. */
  ix: 2,
  iy: 3,
  /** The word that follows the opcode. */
  absolute: 4,
  bc: 5,
  de: 6,
} as const;
export type Addressings = typeof Addressing;

export const Operand = {
  a: 0,
  b: 1,
  c: 2,
  d: 3,
  e: 4,
  h: 5,
  l: 6,
  ixh: 7,
  ixl: 8,
  iyh: 9,
  iyl: 10,
  af: 11,
  bc: 12,
  de: 13,
  hl: 14,
  ix: 15,
  iy: 16,
  sp: 17,
  memory: 18,
  memoryWord: 19,
  /** A pop as a source, and a push as a target. */
  stack: 20,
  /** What follows the opcode. These are never a target. */
  byte: 21,
  word: 22,
} as const;
export type Operands = typeof Operand;

/** Those up to `exchangeHl` write their target. The comments give the meaning of `Decoded.detail`. */
export const Action = {
  copy: 0,
  /** A copy that leaves the next address in WZ. */
  copyAbsolute: 1,
  storeA: 2,
  /** `inc` and `dec`: the step, as a signed byte. */
  count: 3,
  countPair: 4,
  /** Adds to HL, IX or IY, whichever is the target. */
  addPair: 5,
  /** The kind of rotation. */
  rotateA: 6,
  /** The opcode after $CB. */
  bitOperation: 7,
  /** For this and the other branches, the flag that they test, if any. */
  call: 8,
  exchangeHl: 9,
  /** For these two, the carry flag if they take it in. */
  add: 10,
  subtract: 11,
  and: 12,
  xor: 13,
  or: 14,
  compare: 15,
  /** The opcode after $CB. */
  bitTest: 16,
  jump: 17,
  jumpToPair: 18,
  jumpRelative: 19,
  decrementAndJump: 20,
  return: 21,
  /** An index into the operations. */
  operation: 22,
} as const;
export type Actions = typeof Action;

export interface Decoded {
  /** Without a prefix's. A taken branch adds to it, and so do the accesses of an operation. */
  cycles: number;
  action?: Actions[keyof Actions];
  addressing?: keyof Addressings;
  source?: keyof Operands;
  target?: keyof Operands;
  detail?: number;
  /** Whether a branch is taken when its flag is set, rather than clear. */
  ifSet?: boolean;
}

/** The lowest bit of each packed field. The action, the operands and the cycles have five bits each. */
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
    (Operand[source] << Shift.source) |
    (Operand[target] << Shift.target) |
    ((cycles + prefixCycles) << Shift.cycles) |
    (Addressing[addressing] << Shift.addressing) |
    ((detail & 0xff) << Shift.detail) |
    (decoded.ifSet ? 1 << Shift.ifSet : 0)
  );
}
