import type { VdpSettings } from './settings.ts';
import { TILE_COUNT, TILE_SIZE, tilePixel, tileRowAddress } from './tiles.ts';

export const SCREEN_WIDTH = 256;
export const TILEMAP_COLUMNS = 32;

/** These are the attribute bits of a tilemap entry. The tile number is below them. */
export const FLIP_X = 0x0200;
export const FLIP_Y = 0x0400;
export const SECOND_PALETTE = 0x0800;
export const PRIORITY = 0x1000;

/** This bit is added to a pixel's palette index when sprites go behind the pixel. */
export const ABOVE_SPRITES = 0x20;

const LOCKED_LINES = 16;
const FIRST_LOCKED_COLUMN = 24;

export function cellAddress(settings: VdpSettings, column: number, row: number): number {
  return settings.tilemapAddress + (row * TILEMAP_COLUMNS + column) * 2;
}

export function cellAt(vram: Uint8Array, address: number): number {
  return vram[address] | (vram[address + 1] << 8);
}

/** Returns the palette index of a pixel of a tilemap entry, with `ABOVE_SPRITES` if it has priority. */
export function cellPixel(vram: Uint8Array, cell: number, x: number, y: number): number {
  const rowAddress = tileRowAddress(cell % TILE_COUNT, cell & FLIP_Y ? 7 - y : y);
  const colour = tilePixel(vram, rowAddress, cell & FLIP_X ? 7 - x : x);
  return colour | (cell & SECOND_PALETTE ? 16 : 0) | (cell & PRIORITY && colour !== 0 ? ABOVE_SPRITES : 0);
}

/** Fills `pixels` with one line of palette indexes. */
export function drawBackground(
  vram: Uint8Array,
  settings: VdpSettings,
  line: number,
  pixels: Uint8Array,
): void {
  const scrollX = settings.locksTopRows && line < LOCKED_LINES ? 0 : settings.scrollX;
  const fineX = scrollX % TILE_SIZE;
  // The VDP fetches 32 cells a line, so fine scrolling uncovers a gap on the left.
  pixels.fill(settings.backdropColour, 0, fineX);
  for (let column = 0; column < TILEMAP_COLUMNS; column++) {
    const scrollY = settings.locksRightColumns && column >= FIRST_LOCKED_COLUMN ? 0 : settings.scrollY;
    const y = (line + scrollY) % (settings.tilemapRows * TILE_SIZE);
    const mapColumn = (column - (scrollX >> 3)) & (TILEMAP_COLUMNS - 1);
    const cell = cellAt(vram, cellAddress(settings, mapColumn, y >> 3));
    const left = column * TILE_SIZE + fineX;
    for (let x = 0; x < TILE_SIZE && left + x < SCREEN_WIDTH; x++) {
      pixels[left + x] = cellPixel(vram, cell, x, y % TILE_SIZE);
    }
  }
}
