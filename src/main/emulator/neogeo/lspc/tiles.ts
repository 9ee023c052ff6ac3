/** How the S and C ROMs store pixels. Tile numbers past the end of a ROM wrap, as its address lines do. */

export const FIX_TILE_BYTES = 32;
const SPRITE_TILE_BYTES = 128;

/** Two columns to a byte, the left one low; the right half of the tile comes first. */
export function fixPixel(rom: Uint8Array, tile: number, x: number, y: number): number {
  const byte = rom[(tile * FIX_TILE_BYTES + ((x >> 1) ^ 2) * 8 + y) % rom.length];
  return (byte >> ((x & 1) * 4)) & 0xf;
}

/** Four planes a row, in the order 0, 2, 1, 3 since the two ROMs alternate; again the right half comes first. */
export function spritePixel(rom: Uint8Array, tile: number, x: number, y: number): number {
  const row = (tile * SPRITE_TILE_BYTES + (x < 8 ? 64 : 0) + y * 4) % rom.length;
  const bit = (plane: number): number => (rom[row + plane] >> (x & 7)) & 1;
  return bit(0) | (bit(2) << 1) | (bit(1) << 2) | (bit(3) << 3);
}
