import { describe, expect, test } from 'vitest';
import { range } from '../../../src/main/script/range.ts';
import { TestTree } from '../../../src/main/script/test-tree.ts';

const nothing = () => {};

function planned(declare, grep?) {
  const tree = new TestTree(() => undefined);
  declare(tree);
  return tree.close(grep);
}
const selected = (declare, grep?) =>
  planned(declare, grep).flatMap(({ title, isSelected }) => (isSelected ? [title.name] : []));

describe('the tests that run', () => {
  const nested = (outer, inner) => (tree) => {
    tree.it('a', nothing);
    (tree.describe[outer] ?? tree.describe)('Group', () => {
      tree.it('b', nothing);
      (tree.it[inner] ?? tree.it)('c', nothing);
    });
  };

  test.each([
    ['', '', ['a', 'b', 'c']],
    ['', 'skip', ['a', 'b']],
    ['', 'only', ['c']],
    ['only', '', ['b', 'c']],
    ['only', 'only', ['c']],
    ['only', 'skip', ['b']],
    ['skip', 'only', ['a']],
  ])('in a describe marked "%s" with a test marked "%s"', (outer, inner, names) => {
    expect(selected(nested(outer, inner))).toEqual(names);
  });

  test('are narrowed by grep, in any letter case', () => {
    expect(selected(nested('', ''), 'group B')).toEqual(['b']);
  });
});

test('each names a test for every row, and passes the row on', () => {
  const tree = new TestTree(() => undefined);
  tree.it.each([[1, 'x']])('%i and %s, row %# of 100%%', (...row) => row);
  tree.it.each([{ at: { x: 5 } }])('$at.x is not $ff', (row) => row.at.x);
  tree.describe.each(range(7, 8))('%d', (n) => tree.describe('inner', () => tree.it('t', () => n)));
  expect(tree.tests.map(({ title, body }) => [title.describe, title.name, body()])).toEqual([
    ['', '1 and x, row 0 of 100%', [1, 'x']],
    ['', '5 is not $ff', 5],
    ['7 › inner', 't', 7],
  ]);
});

test.each([
  [({ it }) => it('t'), /has no function/],
  [({ it }) => it(nothing), /takes a name first/],
  [({ it }) => it('t', nothing, 0), /timeout/],
  [({ it }) => it.each([])('t', nothing), /has no rows/],
  [({ it }) => it.each([1], 't', nothing), /must be called again/],
  [
    ({ it }) =>
      it.each`
        a | b
      `,
    /takes a list of rows/,
  ],
  [({ describe }) => describe('d', nothing), /has no tests/],
  [({ describe, it }) => describe('d', async () => it('t', nothing)), /"d" returned a promise/],
  [({ afterEach }) => afterEach(), /takes a function/],
])('a declaration that would check nothing is refused: %s', (declare, message) => {
  expect(() => planned(declare)).toThrow(message);
});

test('range counts up to its end, and refuses what is not whole or is too long', () => {
  expect([range(3), range(-1, 1), range(0)]).toEqual([[0, 1, 2], [-1, 0], []]);
  for (const bounds of [[], [1.5], [undefined], [0, 9, 2], [2 ** 32]])
    expect(() => range(...bounds)).toThrow(/range/);
});
