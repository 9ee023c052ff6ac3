import type { PaletteEntry, Picture } from '../../shared/graphics.ts';

export const COLOURS_PER_PALETTE = 16;

/** Cuts one cell out of a picture that is a grid of cells, which are counted along the rows. */
export function cellOf({ width, rgba }: Picture, index: number, size: number): Picture {
  const columns = width / size;
  const [left, top] = [(index % columns) * size, Math.floor(index / columns) * size];
  const cell = new Uint8Array(size * size * 4);
  for (let row = 0; row < size; row++) {
    const start = ((top + row) * width + left) * 4;
    cell.set(rgba.subarray(start, start + size * 4), row * size * 4);
  }
  return { width: size, height: size, rgba: cell };
}

/** Draws the palettes with a pixel for each colour and a row for each palette. */
export function paletteSheet(palette: PaletteEntry[]): Picture {
  const height = Math.ceil(palette.length / COLOURS_PER_PALETTE);
  const rgba = new Uint8Array(COLOURS_PER_PALETTE * height * 4);
  palette.forEach(({ rgb }, index) => rgba.set([rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff, 0xff], index * 4));
  return { width: COLOURS_PER_PALETTE, height, rgba };
}
