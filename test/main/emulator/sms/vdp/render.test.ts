import { describe, expect, test } from 'vitest';
import { inspectVdp } from '../../../../../src/main/emulator/sms/vdp/inspect.ts';
import { renderScreen } from '../../../../../src/main/emulator/sms/vdp/render.ts';
import { rgbAt, VdpBench } from '../../../../support/master-system.ts';

const [FLIP_X, FLIP_Y, SECOND_PALETTE, PRIORITY] = [0x200, 0x400, 0x800, 0x1000];

/** Each palette entry holds its own number. Tile 1 is a dot of colour 1, and tile 2 a block of colour 2. */
function scene() {
  return new VdpBench()
    .cram(0, ...Array(32).keys())
    .tile(1, ['1'])
    .solidTile(2, 2);
}

/** Where each palette entry but 0 shows, as `x,y` or as the corners of its bounding box. */
function drawn({ vdp }: VdpBench) {
  const picture = renderScreen(vdp);
  const boxes = new Map<number, number[]>();
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      const rgb = rgbAt(picture, x, y);
      if (rgb === 0) continue;
      const entry = ((rgb >> 16) & 3) | (((rgb >> 8) & 3) << 2) | ((rgb & 3) << 4);
      const [left, top, right] = boxes.get(entry) ?? [x, y, x];
      boxes.set(entry, [Math.min(left, x), top, Math.max(right, x), y]);
    }
  }
  const describe = ([left, top, right, bottom]) =>
    [...new Set([`${left},${top}`, `${right},${bottom}`])].join(' to ');
  return Object.fromEntries([...boxes].map(([entry, box]) => [entry, describe(box)]));
}

describe('the background', () => {
  test.each([
    ['plain', 1, { 1: '16,24' }],
    ['flipped in x', 1 | FLIP_X, { 1: '23,24' }],
    ['flipped in y', 1 | FLIP_Y, { 1: '16,31' }],
    ['in the second palette', 2 | SECOND_PALETTE, { 18: '16,24 to 23,31' }],
    ['with a tile above 255', 0x101, { 12: '17,25' }],
  ])('a cell %s', (_, entry, expected) => {
    expect(drawn(scene().tile(0x101, ['0', '0c']).cell(2, 3, entry))).toEqual(expected);
  });

  test('register 2 moves the tilemap', () => {
    expect(drawn(scene().register(2, 0xf9).cell(1, 1, 1, 0x2000))).toEqual({ 1: '8,8' });
  });

  test.each([
    ['right, wrapping', 248, 0, { 1: '8,24' }],
    ['right by less than a cell, uncovering the backdrop', 3, 0, { 1: '19,24', 16: '0,0 to 2,191' }],
    ['up', 0, 5, { 1: '16,19' }],
    ['up, wrapping at 224', 0, 100, { 1: '16,148' }],
  ])('scrolls %s', (_, x, y, expected) => {
    expect(drawn(scene().cell(2, 3, 1).register(8, x).register(9, y))).toEqual(expected);
  });

  test('the top two rows and the right eight columns can be locked', () => {
    const rows = scene().tile(3, ['3']).cell(0, 1, 1).cell(0, 2, 3).register(8, 16).register(0, 0x46);
    expect(drawn(rows)).toEqual({ 1: '0,8', 3: '16,16' });
    const columns = scene().tile(3, ['3']).cell(24, 2, 1).cell(23, 2, 3).register(9, 16).register(0, 0x86);
    expect(drawn(columns)).toEqual({ 1: '192,16', 3: '184,0' });
  });

  test('the backdrop hides the left column, or everything while the display is off', () => {
    const bench = scene()
      .cell(0, 0, 2)
      .sprites([[4, 50, 2]])
      .register(7, 5);
    expect(drawn(bench.register(0, 0x26))).toEqual({ 18: '8,50 to 11,57', 21: '0,0 to 7,191' });
    expect(drawn(bench.register(1, 0x80))).toEqual({ 21: '0,0 to 255,191' });
  });
});

