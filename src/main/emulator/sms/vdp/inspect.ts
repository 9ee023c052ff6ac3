/** Video memory and registers, decoded for the debugger. */
import { hex } from '../../../../shared/format.ts';
import type { PaletteEntry, Sprite, VideoInspection } from '../../../../shared/graphics.ts';
import { paint } from '../../pictures.ts';
import {
  cellAddress,
  cellAt,
  cellPixel,
  FLIP_X,
  FLIP_Y,
  ABOVE_SPRITES,
  PRIORITY,
  SECOND_PALETTE,
  TILEMAP_COLUMNS,
} from './background.ts';
import { Status } from './beam.ts';
import { decodePalette } from './palette.ts';
import { Sprites } from './sprites.ts';
import { TILE_COUNT, TILE_SIZE, tilePixel, tileRowAddress } from './tiles.ts';
import type { Vdp } from './vdp.ts';

const TILE_SHEET_COLUMNS = 32;
const COMMAND_NAMES = ['reading VRAM', 'writing VRAM', 'writing VRAM, after a register', 'writing CRAM'];

/** Returns the labels whose condition holds. */
function trueLabels(conditions: Record<string, boolean | number>): string[] {
  return Object.keys(conditions).filter((label) => conditions[label]);
}

function tilemapOf({ vram, settings }: Vdp, palette: PaletteEntry[]): VideoInspection['tilemap'] {
  const columns = TILEMAP_COLUMNS;
  const rows = settings.tilemapRows;
  const cells = Array.from({ length: columns * rows }, (_, index) => {
    const address = cellAddress(settings, index % columns, Math.floor(index / columns));
    const cell = cellAt(vram, address);
    const attributes = trueLabels({
      'flip x': cell & FLIP_X,
      'flip y': cell & FLIP_Y,
      'palette 1': cell & SECOND_PALETTE,
      priority: cell & PRIORITY,
    });
    return { address, tile: cell % TILE_COUNT, attributes };
  });
  const picture = paint(columns * TILE_SIZE, rows * TILE_SIZE, (x, y) => {
    const cell = cellAt(vram, cells[(y >> 3) * columns + (x >> 3)].address);
    return palette[cellPixel(vram, cell, x & 7, y & 7) & ~ABOVE_SPRITES].rgb;
  });
  return { picture, columns, rows, cells };
}

function spritesOf({ vram, settings }: Vdp, palette: PaletteEntry[]): Sprite[] {
  const table = new Sprites(vram, settings);
  const attributes = trueLabels({ '8x16': settings.spriteHeight > TILE_SIZE, zoomed: settings.spriteZoom });
  return Array.from({ length: table.count() }, (_, index) => {
    const tile = table.tileOf(index);
    const picture = paint(TILE_SIZE, settings.spriteHeight, (x, y) => {
      const colour = tilePixel(vram, tileRowAddress(tile, y), x);
      return colour === 0 ? null : palette[16 + colour].rgb;
    });
    return { index, x: table.xOf(index), y: table.yOf(index), tile, attributes, picture };
  });
}

/** A tile has no palette of its own, so it is shown in the second one if a sprite or a cell uses it that way. */
function tilesOf(vdp: Vdp, palette: PaletteEntry[], inSecondPalette: Set<number>): VideoInspection['tiles'] {
  const height = (TILE_COUNT / TILE_SHEET_COLUMNS) * TILE_SIZE;
  const picture = paint(TILE_SHEET_COLUMNS * TILE_SIZE, height, (x, y) => {
    const tile = (y >> 3) * TILE_SHEET_COLUMNS + (x >> 3);
    const colour = tilePixel(vdp.vram, tileRowAddress(tile, y & 7), x & 7);
    return palette[inSecondPalette.has(tile) ? 16 + colour : colour].rgb;
  });
  return { picture, tileSize: TILE_SIZE, count: TILE_COUNT };
}

function registersOf(vdp: Vdp): VideoInspection['registers'] {
  const { settings } = vdp;
  const { status } = vdp.beam;
  const meanings = [
    trueLabels({
      'mode 4': settings.isMode4,
      'TMS9918 mode (not drawn)': !settings.isMode4,
      'line interrupts': settings.hasLineInterrupts,
      'sprites shifted left': settings.shiftsSpritesLeft,
      'left column hidden': settings.hidesLeftColumn,
      'top rows locked': settings.locksTopRows,
      'right columns locked': settings.locksRightColumns,
    }).join(', '),
    trueLabels({
      [`display ${settings.isDisplayOn ? 'on' : 'off'}`]: true,
      'frame interrupts': settings.hasFrameInterrupts,
      [`${settings.activeLines} lines`]: true,
      [`8x${settings.spriteHeight} sprites`]: true,
      zoomed: settings.spriteZoom,
    }).join(', '),
    `tilemap at ${hex(settings.tilemapAddress, 16)}`,
    'unused in mode 4',
    'unused in mode 4',
    `sprite table at ${hex(settings.spriteTableAddress, 16)}`,
    `sprite tiles from ${settings.firstSpriteTile}`,
    `backdrop is colour ${settings.backdropColour}`,
    `horizontal scroll ${settings.scrollX}`,
    `vertical scroll ${settings.scrollY}`,
    `line counter reloads with ${settings.lineCounterReload}`,
  ];
  const flags = trueLabels({
    VBlank: status & Status.frame,
    'sprite overflow': status & Status.overflow,
    'sprite collision': status & Status.collision,
  });
  const halfWritten = vdp.awaitsSecondByte ? ', waiting for the second byte of a command' : '';
  return [
    ...meanings.map((meaning, index) => ({ name: `R${index}`, value: settings.registers[index], meaning })),
    { name: 'status', value: status, meaning: flags.join(', ') || 'no flags' },
    { name: 'address', value: vdp.address, meaning: COMMAND_NAMES[vdp.command] + halfWritten },
    { name: 'buffer', value: vdp.readBuffer, meaning: 'what the data port reads next' },
    { name: 'line counter', value: vdp.beam.lineCounter, meaning: `the beam is on line ${vdp.beam.line}` },
  ];
}

export function inspectVdp(vdp: Vdp): VideoInspection {
  const palette = decodePalette(vdp.cram);
  const tilemap = tilemapOf(vdp, palette);
  const sprites = spritesOf(vdp, palette);
  const isTall = vdp.settings.spriteHeight > TILE_SIZE;
  const inSecondPalette = new Set(sprites.flatMap(({ tile }) => (isTall ? [tile, tile + 1] : [tile])));
  for (const { tile, attributes } of tilemap.cells) {
    if (attributes.includes('palette 1')) inSecondPalette.add(tile);
    else inSecondPalette.delete(tile);
  }
  return {
    tiles: tilesOf(vdp, palette, inSecondPalette),
    tilemap,
    sprites,
    palette,
    registers: registersOf(vdp),
  };
}
