import type { Picture } from '../../../shared/graphics.ts';
import { blankPicture } from '../../emulator/pictures.ts';
import { viewOf, type Box } from './compose.ts';

/** Pixels that differ are drawn in this colour, given as 0xRRGGBBAA. */
const DIFFERENCE_COLOUR = 0xff00aaff;
const FAINT_ALPHA = 0x38;

/** Compares two pictures of one size. Returns how many pixels differ, their bounding box, and a picture of them. */
export function comparePictures(
  expected: Picture,
  actual: Picture,
): { count: number; box: Box; difference: Picture } {
  const { width, height } = actual;
  const difference = blankPicture(width, height);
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
      marks.setUint32(offset, DIFFERENCE_COLOUR);
      count++;
      box.left = Math.min(box.left, x);
      box.top = Math.min(box.top, y);
      box.right = Math.max(box.right, x + 1);
      box.bottom = y + 1;
    }
  }
  return { count, box, difference };
}