describe('sprites', () => {
  test.each([
    ['plain', [10, 20, 2], {}, { 18: '10,20 to 17,27' }],
    ['with clear pixels', [10, 20, 1], {}, { 17: '10,20' }],
    ['over the top right corner', [252, -3, 2], {}, { 18: '252,0 to 255,4' }],
    ['shifted left', [4, 20, 2], { 0: 0x0e }, { 18: '0,20 to 3,27' }],
    ['tall, from an even tile', [10, 20, 3], { 1: 0xc2 }, { 18: '10,20 to 17,27', 19: '10,28' }],
    ['zoomed', [10, 20, 2], { 1: 0xc1 }, { 18: '10,20 to 25,35' }],
    ['from the second half of the tiles', [10, 20, 1], { 6: 0xff }, { 20: '10,20' }],
  ])('one %s', (_, sprite, registers, expected) => {
    const bench = scene().tile(3, ['3']).tile(0x101, ['4']).sprites([sprite]);
    for (const [register, value] of Object.entries(registers)) bench.register(Number(register), value);
    expect(drawn(bench)).toEqual(expected);
  });

  test('the earlier one is on top', () => {
    const bench = scene()
      .solidTile(3, 3)
      .sprites([
        [10, 20, 2],
        [14, 20, 3],
      ]);
    expect(drawn(bench)).toEqual({ 18: '10,20 to 17,27', 19: '18,20 to 21,27' });
  });

  test('a line shows only the first eight', () => {
    const eight = Array(8).fill([0, 20, 0]);
    expect(drawn(scene().sprites([...eight, [100, 24, 2]]))).toEqual({ 18: '100,28 to 107,31' });
  });

  test('only the opaque pixels of a priority cell cover them', () => {
    const bench = scene().sprites([[16, 24, 2]]);
    expect(drawn(bench.cell(2, 3, 1))).toEqual({ 18: '16,24 to 23,31' });
    expect(drawn(bench.cell(2, 3, 1 | PRIORITY))).toEqual({ 1: '16,24', 18: '16,24 to 23,31' });
  });

  test('a Y of $D0 ends the table only in the 192-line mode', () => {
    const bench = scene().sprites([
      [0, 0xd1, 0],
      [10, 20, 1],
    ]);
    expect(drawn(bench)).toEqual({});
    // This tilemap is clear of the sprite table.
    expect(drawn(bench.register(2, 0xf7).register(1, 0xd0))).toEqual({ 17: '10,20' });
  });
});

describe('taller modes', () => {
  test.each([
    [224, 0xd0],
    [240, 0xc8],
  ])('%i lines have a tilemap of 32 rows at $3700', (height, mode) => {
    const bench = scene().register(1, mode).cell(2, 31, 1, 0x3700).register(9, 32);
    expect(renderScreen(bench.vdp).height).toBe(height);
    expect(drawn(bench)).toEqual({ 1: '16,216' });
  });

  test('need M2, and not both of M1 and M3', () => {
    expect(renderScreen(scene().register(0, 0x04).register(1, 0xd0).vdp).height).toBe(192);
    expect(renderScreen(scene().register(1, 0xd8).vdp).height).toBe(192);
  });
});

describe('raster effects', () => {
  /** A column of dots, one on each row, with line interrupts on. */
  function splitScene() {
    const bench = scene().register(0, 0x16).register(10, 0);
    for (let row = 0; row < 24; row++) bench.cell(0, row, 1);
    return bench;
  }

  test('a palette change shows from the next line', () => {
    const bench = splitScene().at(95, 100).cram(1, 3).at(200).cram(1, 1);
    expect(drawn(bench)).toEqual({ 1: '0,0 to 0,88', 3: '0,96 to 0,184' });
  });

  test.each([
    [226, 96],
    [227, 104],
  ])('a scroll in cycle %i of line 95 first moves the row on line %i', (cycle, line) => {
    const picture = renderScreen(splitScene().at(95, cycle).register(8, 8).at(200).vdp);
    expect([line - 8, line].map((y) => rgbAt(picture, 8, y))).toEqual([0, 0x550000]);
  });

  test('a vertical scroll does not split the picture', () => {
    const bench = splitScene().at(95).register(9, 4).at(200);
    expect(drawn(bench)).toEqual({ 1: '0,4 to 0,180' });
  });

  test('a program that ignores the beam gets its present state', () => {
    const bench = splitScene().register(0, 0x06).at(95).cram(1, 3).at(200);
    expect(drawn(bench)).toEqual({ 3: '0,0 to 0,184' });
  });
});

test('a Game Gear shows the middle 160 by 144 in 12-bit colour', () => {
  const { vdp } = new VdpBench({ isGameGear: true }).cram(2, 0x21, 0x0f).tile(1, ['1']).cell(6, 3, 1);
  const picture = renderScreen(vdp);
  expect(picture).toMatchObject({ width: 160, height: 144 });
  expect([rgbAt(picture, 0, 0), rgbAt(picture, 1, 0)]).toEqual([0x1122ff, 0]);
});

test('inspection decodes the cells, sprites, tiles, palette and registers', () => {
  const bench = scene()
    .cell(2, 3, 1 | FLIP_X | PRIORITY)
    .sprites([[10, 20, 2]]);
  const { tilemap, sprites, tiles, palette, registers } = inspectVdp(bench.vdp);
  expect(tilemap.cells[3 * 32 + 2]).toEqual({ address: 0x38c4, tile: 1, attributes: ['flip x', 'priority'] });
  expect(rgbAt(tilemap.picture, 23, 24)).toBe(0x550000);
  expect(sprites).toMatchObject([{ index: 0, x: 10, y: 19, tile: 2 }]);
  expect([8, 16].map((x) => rgbAt(tiles.picture, x, 0))).toEqual([palette[1].rgb, palette[18].rgb]);
  expect(palette[0x1b]).toEqual({ raw: 0x1b, rgb: 0xffaa55 });
  expect(registers[5].meaning).toBe('sprite table at $3F00');
});
