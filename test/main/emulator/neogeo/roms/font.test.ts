import { expect, test } from 'vitest';
import { fixRow } from '../../../../../src/main/emulator/neogeo/lspc/tiles.ts';
import { cartridgeSource } from '../../../../support/neo-geo.ts';
import { buildSource } from '../../../../support/suites.ts';

const range = (length, first = 0) => Array.from({ length }, (_, index) => first + index);
const ASCII = range(95, 0x20);

let font;
function drawing(tile) {
  font ??= buildSource(cartridgeSource('')).otherRoms.fix;
  return range(8).map((y) =>
    range(8)
      .map((x) => ' #.'[(fixRow(font, tile, y) >> (x * 4)) & 0xf] ?? '?')
      .join(''),
  );
}

test('draws a letter in colour 1 on colour 2, the right way round', () => {
  expect(drawing(0x46)).toEqual([
    '.######.',
    '.##.....',
    '.##.....',
    '.####...',
    '.##.....',
    '.##.....',
    '.##.....',
    '........',
  ]);
});

test('has a drawing of its own for each character', () => {
  const drawings = ASCII.map((code) => drawing(code).join(''));
  expect(new Set(drawings).size).toBe(95);
  expect(drawings.join('')).toMatch(/^[#.]+$/);
});

test('has the halves of each tall character in banks $100 and $200', () => {
  for (const code of ASCII) {
    const doubled = drawing(code).flatMap((row) => [row, row]);
    expect([...drawing(0x100 + code), ...drawing(0x200 + code)]).toEqual(doubled);
  }
  expect(drawing(0x120).join('')).toBe('.'.repeat(64));
});

test('leaves every other tile clear', () => {
  const drawn = range(0x1000).filter((tile) => drawing(tile).join('').trim() !== '');
  expect(drawn).toEqual([0, 0x100, 0x200].flatMap((bank) => ASCII.map((code) => bank + code)));
});
