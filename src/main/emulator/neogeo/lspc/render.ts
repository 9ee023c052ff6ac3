import type { Picture } from '../../../../shared/graphics.ts';
import { blankPicture, setPixel } from '../../pictures.ts';
import { BACKDROP } from './palette.ts';
import type { VideoState } from './video-state.ts';
import { drawSpriteLine, linesOf, placeSprites, WRAP } from './sprites.ts';
import { fixPixel } from './tiles.ts';
import { ACTIVE_LINES, SCREEN_WIDTH } from './timing.ts';

export const FIX_COLUMNS = 40;
export const FIX_ROWS = 32;
const FIX_MAP = 0x7000;
/** The fix map's first two rows are above the picture. */
const HIDDEN_FIX_LINES = 16;
const SPRITES_PER_LINE = 96;

/** The map runs down each column in turn. */
export function fixAddress(column: number, row: number): number {
  return FIX_MAP + column * FIX_ROWS + row;
}

export function backdropPicture(state: VideoState, width: number, height: number): Picture {
  const picture = blankPicture(width, height);
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) setPixel(picture, x, y, state.colours[BACKDROP]);
  return picture;
}

/** `entry` is as in the map: a palette in the top four bits, and a tile. */
export function drawFixTile(
  state: VideoState,
  picture: Picture,
  entry: number,
  left: number,
  top: number,
): void {
  for (let y = 0; y < 8; y++) {
    for (let x = 0; x < 8; x++) {
      const pixel = fixPixel(state.fixRom, entry & 0xfff, x, y);
      if (pixel !== 0) setPixel(picture, left + x, top + y, state.colours[(entry >> 12) * 16 + pixel]);
    }
  }
}

export function drawFix(state: VideoState, picture: Picture, skippedLines: number): void {
  for (let top = 0; top < picture.height; top += 8) {
    for (let column = 0; column < FIX_COLUMNS; column++) {
      drawFixTile(state, picture, state.vram[fixAddress(column, (top + skippedLines) / 8)], column * 8, top);
    }
  }
}

/** Later sprites cover earlier ones, and the fix layer covers them all. */
export function renderScreen(state: VideoState): Picture {
  const picture = backdropPicture(state, SCREEN_WIDTH, ACTIVE_LINES);
  const sprites = placeSprites(state.vram);
  for (let y = 0; y < ACTIVE_LINES; y++) {
    const onLine = sprites.filter((sprite) => ((y - sprite.top) & WRAP) < linesOf(sprite));
    for (const sprite of onLine.slice(0, SPRITES_PER_LINE)) {
      drawSpriteLine(state, sprite, (y - sprite.top) & WRAP, (distance, colour) => {
        const x = (sprite.x + distance) & WRAP;
        if (x < SCREEN_WIDTH) setPixel(picture, x, y, state.colours[colour]);
      });
    }
  }
  drawFix(state, picture, HIDDEN_FIX_LINES);
  return picture;
}
