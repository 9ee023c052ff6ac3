import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { findRamOverlaps } from '../../../../src/main/debug/warnings/ram-overlap.ts';
import { buildSource, runSource, suiteSource } from '../../../support/suites.ts';

const read = (name) => readFileSync(join(import.meta.dirname, '../../../cases/programs', name), 'utf8');
const messagesOf = (source) => findRamOverlaps(buildSource(source)).map(({ message }) => message);

test('sections in two banks of work RAM overlap', () => {
  expect(findRamOverlaps(buildSource(read('ram-overlap.asm')))).toEqual([
    {
      kind: 'ram-overlap',
      message:
        'RAM section "two" shares 1 byte at $C000 with "one". They are in banks 0 and 1, but work RAM has no banks',
      address: 0xc000,
      location: { file: 'suite.asm', line: 16 },
      count: 1,
    },
  ]);
});

test('neighbours in one bank do not overlap, and nor do the banks of cartridge RAM', () => {
  expect(messagesOf(read('ram-overlap.asm').replace('.bank 1 slot 1', '.bank 0 slot 0'))).toEqual([]);
  expect(messagesOf(read('ram-overlap.asm').replace('$c000', '$8000'))).toEqual([]);
});

test('a section in the mirror overlaps what is under it, even itself', () => {
  const mirrored = '.ramsection "m" slot 1 orga $e010 force keep\nmirrored dsb 4\n.ends';
  expect(messagesOf(`${read('ram-free.asm')}\n${mirrored}`)).toEqual([
    'RAM section "r" shares 4 bytes from $C010 with "m", through the mirror of work RAM',
  ]);
  expect(messagesOf(read('ram-free.asm').replace('8000', '8194'))).toEqual([
    'RAM section "r" shares 2 bytes from $C000 with itself, through the mirror of work RAM',
  ]);
  expect(messagesOf(read('ram-free.asm').replace('8000', '8192'))).toEqual([]);
});

test('in a suite, the first test that runs gets the warning, unless the rule is off', () => {
  const section = (bank) =>
    `.ramsection "s${bank}" bank ${bank} slot zest.RAM_SLOT orga $d000 force keep\nv${bank} db\n.ends\n`;
  const source = suiteSource('it.skip "s"\nit "t"\nnop\nit "u"\nnop', section(0) + section(1));
  const kindsOf = (settings) =>
    runSource(source, settings).tests.map(({ warnings }) => warnings.map(({ kind }) => kind));
  expect(kindsOf({})).toEqual([[], ['ram-overlap'], []]);
  expect(kindsOf({ ignoredWarnings: ['ram-overlap'] })).toEqual([[], [], []]);
});
