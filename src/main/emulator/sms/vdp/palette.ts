import type { PaletteEntry } from '../../../../shared/graphics.ts';

const COLOUR_COUNT = 32;

/** A Master System colour is a byte, %00BBGGRR. A Game Gear colour is a word, $0BGR. */
export function rgbOf(raw: number, isWide: boolean): number {
  const bits = isWide ? 4 : 2;
  const brightest = (1 << bits) - 1;
  const level = (channel: number): number => (((raw >> (channel * bits)) & brightest) * 255) / brightest;
  return (level(0) << 16) | (level(1) << 8) | level(2);
}

export function decodePalette(cram: Uint8Array): PaletteEntry[] {
  const isWide = cram.length > COLOUR_COUNT;
  return Array.from({ length: COLOUR_COUNT }, (_, index) => {
    const raw = isWide ? cram[index * 2] | (cram[index * 2 + 1] << 8) : cram[index];
    return { raw, rgb: rgbOf(raw, isWide) };
  });
}
