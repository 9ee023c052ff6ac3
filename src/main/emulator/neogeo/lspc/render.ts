import type { Picture } from '../../../../shared/graphics.ts';
import { blankPicture, opaquePixel, pixelsOf } from '../../pictures.ts';
import type { RasterChange } from '../../raster-log.ts';
import { drawFixLine } from './fix.ts';
import { BACKDROP } from './palette.ts';
import {
  drawSpriteLine,
  isSpriteControl,
  linesOf,
  placeSprites,
  WRAP,
  type PlacedSprite,
} from './sprites.ts';
import { ACTIVE_LINES, SCREEN_WIDTH } from './timing.ts';
import type { VideoState } from './video-state.ts';

/** The fix map's first two rows are above the picture. */
const HIDDEN_FIX_LINES = 16;
const MAX_SPRITES_PER_LINE = 96;

/** Fills `indexes` with one line's colour indexes. Later sprites cover earlier ones, and the fix layer covers them all. */
function drawLine(state: VideoState, sprites: PlacedSprite[], y: number, indexes: Uint16Array): void {
  indexes.fill(BACKDROP);
  let count = 0;
  for (const sprite of sprites) {
    const line = (y - sprite.top) & WRAP;
    if (line >= linesOf(sprite)) continue;
    drawSpriteLine(state, sprite, line, indexes, sprite.x);
    if (++count === MAX_SPRITES_PER_LINE) break;
  }
  drawFixLine(state, y + HIDDEN_FIX_LINES, indexes);
}

/** Draws the present state with the raster effects of the last finished frame, which it applies to `state` itself. */
export function renderScreen(state: VideoState, changes: RasterChange[]): Picture {
  for (const { target, previous } of changes.toReversed()) state.set(target, previous);
  const byLine = Map.groupBy(changes, ({ line }) => line);
  const picture = blankPicture(SCREEN_WIDTH, ACTIVE_LINES);
  const pixels = pixelsOf(picture);
  const indexes = new Uint16Array(WRAP + 1);
  let sprites = placeSprites(state.vram);
  for (let y = 0; y < ACTIVE_LINES; y++) {
    const due = byLine.get(y) ?? [];
    for (const { target, value } of due) state.set(target, value);
    if (due.some(({ target }) => isSpriteControl(target))) sprites = placeSprites(state.vram);
    drawLine(state, sprites, y, indexes);
    const { colours } = state;
    for (let x = 0; x < SCREEN_WIDTH; x++) pixels[y * SCREEN_WIDTH + x] = opaquePixel(colours[indexes[x]]);
  }
  return picture;
}
