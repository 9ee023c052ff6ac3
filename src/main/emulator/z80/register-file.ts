import { Layout, Register } from './store.ts';

const { registers: FIRST } = Layout;
const { a: A, f: F, b: B, c: C, d: D, e: E, h: H, l: L, ix: IX, iy: IY, sp: SP } = Register;

/** The Z80's registers start with their power-on values. Whoever assigns one must keep the value within its width. */
// prettier-ignore
export class RegisterFile {
  /** These are the cells of a `Z80Store`, which hold the registers that can be operands. */
  readonly cells: Uint8Array;
  pc = 0;
  shadowAf = 0xffff;
  shadowBc = 0xffff;
  shadowDe = 0xffff;
  shadowHl = 0xffff;
  i = 0;
  /** WZ is the internal address latch, also known as MEMPTR. It shows in flags 3 and 5 after `bit n,(hl)`. */
  wz = 0;
  /**
   * Q holds the flags if the last instruction computed them, and otherwise 0. It shows in flags 3 and 5 after `scf` or
   * `ccf`.
   */
  q = 0;
  /** These are the low seven bits of R, which count opcode fetches. R's top bit keeps the value that was written. */
  fetches = 0;
  private refreshTopBit = 0;

  constructor(cells: Uint8Array) {
    this.cells = cells.fill(0xff, FIRST, Layout.traps);
  }

  get a(): number { return this.cells[FIRST + A]; }
  set a(value: number) { this.cells[FIRST + A] = value; }
  get f(): number { return this.cells[FIRST + F]; }
  set f(value: number) { this.cells[FIRST + F] = value; }
  get b(): number { return this.cells[FIRST + B]; }
  set b(value: number) { this.cells[FIRST + B] = value; }
  get c(): number { return this.cells[FIRST + C]; }
  set c(value: number) { this.cells[FIRST + C] = value; }
  get d(): number { return this.cells[FIRST + D]; }
  set d(value: number) { this.cells[FIRST + D] = value; }
  get e(): number { return this.cells[FIRST + E]; }
  set e(value: number) { this.cells[FIRST + E] = value; }
  get h(): number { return this.cells[FIRST + H]; }
  set h(value: number) { this.cells[FIRST + H] = value; }
  get l(): number { return this.cells[FIRST + L]; }
  set l(value: number) { this.cells[FIRST + L] = value; }
  get af(): number { return this.pairAt(F); }
  set af(value: number) { this.setPairAt(F, value); }
  get bc(): number { return this.pairAt(C); }
  set bc(value: number) { this.setPairAt(C, value); }
  get de(): number { return this.pairAt(E); }
  set de(value: number) { this.setPairAt(E, value); }
  get hl(): number { return this.pairAt(L); }
  set hl(value: number) { this.setPairAt(L, value); }
  get ix(): number { return this.pairAt(IX); }
  set ix(value: number) { this.setPairAt(IX, value); }
  get iy(): number { return this.pairAt(IY); }
  set iy(value: number) { this.setPairAt(IY, value); }
  get sp(): number { return this.pairAt(SP); }
  set sp(value: number) { this.setPairAt(SP, value); }

  get r(): number {
    return this.refreshTopBit | this.fetches;
  }

  set r(value: number) {
    this.refreshTopBit = value & 0x80;
    this.fetches = value & 0x7f;
  }

  /** `offset` is a `Register`. */
  byteAt(offset: number): number {
    return this.cells[FIRST + offset];
  }

  pairAt(offset: number): number {
    return this.cells[FIRST + offset] | (this.cells[FIRST + offset + 1] << 8);
  }

  private setPairAt(offset: number, value: number): void {
    this.cells[FIRST + offset] = value;
    this.cells[FIRST + offset + 1] = value >> 8;
  }

  setFlags(flags: number): void {
    this.f = this.q = flags;
  }

  refresh(fetches: number): void {
    this.fetches = (this.fetches + fetches) & 0x7f;
  }
}
