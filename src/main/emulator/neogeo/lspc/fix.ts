/** The fix layer is a map of 8 by 8 tiles that does not scroll. */
import { fixRow } from './tiles.ts';
import type { VideoState } from './video-state.ts';

export const FIX_COLUMNS = 40;
export const FIX_ROWS = 32;
const FIX_MAP = 0x7000;

/** The map runs down each column in turn. */
export function fixAddress(column: number, row: number): number {
  return FIX_MAP + column * FIX_ROWS + row;
}

/**
 * Puts the colour indexes of one row of a tile into `indexes`, from `left` on, and leaves its clear pixels out. `entry`
 * is as in the map: a palette in the top four bits, and a tile.
 */
export function drawFixRow(
  state: VideoState,
  entry: number,
  y: number,
  indexes: Uint16Array,
  left: number,
): void {
  for (let row = fixRow(state.fixRom, entry & 0xfff, y), x = left; row !== 0; row >>>= 4, x++)
    if (row & 0xf) indexes[x] = (entry >> 12) * 16 + (row & 0xf);
}

/** `line` counts from the top of the map. */
export function drawFixLine(state: VideoState, line: number, indexes: Uint16Array): void {
  for (let column = 0; column < FIX_COLUMNS; column++)
    drawFixRow(state, state.vram[fixAddress(column, line >> 3)], line & 7, indexes, column * 8);
}
