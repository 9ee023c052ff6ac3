/** Tiles are 8 by 8 pixels. Each row is four bytes, one for each bit of the colour, leftmost pixel highest. */
export const TILE_SIZE = 8;
export const TILE_COUNT = 512;

/** `row` may run on into the next tile, as it does in a tall sprite. */
export function tileRowAddress(tile: number, row: number): number {
  return tile * 32 + row * 4;
}

/** Returns a pixel's colour, from 0 to 15. */
export function tilePixel(vram: Uint8Array, rowAddress: number, x: number): number {
  let colour = 0;
  for (let plane = 0; plane < 4; plane++) colour |= ((vram[rowAddress + plane] >> (7 - x)) & 1) << plane;
  return colour;
}

/** Returns a mask with a bit for each pixel of the row that is not colour 0. */
export function opaquePixels(vram: Uint8Array, rowAddress: number): number {
  return vram[rowAddress] | vram[rowAddress + 1] | vram[rowAddress + 2] | vram[rowAddress + 3];
}
