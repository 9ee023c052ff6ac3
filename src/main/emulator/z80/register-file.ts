/** The Z80's registers, as at power-on. Whoever assigns one keeps the value within its width. */
export class RegisterFile {
  a = 0xff;
  f = 0xff;
  b = 0xff;
  c = 0xff;
  d = 0xff;
  e = 0xff;
  h = 0xff;
  l = 0xff;
  ix = 0xffff;
  iy = 0xffff;
  pc = 0;
  sp = 0xffff;
  shadowAf = 0xffff;
  shadowBc = 0xffff;
  shadowDe = 0xffff;
  shadowHl = 0xffff;
  i = 0;
  /** The internal address latch, also known as MEMPTR. It shows in flags 3 and 5 after `bit n,(hl)`. */
  wz = 0;
  /** The flags if this instruction has computed them, else 0. It shows in what the next `scf` or `ccf` does. */
  q = 0;
  /** The low seven bits of R, which count opcode fetches. The top one keeps what was written. */
  fetches = 0;
  private refreshTopBit = 0;

  get af(): number {
    return (this.a << 8) | this.f;
  }

  set af(value: number) {
    this.a = value >> 8;
    this.f = value & 0xff;
  }

  get bc(): number {
    return (this.b << 8) | this.c;
  }

  set bc(value: number) {
    this.b = value >> 8;
    this.c = value & 0xff;
  }

  get de(): number {
    return (this.d << 8) | this.e;
  }

  set de(value: number) {
    this.d = value >> 8;
    this.e = value & 0xff;
  }

  get hl(): number {
    return (this.h << 8) | this.l;
  }

  set hl(value: number) {
    this.h = value >> 8;
    this.l = value & 0xff;
  }

  get r(): number {
    return this.refreshTopBit | this.fetches;
  }

  set r(value: number) {
    this.refreshTopBit = value & 0x80;
    this.fetches = value & 0x7f;
  }

  setFlags(flags: number): void {
    this.f = this.q = flags;
  }

  refresh(fetches: number): void {
    this.fetches = (this.fetches + fetches) & 0x7f;
  }
}
