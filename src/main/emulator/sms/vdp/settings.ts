/** What the VDP's eleven registers mean in mode 4. */
export const REGISTER_COUNT = 11;
export const HORIZONTAL_SCROLL_REGISTER = 8;
export const VERTICAL_SCROLL_REGISTER = 9;

export class VdpSettings {
  /**
   * The VDP starts in mode 4 with the display and both interrupts off, and with its tables where most programs put
   * them.
   */
  readonly registers = Uint8Array.of(0x06, 0x80, 0xff, 0xff, 0xff, 0xff, 0xfb, 0x00, 0x00, 0x00, 0xff);

  get isMode4(): boolean {
    return (this.registers[0] & 0x04) !== 0;
  }

  get shiftsSpritesLeft(): boolean {
    return (this.registers[0] & 0x08) !== 0;
  }

  get hasLineInterrupts(): boolean {
    return (this.registers[0] & 0x10) !== 0;
  }

  get hidesLeftColumn(): boolean {
    return (this.registers[0] & 0x20) !== 0;
  }

  get locksTopRows(): boolean {
    return (this.registers[0] & 0x40) !== 0;
  }

  get locksRightColumns(): boolean {
    return (this.registers[0] & 0x80) !== 0;
  }

  /** The zoom is a shift count: 1 when sprites are doubled in size, and otherwise 0. */
  get spriteZoom(): number {
    return this.registers[1] & 0x01;
  }

  /** The height is in pixels, before zooming. */
  get spriteHeight(): number {
    return this.registers[1] & 0x02 ? 16 : 8;
  }

  get hasFrameInterrupts(): boolean {
    return (this.registers[1] & 0x20) !== 0;
  }

  get isDisplayOn(): boolean {
    return (this.registers[1] & 0x40) !== 0;
  }

  /** With M4 and M2 set, M1 alone gives 224 lines and M3 alone 240. */
  get activeLines(): number {
    if ((this.registers[0] & 0x06) !== 0x06) return 192;
    const m1AndM3 = this.registers[1] & 0x18;
    return m1AndM3 === 0x10 ? 224 : m1AndM3 === 0x08 ? 240 : 192;
  }

  get tilemapAddress(): number {
    const value = this.registers[2];
    return this.activeLines === 192 ? (value & 0x0e) << 10 : ((value & 0x0c) << 10) | 0x700;
  }

  get tilemapRows(): number {
    return this.activeLines === 192 ? 28 : 32;
  }

  get spriteTableAddress(): number {
    return (this.registers[5] & 0x7e) << 7;
  }

  get firstSpriteTile(): number {
    return (this.registers[6] & 0x04) << 6;
  }

  /** The backdrop is an entry of the second palette. */
  get backdropColour(): number {
    return 16 + (this.registers[7] & 0x0f);
  }

  get scrollX(): number {
    return this.registers[HORIZONTAL_SCROLL_REGISTER];
  }

  get scrollY(): number {
    return this.registers[VERTICAL_SCROLL_REGISTER];
  }

  get lineCounterReload(): number {
    return this.registers[10];
  }
}
