/** The bits of F. */
export const Flag = {
  CARRY: 0x01,
  SUBTRACT: 0x02,
  /** Parity or overflow, by instruction. */
  PARITY: 0x04,
  HALF: 0x10,
  ZERO: 0x40,
  SIGN: 0x80,
  /** The undocumented flags 3 and 5, which mostly copy those bits of the result. */
  COPIED: 0x28,
} as const;
