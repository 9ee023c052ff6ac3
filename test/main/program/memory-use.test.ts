import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { memoryUseOf, memoryUseOfSections } from '../../../src/main/program/memory-use.ts';
import { NEO_GEO_GAME } from '../../support/neo-geo-game.ts';
import { buildSource, lineOf, suiteSource } from '../../support/suites.ts';

test('counts overlapping sections once, and splits one that crosses banks', () => {
  const sections = [
    { name: 'wide', site: 0x3f00, size: 0x200 },
    { name: 'patch', site: 0x3f10, size: 4 },
  ];
  const { rom } = memoryUseOfSections({ ...buildSource(suiteSource('')), sections });
  expect(rom.slice(0, 2).map(({ used, blocks }) => [used, blocks.map(({ offset }) => offset)])).toEqual([
    [0x100, [0x3f00, 0x3f10]],
    [0x100, [0]],
  ]);
});

test('maps the RAM that 68000 source reserves, counting an overlay once and a mirror as its original', () => {
  const source = `${NEO_GEO_GAME}
    org $100000
score: ds.b 3
lives: ds.w 1
    org $100005
overlay: ds.b 3
    org $110100
mirrored: dc.b [16]?
`;
  const block = (name, offset, size) => ({
    name,
    offset,
    size,
    location: { file: 'suite.asm', line: lineOf(source, `${name}:`) },
  });
  expect(buildSource(source).memoryUse.ram).toEqual([
    {
      bank: 0,
      address: 0x100000,
      size: 0x10000,
      used: 8 + 16,
      blocks: [block('score', 0, 6), block('overlay', 5, 3), block('mirrored', 0x100, 16)],
    },
  ]);
});

const read = (name) => readFileSync(join(import.meta.dirname, '../../cases/programs', name), 'utf8');
const ramOf = (source) =>
  buildSource(source).memoryUse.ram.map(({ address, size, used }) => [address, size, used]);

test("counts work RAM from the console's size, whatever the slots and banks", () => {
  expect(ramOf(read('ram-free.asm'))).toEqual([[0xc000, 8192, 8000]]);
  expect(ramOf(read('ram-free.asm').replace('8000', '9000'))).toEqual([[0xc000, 8192, 8192]]);
  expect(ramOf(read('ram-overlap.asm'))).toEqual([[0xc000, 8192, 1]]);
});

test('keeps cartridge RAM apart, by bank, and splits a slot that runs on into work RAM', () => {
  expect(ramOf(read('ram-overlap.asm').replace('$c000', '$8000'))).toEqual([
    [0x8000, 8192, 1],
    [0x8000, 8192, 1],
  ]);
  expect(ramOf(read('ram-free.asm').replace('$c000', '$b000'))).toEqual([
    [0xb000, 4096, 4096],
    [0xc000, 8192, 8000 - 4096],
  ]);
});

test('corrects a stored run that counted its RAM by slot', () => {
  const program = buildSource(read('ram-free.asm'));
  const ram = [{ ...program.memoryUse.ram[0], size: 0x4000 }];
  expect(memoryUseOf({ ...program, memoryUse: { ...program.memoryUse, ram } })).toEqual(program.memoryUse);
});
