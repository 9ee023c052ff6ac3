import { IN_FRONT, SCREEN_WIDTH } from './background.ts';
import type { VdpSettings } from './settings.ts';
import { opaquePixels, TILE_SIZE, tilePixel, tileRowAddress } from './tiles.ts';

const SPRITE_COUNT = 64;
const SPRITES_PER_LINE = 8;
/** As a Y coordinate in the 192-line mode, it ends the table. */
const END_OF_TABLE = 0xd0;
/** From the Y coordinates to the pairs of X coordinate and tile. */
const X_AND_TILE_OFFSET = 0x80;

export const NO_COLLISION = -1;

/** The sprite table in VRAM, and the sprites that it puts on one line. */
export class Sprites {
  /** Whether the selected line has more sprites than the VDP can show. */
  overflows = false;

  private readonly vram: Uint8Array;
  private readonly settings: VdpSettings;
  private selectedCount = 0;
  private readonly selectedX = new Int16Array(SPRITES_PER_LINE);
  private readonly selectedRows = new Uint16Array(SPRITES_PER_LINE);

  constructor(vram: Uint8Array, settings: VdpSettings) {
    this.vram = vram;
    this.settings = settings;
  }

  /** The number of sprites before the end of the table. */
  count(): number {
    const { vram, settings } = this;
    if (settings.activeLines !== 192) return SPRITE_COUNT;
    const table = settings.spriteTableAddress;
    let count = 0;
    while (count < SPRITE_COUNT && vram[table + count] !== END_OF_TABLE) count++;
    return count;
  }

  /** The stored coordinate. The sprite starts on the line after it. */
  yOf(sprite: number): number {
    return this.vram[this.settings.spriteTableAddress + sprite];
  }

  /** The stored coordinate. */
  xOf(sprite: number): number {
    return this.vram[this.settings.spriteTableAddress + X_AND_TILE_OFFSET + sprite * 2];
  }

  /** A tall sprite starts at an even tile. */
  tileOf(sprite: number): number {
    const { settings } = this;
    const tile = this.vram[settings.spriteTableAddress + X_AND_TILE_OFFSET + sprite * 2 + 1];
    return settings.firstSpriteTile | (settings.spriteHeight > TILE_SIZE ? tile & ~1 : tile);
  }

  /** Finds the first eight sprites on a line, for `firstCollision` and `draw`. */
  selectLine(line: number): void {
    const { vram } = this;
    const { spriteZoom, spriteHeight, spriteTableAddress, shiftsSpritesLeft } = this.settings;
    const count = this.count();
    this.selectedCount = 0;
    this.overflows = false;
    for (let sprite = 0; sprite < count && !this.overflows; sprite++) {
      // Coordinates wrap, so a sprite can hang over the top of the screen.
      const row = ((line - 1 - vram[spriteTableAddress + sprite]) & 0xff) >> spriteZoom;
      if (row >= spriteHeight) continue;
      if (this.selectedCount === SPRITES_PER_LINE) {
        this.overflows = true;
      } else {
        this.selectedX[this.selectedCount] = this.xOf(sprite) - (shiftsSpritesLeft ? TILE_SIZE : 0);
        this.selectedRows[this.selectedCount++] = tileRowAddress(this.tileOf(sprite), row);
      }
    }
  }

  /** The leftmost column where two of the selected sprites both have a pixel, or `NO_COLLISION`. */
  firstCollision(): number {
    const { selectedX, selectedCount } = this;
    const width = TILE_SIZE << this.settings.spriteZoom;
    let first = SCREEN_WIDTH;
    for (let one = 1; one < selectedCount; one++) {
      if (opaquePixels(this.vram, this.selectedRows[one]) === 0) continue;
      for (let other = 0; other < one; other++) {
        const end = Math.min(selectedX[one], selectedX[other]) + width;
        for (let x = Math.max(0, selectedX[one], selectedX[other]); x < end && x < first; x++) {
          if (this.colourAt(one, x) !== 0 && this.colourAt(other, x) !== 0) first = x;
        }
      }
    }
    return first < SCREEN_WIDTH ? first : NO_COLLISION;
  }

  /** Draws the selected sprites over a line of background. The earliest in the table ends up on top. */
  draw(pixels: Uint8Array): void {
    const width = TILE_SIZE << this.settings.spriteZoom;
    for (let selected = this.selectedCount - 1; selected >= 0; selected--) {
      const left = this.selectedX[selected];
      for (let x = Math.max(0, left); x < left + width && x < SCREEN_WIDTH; x++) {
        const colour = this.colourAt(selected, x);
        if (colour !== 0 && !(pixels[x] & IN_FRONT)) pixels[x] = 16 + colour;
      }
    }
  }

  private colourAt(selected: number, x: number): number {
    const column = (x - this.selectedX[selected]) >> this.settings.spriteZoom;
    return tilePixel(this.vram, this.selectedRows[selected], column);
  }
}
