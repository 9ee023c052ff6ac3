import { counted, hex, signed } from '../../../../shared/format.ts';
import type { Sprite, TilemapCell, VideoInspection } from '../../../../shared/graphics.ts';
import { blankPicture, setPixel } from '../../pictures.ts';
import { ModeBit, Request, type Lspc } from './lspc.ts';
import { backdropPicture, drawFix, drawFixTile, FIX_COLUMNS, FIX_ROWS, fixAddress } from './render.ts';
import type { Scene } from './scene.ts';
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
const MOST_FIX_TILES = 0x1000;

function wordsFor(bits: number, words: Record<number, string>): string[] {
  return Object.entries(words).flatMap(([bit, word]) => (bits & Number(bit) ? [word] : []));
}

/** The S ROM, in the first palette. */
function inspectTiles(scene: Scene): VideoInspection['tiles'] {
  const count = Math.min(MOST_FIX_TILES, Math.ceil(scene.fixRom.length / FIX_TILE_BYTES));
  const picture = backdropPicture(scene, TILES_PER_ROW * 8, Math.ceil(count / TILES_PER_ROW) * 8);
  for (let tile = 0; tile < count; tile++) {
    drawFixTile(scene, picture, tile, (tile % TILES_PER_ROW) * 8, Math.floor(tile / TILES_PER_ROW) * 8);
  }
  return { picture, tileSize: 8, count };
}

function inspectFix(scene: Scene): VideoInspection['tilemap'] {
  const picture = backdropPicture(scene, FIX_COLUMNS * 8, FIX_ROWS * 8);
  drawFix(scene, picture, 0);
  const cells = Array.from({ length: FIX_COLUMNS * FIX_ROWS }, (_, cell): TilemapCell => {
    const word = fixAddress(cell % FIX_COLUMNS, Math.floor(cell / FIX_COLUMNS));
    const entry = scene.vram[word];
    return {
      address: word * 2,
      tile: entry & 0xfff,
      attributes: entry >> 12 ? [`palette ${entry >> 12}`] : [],
    };
  });
  return { picture, columns: FIX_COLUMNS, rows: FIX_ROWS, cells };
}

/** The tile and its attributes are those at the sprite's top. */
function inspectSprite(scene: Scene, sprite: PlacedSprite): Sprite {
  const { index, x, top, shrinkX, shrinkY } = sprite;
  const picture = blankPicture(shrinkX + 1, linesOf(sprite));
  for (let line = 0; line < picture.height; line++) {
    drawSpriteLine(scene, sprite, line, (column, colour) =>
      setPixel(picture, column, line, scene.colours[colour]),
    );
  }
  const { tile, attributes } = tileOf(scene, index, 0);
  const words = [
    `palette ${attributes >> 8}`,
    counted(sprite.height, 'tile'),
    ...wordsFor(attributes, {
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
    attributes: words,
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
  const settings = wordsFor(mode, {
    [ModeBit.timerInterrupt]: 'timer interrupt on',
    [ModeBit.reloadOnWrite]: 'reload on write',
    [ModeBit.reloadOnVblank]: 'reload at VBlank',
    [ModeBit.reloadOnZero]: 'reload at zero',
  });
  const animation =
    mode & ModeBit.noAnimation ? 'no animation' : `animate every ${counted((mode >> 8) + 1, 'frame')}`;
  const requests = wordsFor(pending, {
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

export function inspectLspc(lspc: Lspc, scene: Scene): VideoInspection {
  return {
    tiles: inspectTiles(scene),
    tilemap: inspectFix(scene),
    sprites: placeSprites(scene.vram).map((sprite) => inspectSprite(scene, sprite)),
    palette: Array.from(scene.palette, (raw, index) => ({ raw, rgb: scene.colours[index] })),
    registers: inspectRegisters(lspc),
  };
}
