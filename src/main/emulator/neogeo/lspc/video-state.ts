/** This is all the state that a picture depends on. */
export interface VideoState {
  vram: Uint16Array;
  /** This is the palette bank in use, as raw words. */
  palette: Uint16Array;
  /** This has 0xRRGGBB for each entry of that bank. */
  colours: Uint32Array;
  fixRom: Uint8Array;
  spriteRom: Uint8Array;
  /** This is the auto-animation counter, or null when auto-animation is switched off. */
  animation: number | null;
}
