/**
 * Sprites are columns one tile wide. Four sprite control blocks in VRAM describe them: SCB1 has their tiles, SCB2 their
 * shrink values, SCB3 their Y positions and heights, and SCB4 their X positions.
 */
import type { VideoState } from './video-state.ts';
import { SHOWN_COLUMNS, shrinkTable } from './shrink.ts';
import { spriteHalfRow } from './tiles.ts';

const SCB2 = 0x8000;
const SCB3 = 0x8200;
const SCB4 = 0x8400;
const SPRITE_COUNT = 381;
const STICKY = 0x40;
const MAX_HEIGHT = 32;
/** Coordinates have nine bits. */
export const WRAP = 0x1ff;
/** Y counts upwards, and has this value on the first line of the picture. */
const TOP_Y = 496;

export const TileBit = { flipX: 1, flipY: 2, animate4: 4, animate8: 8 } as const;

export interface PlacedSprite {
  index: number;
  x: number;
  /** The sprite starts on this line of the picture. */
  top: number;
  /** The height is in tiles. Above 32, the shrunk graphics repeat. */
  height: number;
  shrinkX: number;
  shrinkY: number;
  isChained: boolean;
}

/**
 * Returns the sprites that have a height. A chained (sticky) one takes its position, height and vertical shrink from
 * the one before.
 */
export function placeSprites(vram: Uint16Array): PlacedSprite[] {
  const sprites: PlacedSprite[] = [];
  let last: PlacedSprite = { index: 0, x: 0, top: 0, height: 0, shrinkX: 0, shrinkY: 0, isChained: false };
  for (let index = 0; index < SPRITE_COUNT; index++) {
    const shrink = vram[SCB2 + index];
    const vertical = vram[SCB3 + index];
    const isChained = (vertical & STICKY) !== 0;
    last = {
      index,
      x: isChained ? (last.x + last.shrinkX + 1) & WRAP : vram[SCB4 + index] >> 7,
      top: isChained ? last.top : (TOP_Y - (vertical >> 7)) & WRAP,
      height: isChained ? last.height : vertical & 0x3f,
      shrinkX: (shrink >> 8) & 0xf,
      shrinkY: isChained ? last.shrinkY : shrink & 0xff,
      isChained,
    };
    if (last.height > 0) sprites.push(last);
  }
  return sprites;
}

/** Whether a change to this word of VRAM can change what `placeSprites` returns. */
export function isSpriteControl(address: number): boolean {
  return address >= SCB2 && address < SCB4 + SPRITE_COUNT;
}

export function linesOf(sprite: PlacedSprite): number {
  return Math.min(sprite.height, MAX_HEIGHT) * 16;
}

/** Returns the row of the full-sized sprite that one of its 512 lines shows. The lower half mirrors the upper. */
function rowOf({ height, shrinkY }: PlacedSprite, line: number): number {
  let isMirrored = line > 0xff;
  let step = isMirrored ? line ^ WRAP : line;
  if (height > MAX_HEIGHT) {
    const period = (shrinkY + 1) * 2;
    step %= period;
    if (step > shrinkY) [step, isMirrored] = [period - 1 - step, !isMirrored];
  }
  return shrinkTable()[shrinkY * 256 + step] ^ (isMirrored ? WRAP : 0);
}

/** Returns one of a sprite's 32 tiles, with auto-animation applied. */
export function tileOf(
  state: VideoState,
  sprite: number,
  slot: number,
): { tile: number; attributes: number } {
  const attributes = state.vram[sprite * 64 + slot * 2 + 1];
  const stored = ((attributes & 0xf0) << 12) | state.vram[sprite * 64 + slot * 2];
  const animated = attributes & TileBit.animate8 ? 7 : attributes & TileBit.animate4 ? 3 : 0;
  const tile = state.animation === null ? stored : (stored & ~animated) | (state.animation & animated);
  return { tile, attributes };
}

/** Puts the colour indexes of one of a sprite's lines into `indexes`, from `left` on, and leaves its clear pixels out. */
export function drawSpriteLine(
  state: VideoState,
  sprite: PlacedSprite,
  line: number,
  indexes: Uint16Array,
  left: number,
): void {
  const row = rowOf(sprite, line);
  const { tile, attributes } = tileOf(state, sprite.index, row >> 4);
  const y = (row & 0xf) ^ (attributes & TileBit.flipY ? 0xf : 0);
  const leftHalf = spriteHalfRow(state.spriteRom, tile, y, true);
  const rightHalf = spriteHalfRow(state.spriteRom, tile, y, false);
  if ((leftHalf | rightHalf) === 0) return;
  const flip = attributes & TileBit.flipX ? 0xf : 0;
  const columns = SHOWN_COLUMNS[sprite.shrinkX];
  for (let x = 0; x < columns.length; x++) {
    const column = columns[x] ^ flip;
    const pixel = ((column < 8 ? leftHalf : rightHalf) >> ((column & 7) * 4)) & 0xf;
    if (pixel !== 0) indexes[(left + x) & WRAP] = (attributes >> 8) * 16 + pixel;
  }
}
