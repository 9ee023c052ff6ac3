/** How the S and C ROMs store pixels. */

export const FIX_TILE_BYTES = 32;
const SPRITE_TILE_BYTES = 128;

/** A ROM has only so many address lines, so offsets wrap at a power of two. Bytes past its end read as transparent. */
function byteAt(rom: Uint8Array, offset: number): number {
  return rom[offset & (-1 >>> Math.clz32(rom.length - 1))] ?? 0;
}

/** A byte holds two columns, with the left one in its low nibble. The right half of the tile comes first. */
export function fixPixel(rom: Uint8Array, tile: number, x: number, y: number): number {
  const byte = byteAt(rom, tile * FIX_TILE_BYTES + ((x >> 1) ^ 2) * 8 + y);
  return (byte >> ((x & 1) * 4)) & 0xf;
}

/** A row has four planes, in the order 0, 2, 1, 3 since the two ROMs alternate. The right half again comes first. */
export function spritePixel(rom: Uint8Array, tile: number, x: number, y: number): number {
  const row = tile * SPRITE_TILE_BYTES + (x < 8 ? 64 : 0) + y * 4;
  const bit = (plane: number): number => (byteAt(rom, row + plane) >> (x & 7)) & 1;
  return bit(0) | (bit(2) << 1) | (bit(1) << 2) | (bit(3) << 3);
}
