/** How an instruction moves values about, for "who wrote this?". */

/** One byte of a register in `CpuSpec.registers`: `hl:1` is H. Byte 0 is the least significant. */
export type RegisterByte = `${string}:${number}`;

/** A number is an offset from the lowest address that the instruction wrote (as `to`) or read (as `from`). */
export type Place = RegisterByte | number;

export interface DataFlow {
  /** The bits given a newly made value, changed or not. The program counter and stack pointer are left out. */
  writes: Map<RegisterByte, number>;
  /** Bytes copied whole, all at once. They take precedence over `writes`. */
  copies: { to: Place; from: Place }[];
  /** The copies only put values aside or bring them back: a push, a pop, an exchange. */
  shelves: boolean;
}

/** Least significant first. */
export function bytesOf(register: string, count: number): RegisterByte[] {
  return Array.from({ length: count }, (_, byte): RegisterByte => `${register}:${byte}`);
}

export function pairUp(to: Place[], from: Place[]): DataFlow['copies'] {
  return to.map((place, index) => ({ to: place, from: from[index] }));
}

export function exchange(first: Place[], second: Place[]): DataFlow['copies'] {
  return [...pairUp(first, second), ...pairUp(second, first)];
}

/** The mnemonic and operands of `Instruction.text`, or of the meaning in its comment where it is spelled as data. */
export function splitInstruction(text: string): [mnemonic: string, ...operands: string[]] {
  const [, mnemonic, operands] = /^(\S*)\s*(.*)$/.exec(text.replace(/^.*; /, ''))!;
  return [mnemonic, ...(operands ? operands.split(/,\s*(?![^(]*\))/) : [])];
}
