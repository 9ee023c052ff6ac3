/** All that a picture depends on. */
export interface Scene {
  vram: Uint16Array;
  /** The bank in use. */
  palette: Uint16Array;
  /** 0xRRGGBB for each of its entries. */
  colours: Uint32Array;
  fixRom: Uint8Array;
  spriteRom: Uint8Array;
  /** Null when it is switched off. */
  animation: number | null;
}
