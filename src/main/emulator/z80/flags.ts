/** The bits of F. */
export const Flag = {
  CARRY: 0x01,
  SUBTRACT: 0x02,
  /** This flag is parity after a logical operation, and overflow after an arithmetic one. */
  PARITY: 0x04,
  HALF: 0x10,
  ZERO: 0x40,
  SIGN: 0x80,
  /** These are the undocumented flags 3 and 5, known as X and Y. They mostly copy those bits of the result. */
  XY: 0x28,
} as const;
