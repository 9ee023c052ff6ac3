import { crc32 } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { rgbOf } from '../../../../src/main/emulator/neogeo/lspc/palette.ts';
import { shrinkTable } from '../../../../src/main/emulator/neogeo/lspc/shrink.ts';
import { bootCartridge, FRAME } from '../../../support/neo-geo.ts';

/** Tile 1 has colour 1 in its top left corner, and colour 2 at the right end of its second row. */
const fix = new Uint8Array(0x2000);
fix[32 + 0x10] = 0x01;
fix[32 + 0x08 + 1] = 0x20;
/** Tile 1 has colour 1 in its top left corner. Tile 2 is all colour 4. */
const [c1, c2] = [new Uint8Array(256), new Uint8Array(256)];
c1[64 + 32] = 0x01;
for (let row = 0; row < 32; row++) c2[128 + row * 2] = 0xff;

const FILES = { 'zester.json': '{ "roms": ["art"] }', 'art/a.s1': fix, 'art/a.c1': c1, 'art/a.c2': c2 };
const COLOURS = { 0xff0000: 'red', 0x00ff00: 'green', 0xffffff: 'white' };

/** Runs writes of [address, word] to VRAM. Colours 1, 2 and 4 of palette 1 are red, green and white. */
function show(writes, mode = 8) {
  const { machine, runTo } = bootCartridge(
    ` move.w #${mode},REG_LSPCMODE\n move.l #RED<<16|GREEN,PALETTES+34\n move.w #WHITE,PALETTES+40\n` +
      writes.map(([address, word]) => ` move.l #(${address})<<16|(${word}),REG_VRAMADDR`).join('\n'),
    {},
    FILES,
  );
  runTo('Done');
  return machine;
}

function litPixels(machine) {
  const { rgba, width } = machine.renderScreen();
  const lit = [];
  for (let at = 0; at < rgba.length; at += 4) {
    const colour = COLOURS[(rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2]];
    if (colour) lit.push(`${(at / 4) % width},${Math.floor(at / 4 / width)} ${colour}`);
  }
  return lit;
}

const sprite = (index, { tile = 1, flags = 0, shrink = 0xfff, x = 20, y = 10, chained = false } = {}) => [
  [index * 64, tile],
  [index * 64 + 1, 0x100 | flags],
  [0x8000 + index, shrink],
  [0x8200 + index, chained ? 0x40 : (((496 - y) & 0x1ff) << 7) | 1],
  [0x8400 + index, (x & 0x1ff) << 7],
];

describe('the picture', () => {
  test('has the fix map from its third row on', () => {
    expect(litPixels(show([['FIXMAP+32*3+2', 0x1001]]))).toEqual(['24,0 red', '31,1 green']);
  });

  test.each([
    [0, '20,10 red'],
    [1, '35,10 red'],
    [2, '20,25 red'],
  ])('flips a sprite with flags %i', (flags, pixel) => {
    expect(litPixels(show(sprite(1, { flags })))).toEqual([pixel]);
  });

  test('puts a chained sprite beside a shrunk one', () => {
    const lit = litPixels(show([...sprite(1, { tile: 2, shrink: 0x37f }), ...sprite(2, { chained: true })]));
    expect(lit.filter((pixel) => pixel.endsWith('white'))).toHaveLength(4 * 8);
    expect(lit.filter((pixel) => pixel.endsWith('red'))).toEqual(['24,10 red']);
  });

  test('wraps a sprite around the top left corner', () => {
    expect(litPixels(show(sprite(1, { tile: 2, x: -15, y: -15 })))).toEqual(['0,0 white']);
  });

  test('puts later sprites over earlier ones, and the fix layer over both', () => {
    const lit = litPixels(show([...sprite(1, { tile: 2 }), ...sprite(2), ['FIXMAP+32*3+4', 0x1001]]));
    expect(lit.filter((pixel) => !pixel.endsWith('white'))).toEqual([
      '20,10 red',
      '24,16 red',
      '31,17 green',
    ]);
  });

  test('has at most 96 sprites on a line', () => {
    const row = Array.from({ length: 97 }, (_, index) => sprite(index + 1, { x: index }));
    expect(litPixels(show(row.flat()))).toHaveLength(96);
  });

  test('steps animated tiles', () => {
    const machine = show(sprite(1, { tile: 0, flags: 4 }), 0);
    const counts = [0, 1, 2].map((frame) => (machine.runUntil(frame * FRAME), litPixels(machine).length));
    expect(counts).toEqual([0, 1, 256]);
  });
});

test('the inspection names what is set', () => {
  const video = show([
    ...sprite(5, { flags: 1, shrink: 0x7ff, x: -4 }),
    ['FIXMAP+33', 0x1001],
  ]).inspectVideo();
  expect(video.sprites).toMatchObject([
    { index: 5, x: -4, y: 10, tile: 1, attributes: ['palette 1', '1 tile', 'flip x', 'shrink $7FF'] },
  ]);
  expect(video.sprites[0].picture).toMatchObject({ width: 8, height: 16 });
  expect(video.tilemap.cells[41]).toEqual({ address: 0x7021 * 2, tile: 1, attributes: ['palette 1'] });
  expect(video.palette[17]).toEqual({ raw: 0x4f00, rgb: 0xff0000 });
  expect(video.tiles.count).toBe(256);
});

test('the dark bit and the shadow dim a colour', () => {
  expect([rgbOf(0x7fff), rgbOf(0xffff), rgbOf(0x7fff, true)]).toEqual([0xffffff, 0xfbfbfb, 0x8e8e8e]);
});

test("the shrink table has the checksum of the console's L0 ROM", () => {
  expect(crc32(Buffer.concat([shrinkTable(), shrinkTable()]))).toBe(0x5a86cff2);
});
