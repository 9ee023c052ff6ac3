/** How the S and C ROMs store pixels. A row of eight is read as one number of eight nibbles, leftmost pixel lowest. */

export const FIX_TILE_BYTES = 32;
const SPRITE_TILE_BYTES = 128;

/** For each byte, this has its eight bits moved apart to the lowest bits of eight nibbles. */
const SPREAD = Int32Array.from({ length: 256 }, (_, byte) => parseInt(byte.toString(2), 16));

/** A ROM has only so many address lines, so offsets wrap at a power of two. Bytes past its end read as transparent. */
function byteAt(rom: Uint8Array, offset: number): number {
  const wrapped = offset & (-1 >>> Math.clz32(rom.length - 1));
  return wrapped < rom.length ? rom[wrapped] : 0;
}

/** A byte holds two columns, with the left one in its low nibble. The right half of the tile comes first. */
export function fixRow(rom: Uint8Array, tile: number, y: number): number {
  const at = tile * FIX_TILE_BYTES + y;
  return (
    byteAt(rom, at + 16) | (byteAt(rom, at + 24) << 8) | (byteAt(rom, at) << 16) | (byteAt(rom, at + 8) << 24)
  );
}

/** A row has four planes, in the order 0, 2, 1, 3 since the two ROMs alternate. The right half again comes first. */
export function spriteHalfRow(rom: Uint8Array, tile: number, y: number, isLeft: boolean): number {
  const at = tile * SPRITE_TILE_BYTES + (isLeft ? 64 : 0) + y * 4;
  return (
    SPREAD[byteAt(rom, at)] |
    (SPREAD[byteAt(rom, at + 2)] << 1) |
    (SPREAD[byteAt(rom, at + 1)] << 2) |
    (SPREAD[byteAt(rom, at + 3)] << 3)
  );
}
