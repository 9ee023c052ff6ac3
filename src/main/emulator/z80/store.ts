/**
 * Memory, registers and traps, side by side in one array. An operand is then an index, wherever it is, and the
 * interpreter has one array to check at each turn and not three.
 */

export const Layout = { registers: 0x10000, traps: 0x10010, size: 0x20010 } as const;

/** Offsets from `Layout.registers`. A pair goes by its low byte, which comes first as it does in memory. */
// prettier-ignore
export const Register = {
  c: 0, b: 1, e: 2, d: 3, l: 4, h: 5, f: 6, a: 7, ixl: 8, ixh: 9, iyl: 10, iyh: 11,
  bc: 0, de: 2, hl: 4, af: 6, ix: 8, iy: 10, sp: 12,
} as const;

export class Z80Store {
  readonly cells = new Uint8Array(Layout.size);
  /** The 64 KB as the CPU reads them now. */
  readonly bytes = this.cells.subarray(0, Layout.registers);
  /** The `Trap` at each address. */
  readonly traps = this.cells.subarray(Layout.traps);
}
