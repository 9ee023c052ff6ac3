import type { Picture } from '../../../shared/graphics.ts';

const SWATCH_SIZE = 8;
const SWATCHES_PER_ROW = 8;
/** As 0xRRGGBBAA. */
const DIFFERING = 0xff00aaff;
const FAINT_ALPHA = 0x38;

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

const viewOf = ({ rgba }: Picture): DataView => new DataView(rgba.buffer, rgba.byteOffset, rgba.byteLength);

export function blank(width: number, height: number): Picture {
  return { width, height, rgba: new Uint8Array(width * height * 4) };
}

/** Draws what is not transparent of `source` with its corner at `left`, `top`. */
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
  const part = blank(right - left, bottom - top);
  draw(part, picture, -left, -top);
  return part;
}

/** A square of each 0xRRGGBB. */
export function swatches(colours: number[]): Picture {
  const columns = Math.min(colours.length, SWATCHES_PER_ROW);
  const picture = blank(columns * SWATCH_SIZE, Math.ceil(colours.length / columns) * SWATCH_SIZE);
  const view = viewOf(picture);
  for (let pixel = 0; pixel < picture.width * picture.height; pixel++) {
    const row = Math.floor(pixel / picture.width / SWATCH_SIZE);
    const colour = colours.at(row * columns + Math.floor((pixel % picture.width) / SWATCH_SIZE));
    if (colour !== undefined) view.setUint32(pixel * 4, colour * 256 + 0xff);
  }
  return picture;
}

/** Of two pictures of one size: how many pixels differ, the box around those, and a picture of them. */
export function comparePictures(
  expected: Picture,
  actual: Picture,
): { count: number; box: Box; difference: Picture } {
  const { width, height } = actual;
  const difference = blank(width, height);
  const [wanted, found, marks] = [expected, actual, difference].map(viewOf);
  const box = { left: width, top: height, right: 0, bottom: 0 };
  let count = 0;
  for (let y = 0, offset = 0; y < height; y++) {
    for (let x = 0; x < width; x++, offset += 4) {
      const pixel = found.getUint32(offset);
      if (pixel === wanted.getUint32(offset)) {
        marks.setUint32(offset, pixel & 0xff ? (pixel & ~0xff) | FAINT_ALPHA : 0);
        continue;
      }
      marks.setUint32(offset, DIFFERING);
      count++;
      box.left = Math.min(box.left, x);
      box.top = Math.min(box.top, y);
      box.right = Math.max(box.right, x + 1);
      box.bottom = y + 1;
    }
  }
  return { count, box, difference };
}
