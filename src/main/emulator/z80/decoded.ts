/** An opcode as the interpreter wants it: where its operand comes from, and what to do with it. */
import type { Operation } from './operations.ts';

/** How the operand is found, from `Decoded.source`. */
export const Mode = {
  register: 0,
  pair: 1,
  /** The byte or the word that follows the opcode. */
  byte: 2,
  word: 3,
  /** The pair plus the displacement that follows the opcode. */
  indexed: 4,
} as const;
export type Modes = typeof Mode;

/** What is done with the operand and `Decoded.target`. */
export const Action = {
  load: 0,
  /** As `load`, from an address that is not in HL, IX or IY. */
  loadA: 1,
  loadPair: 2,
  store: 3,
  storeA: 4,
  /** Stores the byte that follows. */
  storeByte: 5,
  exchangeDeHl: 6,
  push: 7,
  pop: 8,
  add: 9,
  addWithCarry: 10,
  subtract: 11,
  subtractWithCarry: 12,
  and: 13,
  xor: 14,
  or: 15,
  compare: 16,
  /** `inc` and `dec`, for which `target` is the step. */
  count: 17,
  countMemory: 18,
  countPair: 19,
  addPair: 20,
  /** `target` is the kind of rotation. */
  rotateA: 21,
  /** `target` is the opcode after $CB. */
  bitOperation: 22,
  jump: 23,
  jumpToPair: 24,
  jumpRelative: 25,
  decrementAndJump: 26,
  call: 27,
  return: 28,
  /** Calls `Decoded.operation`. */
  operation: 29,
} as const;
export type Actions = typeof Action;

export class Decoded {
  action: Actions[keyof Actions] = Action.operation;
  mode: Modes[keyof Modes] = Mode.register;
  source = 0;
  target = 0;
  /** Whether the operand is an address, and the byte there is the real operand. */
  isIndirect = false;
  /** Prefixes included. A taken branch adds to it, and so do the accesses of an `operation`. */
  cycles = 0;
  /** A jump, call or return is taken when `F & flagMask` equals `flagValue`. */
  flagMask = 0;
  flagValue = 0;
  operation: Operation | null = null;
  /** For a prefix, the table of the opcodes after it. */
  page: readonly Decoded[] | null = null;
}
