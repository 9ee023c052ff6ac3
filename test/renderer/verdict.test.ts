import { expect, test } from 'vitest';
import { Z80_SPEC } from '../../src/main/emulator/z80/spec.ts';
import { changedBytes, nearTheDamage, surroundings } from '../../src/renderer/verdict/overwritten.ts';
import { wholeRegisters } from '../../src/renderer/verdict/values.ts';

const variable = (
  name: string,
  before: number[],
  after: number[],
  kind: 'variable' | 'runner' = 'variable',
) => ({ name, kind, address: 0, size: before.length, before, after });

test('a long variable is shown from its first changed byte', () => {
  const shown = (after: number[]) => changedBytes(variable('v', [1, 2, 3, 4], after), 2);
  expect(shown([1, 0, 0, 0])).toEqual({ offset: 1, before: [2, 3], after: [0, 0], hasMore: true });
  expect(shown([1, 2, 3, 0])).toEqual({ offset: 2, before: [3, 4], after: [3, 0], hasMore: false });
  expect(shown([1, 2, 3, 4]).offset).toBe(0);
});

test('of many overwritten variables, those around the runner’s damaged one come first', () => {
  const variables = [...'abcdefg'].map((name) =>
    variable(name, [1], [name === 'b' ? 1 : 0], 'bf'.includes(name) ? 'runner' : 'variable'),
  );
  expect(nearTheDamage({ variables }, 3).map(({ name }) => name)).toEqual(['e', 'f', 'g']);
  expect(nearTheDamage({ variables }, 10)).toEqual(variables);
});

test('the enlarged part of the map has a margin, and stays inside the RAM', () => {
  const ram = { start: 0xc000, size: 0x2000 };
  expect(surroundings(0xc100, 60, ram)).toEqual({ start: 0xc0f6, size: 80 });
  expect(surroundings(0xc000, 0x2000, ram)).toEqual(ram);
});

test('both halves of a register are named as the whole', () => {
  expect(wholeRegisters(['a', 'd', 'e', 'ixh', 'ixl', 'sp'], Z80_SPEC.registers)).toEqual([
    'a',
    'de',
    'ix',
    'sp',
  ]);
});
