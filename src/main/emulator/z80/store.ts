/**
 * Memory, registers and traps lie side by side in one array. Any operand is then an index into it, and the interpreter
 * pays for the bounds check of one array and not of three.
 */

export const Layout = { registers: 0x10000, traps: 0x10010, size: 0x20010 } as const;

/** These are offsets from `Layout.registers`. A pair has the offset of its low byte, which comes first as in memory. */
// prettier-ignore
export const Register = {
  c: 0, b: 1, e: 2, d: 3, l: 4, h: 5, f: 6, a: 7, ixl: 8, ixh: 9, iyl: 10, iyh: 11,
  bc: 0, de: 2, hl: 4, af: 6, ix: 8, iy: 10, sp: 12,
} as const;

export class Z80Store {
  readonly cells = new Uint8Array(Layout.size);
  /** This is the 64 KB address space as the CPU reads it now. */
  readonly bytes = this.cells.subarray(0, Layout.registers);
  /** This holds the `Trap` of each address. */
  readonly traps = this.cells.subarray(Layout.traps);
}
