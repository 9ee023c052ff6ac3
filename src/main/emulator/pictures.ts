import type { Picture } from '../../shared/graphics.ts';

/** Returns a picture whose pixels are all transparent. */
export function blankPicture(width: number, height: number): Picture {
  return { width, height, rgba: new Uint8Array(width * height * 4) };
}

/** `rgb` is 0xRRGGBB. */
export function setPixel({ width, rgba }: Picture, x: number, y: number, rgb: number): void {
  const at = (y * width + x) * 4;
  rgba[at] = rgb >> 16;
  rgba[at + 1] = rgb >> 8;
  rgba[at + 2] = rgb;
  rgba[at + 3] = 0xff;
}

/** Returns a view of a picture with one element for each pixel. It takes the values that `opaquePixel` gives. */
export function pixelsOf({ rgba }: Picture): Int32Array {
  return new Int32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);
}

/** Converts 0xRRGGBB to a pixel's four bytes as one little-endian number. */
export function opaquePixel(rgb: number): number {
  return 0xff000000 | ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16);
}

/** `colourAt` gives 0xRRGGBB, or null for a transparent pixel. */
export function paint(
  width: number,
  height: number,
  colourAt: (x: number, y: number) => number | null,
): Picture {
  const picture = blankPicture(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const rgb = colourAt(x, y);
      if (rgb !== null) setPixel(picture, x, y, rgb);
    }
  }
  return picture;
}
