import { counted, hex, signed } from '../../../../shared/format.ts';
import type { Picture, Sprite, TilemapCell, VideoInspection } from '../../../../shared/graphics.ts';
import { blankPicture, setPixel } from '../../pictures.ts';
import { drawFixLine, drawFixRow, FIX_COLUMNS, FIX_ROWS, fixAddress } from './fix.ts';
import { ModeBit, Request, type Lspc } from './lspc.ts';
import { BACKDROP } from './palette.ts';
import type { VideoState } from './video-state.ts';
import {
  drawSpriteLine,
  linesOf,
  placeSprites,
  TileBit,
  tileOf,
  WRAP,
  type PlacedSprite,
} from './sprites.ts';
import { FIX_TILE_BYTES } from './tiles.ts';
import { ACTIVE_LINES, SCREEN_WIDTH } from './timing.ts';

const TILES_PER_ROW = 32;
const MAX_FIX_TILES = 0x1000;

function labelsOfBits(bits: number, labels: Record<number, string>): string[] {
  return Object.entries(labels).flatMap(([bit, label]) => (bits & Number(bit) ? [label] : []));
}

/** `drawLine` puts a line's colour indexes over `background`. Where an index stays 0, the picture is transparent. */
function drawLines(
  { colours }: VideoState,
  picture: Picture,
  background: number,
  drawLine: (y: number, indexes: Uint16Array) => void,
): void {
  const indexes = new Uint16Array(picture.width);
  for (let y = 0; y < picture.height; y++) {
    drawLine(y, indexes.fill(background));
    for (let x = 0; x < picture.width; x++)
      if (indexes[x] !== 0) setPixel(picture, x, y, colours[indexes[x]]);
  }
}

/** Draws the tiles of the S ROM in the first palette. */
function inspectTiles(state: VideoState): VideoInspection['tiles'] {
  const count = Math.min(MAX_FIX_TILES, Math.ceil(state.fixRom.length / FIX_TILE_BYTES));
  const picture = blankPicture(TILES_PER_ROW * 8, Math.ceil(count / TILES_PER_ROW) * 8);
  drawLines(state, picture, BACKDROP, (y, indexes) => {
    const first = (y >> 3) * TILES_PER_ROW;
    for (let column = 0; column < TILES_PER_ROW && first + column < count; column++)
      drawFixRow(state, first + column, y & 7, indexes, column * 8);
  });
  return { picture, tileSize: 8, count };
}

function inspectFix(state: VideoState): VideoInspection['tilemap'] {
  const picture = blankPicture(FIX_COLUMNS * 8, FIX_ROWS * 8);
  drawLines(state, picture, BACKDROP, (y, indexes) => drawFixLine(state, y, indexes));
  const cells = Array.from({ length: FIX_COLUMNS * FIX_ROWS }, (_, cell): TilemapCell => {
    const word = fixAddress(cell % FIX_COLUMNS, Math.floor(cell / FIX_COLUMNS));
    const entry = state.vram[word];
    return {
      address: word * 2,
      tile: entry & 0xfff,
      attributes: entry >> 12 ? [`palette ${entry >> 12}`] : [],
    };
  });
  return { picture, columns: FIX_COLUMNS, rows: FIX_ROWS, cells };
}

/** The tile and its attributes are those at the sprite's top. */
function inspectSprite(state: VideoState, sprite: PlacedSprite): Sprite {
  const { index, x, top, shrinkX, shrinkY } = sprite;
  const picture = blankPicture(shrinkX + 1, linesOf(sprite));
  drawLines(state, picture, 0, (y, indexes) => drawSpriteLine(state, sprite, y, indexes, 0));
  const { tile, attributes } = tileOf(state, index, 0);
  const labels = [
    `palette ${attributes >> 8}`,
    counted(sprite.height, 'tile'),
    ...labelsOfBits(attributes, {
      [TileBit.flipX]: 'flip x',
      [TileBit.flipY]: 'flip y',
      [TileBit.animate4 | TileBit.animate8]: 'animated',
    }),
    ...(sprite.isChained ? ['chained'] : []),
    ...(shrinkX < 0xf || shrinkY < 0xff ? [`shrink ${hex(shrinkX * 256 + shrinkY, 12)}`] : []),
  ];
  const onScreen = (position: number, limit: number): number =>
    position < limit ? position : position - WRAP - 1;
  return {
    index,
    x: onScreen(x, SCREEN_WIDTH),
    y: onScreen(top, ACTIVE_LINES),
    tile,
    attributes: labels,
    picture,
  };
}

function inspectRegisters({
  address,
  modulo,
  mode,
  timerReload,
  pending,
}: Lspc): VideoInspection['registers'] {
  const settings = labelsOfBits(mode, {
    [ModeBit.timerInterrupt]: 'timer interrupt on',
    [ModeBit.reloadOnWrite]: 'reload on write',
    [ModeBit.reloadOnVblank]: 'reload at VBlank',
    [ModeBit.reloadOnZero]: 'reload at zero',
  });
  const animation =
    mode & ModeBit.noAnimation ? 'no animation' : `animate every ${counted((mode >> 8) + 1, 'frame')}`;
  const requests = labelsOfBits(pending, {
    [Request.reset]: 'reset',
    [Request.timer]: 'timer',
    [Request.vblank]: 'VBlank',
  });
  return [
    { name: 'REG_VRAMADDR', value: address, meaning: `word ${hex(address, 16)}` },
    { name: 'REG_VRAMMOD', value: modulo, meaning: `step ${signed(modulo, 16)} after a write` },
    { name: 'REG_LSPCMODE', value: mode, meaning: [animation, ...settings].join(', ') },
    { name: 'Timer', value: timerReload, meaning: counted(timerReload + 1, 'pixel') },
    { name: 'REG_IRQACK', value: pending, meaning: `waiting: ${requests.join(', ') || 'nothing'}` },
  ];
}

export function inspectLspc(lspc: Lspc, state: VideoState): VideoInspection {
  const { colours } = state;
  return {
    tiles: inspectTiles(state),
    tilemap: inspectFix(state),
    sprites: placeSprites(state.vram).map((sprite) => inspectSprite(state, sprite)),
    palette: Array.from(state.palette, (raw, index) => ({ raw, rgb: colours[index] })),
    registers: inspectRegisters(lspc),
  };
}
