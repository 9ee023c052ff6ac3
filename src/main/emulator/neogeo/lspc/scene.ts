import type { Picture } from '../../../../shared/graphics.ts';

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

/** Clear until it is painted. */
export function blankPicture(width: number, height: number): Picture {
  return { width, height, rgba: new Uint8Array(width * height * 4) };
}

export function paint({ width, rgba }: Picture, x: number, y: number, rgb: number): void {
  const at = (y * width + x) * 4;
  rgba[at] = rgb >> 16;
  rgba[at + 1] = rgb >> 8;
  rgba[at + 2] = rgb;
  rgba[at + 3] = 0xff;
}
