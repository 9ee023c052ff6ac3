import { expect, test } from 'vitest';
import { testIds } from '../../../src/shared/test-ids.ts';
import { groupStatus, groupTests, visibleRows, type RowFilter } from '../../../src/renderer/tree/rows.ts';

const titles = [
  { describe: '', name: 'stands alone' },
  { describe: 'Score', name: 'adds' },
  { describe: 'Score', name: 'carries' },
  { describe: 'sprites', name: 'adds' },
  { describe: 'Score', name: 'adds' },
];

function draw(filter: Partial<RowFilter>) {
  const rows = visibleRows(groupTests(titles), {
    text: '',
    accepts: () => true,
    isFolded: () => false,
    ...filter,
  });
  return rows.map((row) => (row.kind === 'group' ? row.describe : row.index));
}

test('consecutive tests share a group, and a test before any describe has none', () => {
  expect(draw({})).toEqual([0, 'Score', 1, 2, 'sprites', 3, 'Score', 4]);
});

test('every word of the filter must be in the describe or the name, in any case', () => {
  expect(draw({ text: ' ADDS  score' })).toEqual(['Score', 1, 'Score', 4]);
  expect(draw({ text: '.*' })).toEqual([]);
});

test('a group with no accepted test is left out', () => {
  expect(draw({ accepts: (index) => index === 3 })).toEqual(['sprites', 3]);
});

test('groups of the same name fold apart', () => {
  const first = groupTests(titles)[1].groups[0].key;
  expect(draw({ isFolded: (key) => key === first })).toEqual([0, 'Score', 'sprites', 3, 'Score', 4]);
});

test.each([
  [['passed', 'failed'], 'failed'],
  [['failed'], 'failed'],
  [['passed'], undefined],
  [['skipped', 'passed'], 'passed'],
  [['skipped', 'skipped'], 'skipped'],
])('a group of two with the verdicts %j is %s', (statuses, expected) => {
  expect(
    groupStatus(
      [0, 1],
      statuses.map((status) => ({ status })),
    ),
  ).toBe(expected);
});

test('identities tell namesakes apart and outlast reordering', () => {
  const before = testIds(titles);
  expect(new Set(before).size).toBe(titles.length);
  expect(testIds([titles[3], titles[1], titles[4]])).toEqual([before[3], before[1], before[4]]);
});

test('nested describes are groups inside groups, and a test can follow an inner group', () => {
  const nested = ['a', 'a › b', 'a › b', 'a › c › d', 'a', 'b'].map((describe) => ({ describe, name: 'n' }));
  const drawNested = (foldedKey?: string) =>
    visibleRows(groupTests(nested), { text: '', accepts: () => true, isFolded: (key) => key === foldedKey })
      .map((row) => `${row.level}:${row.kind === 'group' ? `${row.describe}(${row.tests})` : row.index}`)
      .join(' ');
  expect(drawNested()).toBe('1:a(0,1,2,3,4) 2:0 2:b(1,2) 3:1 3:2 2:c(3) 3:d(3) 4:3 2:4 1:b(5) 2:5');
  const [outer, inner] = groupTests(nested)[3].groups;
  expect(drawNested(inner.key)).toBe('1:a(0,1,2,3,4) 2:0 2:b(1,2) 3:1 3:2 2:c(3) 2:4 1:b(5) 2:5');
  expect(drawNested(outer.key)).toBe('1:a(0,1,2,3,4) 1:b(5) 2:5');
});
