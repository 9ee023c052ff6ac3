/** The kinds of operand. The first twelve are the effective addresses, in the order of their encodings. */
export const Mode = {
  data: 0,
  address: 1,
  indirect: 2,
  postIncrement: 3,
  preDecrement: 4,
  displacement: 5,
  indexed: 6,
  absoluteWord: 7,
  absoluteLong: 8,
  pcDisplacement: 9,
  pcIndexed: 10,
  immediate: 11,
  /** The operand is a number inside the opcode. */
  quick: 12,
  /** The operand is a displacement inside the opcode. */
  shortBranch: 13,
  wordBranch: 14,
  registerList: 15,
  ccr: 16,
  sr: 17,
  usp: 18,
  none: 19,
} as const;
export type Mode = (typeof Mode)[keyof typeof Mode];

/** A size is in bytes. */
export type Size = 1 | 2 | 4;

export const SIZE_LETTERS: Record<Size, string> = { 1: 'b', 2: 'w', 4: 'l' };

/** A set of modes has a bit for each. */
export function modeSet(...modes: Mode[]): number {
  return modes.reduce<number>((set, mode) => set | (1 << mode), 0);
}

export function hasMode(set: number, mode: Mode): boolean {
  return (set & (1 << mode)) !== 0;
}

/** Indexes 0 to 7 are `d0` to `d7`, and 8 to 15 are `a0` to `a7`. */
export function registerName(index: number): string {
  return `${index < 8 ? 'd' : 'a'}${index & 7}`;
}

/** When `movem` writes to `-(An)`, its mask runs from a7 down and not from d0 up. */
export function reverseRegisterMask(mask: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 16; bit++) reversed |= ((mask >> bit) & 1) << (15 - bit);
  return reversed;
}

/** Whether a sign-extended word reaches this address on a 24-bit bus. */
export function hasShortForm(address: number): boolean {
  return (address << 8) >> 8 === (address << 16) >> 16;
}
