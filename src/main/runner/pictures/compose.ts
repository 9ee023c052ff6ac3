import type { Picture } from '../../../shared/graphics.ts';
import { blankPicture, paint } from '../../emulator/pictures.ts';

const SWATCH_SIZE = 8;
const SWATCHES_PER_ROW = 8;

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Returns a view whose 32-bit words are the pixels, as 0xRRGGBBAA. */
export const viewOf = ({ rgba }: Picture): DataView =>
  new DataView(rgba.buffer, rgba.byteOffset, rgba.byteLength);

/** Draws the non-transparent pixels of `source`, with its top left corner at `left`, `top`. */
export function draw(target: Picture, source: Picture, left: number, top: number): void {
  const [from, to] = [viewOf(source), viewOf(target)];
  for (let y = Math.max(0, top); y < Math.min(target.height, top + source.height); y++) {
    for (let x = Math.max(0, left); x < Math.min(target.width, left + source.width); x++) {
      const pixel = from.getUint32(((y - top) * source.width + x - left) * 4);
      if (pixel & 0xff) to.setUint32((y * target.width + x) * 4, pixel);
    }
  }
}

export function crop(picture: Picture, { left, top, right, bottom }: Box): Picture {
  const part = blankPicture(right - left, bottom - top);
  draw(part, picture, -left, -top);
  return part;
}

/** Draws a square of each colour, given as 0xRRGGBB. */
export function swatches(colours: number[]): Picture {
  const columns = Math.min(colours.length, SWATCHES_PER_ROW);
  const rows = Math.ceil(colours.length / columns);
  return paint(
    columns * SWATCH_SIZE,
    rows * SWATCH_SIZE,
    (x, y) => colours.at(Math.floor(y / SWATCH_SIZE) * columns + Math.floor(x / SWATCH_SIZE)) ?? null,
  );
}
