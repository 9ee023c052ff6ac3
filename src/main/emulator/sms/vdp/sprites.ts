import { ABOVE_SPRITES, SCREEN_WIDTH } from './background.ts';
import type { VdpSettings } from './settings.ts';
import { opaquePixels, TILE_SIZE, tilePixel, tileRowAddress } from './tiles.ts';

const SPRITE_COUNT = 64;
const SPRITES_PER_LINE = 8;
/** In the 192-line mode, this Y coordinate ends the sprite table. */
const END_OF_TABLE = 0xd0;
/** The pairs of X coordinate and tile start this many bytes after the Y coordinates. */
const X_AND_TILE_OFFSET = 0x80;

export const NO_COLLISION = -1;

/** The sprite table in VRAM, and the sprites that it puts on each line. */
export class Sprites {
  private readonly vram: Uint8Array;
  private readonly settings: VdpSettings;
  /** For each line, these hold how many sprites are on it, and the first eight of them. */
  private readonly lineCounts = new Uint8Array(256);
  private readonly lineSprites = new Uint8Array(256 * SPRITES_PER_LINE);
  private areLinesStale = true;
  private selectedCount = 0;
  private readonly selectedX = new Int16Array(SPRITES_PER_LINE);
  private readonly selectedRows = new Uint16Array(SPRITES_PER_LINE);

  constructor(vram: Uint8Array, settings: VdpSettings) {
    this.vram = vram;
    this.settings = settings;
  }

  /** Call this when a register changes, or when all of VRAM is replaced. */
  invalidate(): void {
    this.areLinesStale = true;
  }

  vramChanged(address: number): void {
    const sprite = address - this.settings.spriteTableAddress;
    if (sprite >= 0 && sprite < SPRITE_COUNT) this.invalidate();
  }

  /** Returns the number of sprites before the end of the table. */
  count(): number {
    const { vram, settings } = this;
    if (settings.activeLines !== 192) return SPRITE_COUNT;
    const table = settings.spriteTableAddress;
    let count = 0;
    while (count < SPRITE_COUNT && vram[table + count] !== END_OF_TABLE) count++;
    return count;
  }

  /** Returns Y as it is stored. The sprite starts on the line after that. */
  yOf(sprite: number): number {
    return this.vram[this.settings.spriteTableAddress + sprite];
  }

  /** Returns X as it is stored, before any shift to the left. */
  xOf(sprite: number): number {
    return this.vram[this.settings.spriteTableAddress + X_AND_TILE_OFFSET + sprite * 2];
  }

  /** A tall sprite starts at an even tile. */
  tileOf(sprite: number): number {
    const { settings } = this;
    const tile = this.vram[settings.spriteTableAddress + X_AND_TILE_OFFSET + sprite * 2 + 1];
    return settings.firstSpriteTile | (settings.spriteHeight > TILE_SIZE ? tile & ~1 : tile);
  }

  countOn(line: number): number {
    if (this.areLinesStale) this.sortIntoLines();
    return this.lineCounts[line];
  }

  overflows(line: number): boolean {
    return this.countOn(line) > SPRITES_PER_LINE;
  }

  /** Picks the sprites that a line shows, for `firstCollision` and `draw`. */
  selectLine(line: number): void {
    const { spriteZoom, shiftsSpritesLeft } = this.settings;
    this.selectedCount = Math.min(this.countOn(line), SPRITES_PER_LINE);
    for (let selected = 0; selected < this.selectedCount; selected++) {
      const sprite = this.lineSprites[line * SPRITES_PER_LINE + selected];
      const row = ((line - 1 - this.yOf(sprite)) & 0xff) >> spriteZoom;
      this.selectedX[selected] = this.xOf(sprite) - (shiftsSpritesLeft ? TILE_SIZE : 0);
      this.selectedRows[selected] = tileRowAddress(this.tileOf(sprite), row);
    }
  }

  /** Returns the leftmost column where two of the selected sprites both have a pixel, or else `NO_COLLISION`. */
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
        if (colour !== 0 && !(pixels[x] & ABOVE_SPRITES)) pixels[x] = 16 + colour;
      }
    }
  }

  private sortIntoLines(): void {
    const { settings, lineCounts, lineSprites } = this;
    const height = settings.spriteHeight << settings.spriteZoom;
    const count = settings.isMode4 ? this.count() : 0;
    lineCounts.fill(0);
    for (let sprite = 0; sprite < count; sprite++) {
      const top = this.yOf(sprite) + 1;
      for (let row = 0; row < height; row++) {
        // Coordinates wrap, so a sprite can hang over the top of the screen.
        const line = (top + row) & 0xff;
        const position = lineCounts[line]++;
        if (position < SPRITES_PER_LINE) lineSprites[line * SPRITES_PER_LINE + position] = sprite;
      }
    }
    this.areLinesStale = false;
  }

  private colourAt(selected: number, x: number): number {
    const column = (x - this.selectedX[selected]) >> this.settings.spriteZoom;
    return tilePixel(this.vram, this.selectedRows[selected], column);
  }
}
