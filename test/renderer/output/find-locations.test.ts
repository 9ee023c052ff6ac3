import { expect, test } from 'vitest';
import { findLocations } from '../../../src/renderer/output/find-locations.ts';

test.each([
  ['  at lib/score.asm:12: wrong', [], [['lib/score.asm', 12]]],
  [
    '(a.asm:1) from <zester>/zest.asm:200',
    [],
    [
      ['a.asm', 1],
      ['<zester>/zest.asm', 200],
    ],
  ],
  ['at my tests (old).asm:7', ['my tests (old).asm'], [['my tests (old).asm', 7]]],
  ['at data.asm:3', ['a.asm'], [['data.asm', 3]]],
  ['at Makefile:3', ['Makefile'], [['Makefile', 3]]],
  ['started 12:30, ratio 1.5:1, bank:2', [], []],
])('%s', (text, known, expected) => {
  const found = findLocations(text, known);
  expect(found.map(({ location }) => [location.file, location.line])).toEqual(expected);
  expect(found.map(({ start, end }) => text.slice(start, end))).toEqual(
    expected.map((pair) => pair.join(':')),
  );
});
