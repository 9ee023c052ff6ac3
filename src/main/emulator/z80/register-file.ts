import { pairAt, Place, setPairAt } from './places.ts';

const { A, F, B, D, H, Q } = Place;

/** The Z80's registers, as at power-on. Whoever assigns a plain field keeps the value within its width. */
export class RegisterFile {
  /** By `Place`. */
  readonly registers = new Uint8Array(Q + 1).fill(0xff, 0, Q);
  pc = 0;
  sp = 0xffff;
  shadowAf = 0xffff;
  shadowBc = 0xffff;
  shadowDe = 0xffff;
  shadowHl = 0xffff;
  i = 0;
  /** The internal address latch, also known as MEMPTR. It shows in flags 3 and 5 after `bit n,(hl)`. */
  wz = 0;

  /** Only the low seven bits of R count; the top one keeps what was written. */
  private refreshCounter = 0;
  private refreshTopBit = 0;

  get a(): number {
    return this.registers[A];
  }

  set a(value: number) {
    this.registers[A] = value;
  }

  get f(): number {
    return this.registers[F];
  }

  set f(value: number) {
    this.registers[F] = value;
  }

  get b(): number {
    return this.registers[B];
  }

  set b(value: number) {
    this.registers[B] = value;
  }

  get q(): number {
    return this.registers[Q];
  }

  set q(value: number) {
    this.registers[Q] = value;
  }

  get af(): number {
    return pairAt(this.registers, A);
  }

  set af(value: number) {
    setPairAt(this.registers, A, value);
  }

  get bc(): number {
    return pairAt(this.registers, B);
  }

  set bc(value: number) {
    setPairAt(this.registers, B, value);
  }

  get de(): number {
    return pairAt(this.registers, D);
  }

  set de(value: number) {
    setPairAt(this.registers, D, value);
  }

  get hl(): number {
    return pairAt(this.registers, H);
  }

  set hl(value: number) {
    setPairAt(this.registers, H, value);
  }

  get r(): number {
    return this.refreshTopBit | this.refreshCounter;
  }

  set r(value: number) {
    this.refreshTopBit = value & 0x80;
    this.refreshCounter = value & 0x7f;
  }

  setFlags(flags: number): void {
    this.registers[F] = this.registers[Q] = flags;
  }

  /** R counts opcode fetches. */
  refresh(fetches: number): void {
    this.refreshCounter = (this.refreshCounter + fetches) & 0x7f;
  }
}
