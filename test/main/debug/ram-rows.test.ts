import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ramRows } from '../../../src/main/debug/timeline/ram-rows.ts';
import { RAM_ROWS, type RamRegion } from '../../../src/shared/debug.ts';

const RAM = { start: 0xc000, size: 0x2000 };
const region = (name: string, kind: RamRegion['kind'], address: number, size: number) => ({
  name,
  kind,
  address,
  size,
});

test('a variable has its own row, and the library’s state shares one', () => {
  const rows = ramRows(
    [
      region('score', 'variable', 0xc000, 3),
      region('zest.a', 'runner', 0xc003, 1),
      region('zest.b', 'runner', 0xc004, 2),
    ],
    RAM,
  );
  expect(rows.slice(0, 3)).toEqual([
    { ...region('score', 'variable', 0xc000, 3), others: 0 },
    { ...region('zest.a', 'runner', 0xc003, 3), others: 1 },
    { name: '', kind: 'unnamed', address: 0xc006, size: 0x1fa, others: 0 },
  ]);
});

test('a thousand variables do not swallow the library’s state', () => {
  const variables = Array.from({ length: 1000 }, (_, index) =>
    region(`v${index}`, 'variable', 0xc000 + index * 2, 2),
  );
  const runner = region('zest.state', 'runner', 0xc000 + 2000, 4);
  expect(ramRows([...variables, runner], RAM)).toContainEqual({ ...runner, others: 0 });
});

test('the rows cover every byte once, whatever the regions', () => {
  const anyRegion = fc.record({
    name: fc.constant('name'),
    kind: fc.constantFrom('variable', 'runner', 'mock', 'stack' as const),
    address: fc.integer({ min: 0xbf00, max: 0xe100 }),
    size: fc.integer({ min: 1, max: 40 }),
  });
  fc.assert(
    fc.property(fc.array(anyRegion, { maxLength: 300, size: 'max' }), (regions) => {
      const rows = ramRows(regions, RAM);
      expect(rows.length).toBeLessThanOrEqual(RAM_ROWS);
      expect([...rows.map(({ address }) => address), 0xe000]).toEqual([
        0xc000,
        ...rows.map(({ address, size }) => address + size),
      ]);
    }),
    { seed: 1, numRuns: 40 },
  );
});

const packed = (count, size, kindOf = () => 'variable') =>
  Array.from({ length: count }, (_, index) =>
    region(`v${index}`, kindOf(index), 0xc000 + index * size, size),
  );

test('rows are shared only when there are too many, and no more than they must be', () => {
  const sizes = (count, size, kindOf?) =>
    ramRows(packed(count, size, kindOf), { start: 0xc000, size: count * size }).map((row) => row.size);
  const alternating = (index) => (index % 2 ? 'runner' : 'variable');
  for (const kindOf of [undefined, alternating]) {
    expect(sizes(64, 1, kindOf)).toEqual(Array(64).fill(1));
    expect(sizes(128, 1, kindOf)).toEqual(Array(64).fill(2));
    expect(sizes(256, 1, kindOf)).toEqual(Array(64).fill(4));
  }
});

test('a shared row is named for its first variable, and counts the others', () => {
  const variables = packed(256, 1).filter((_, index) => index % 4 > 0);
  const [first] = ramRows(variables, { start: 0xc000, size: 256 });
  expect(first).toEqual({ name: 'v1', kind: 'variable', address: 0xc000, size: 4, others: 2 });
});

test('a region that is cut by the start of RAM, or lies below it, claims nothing more', () => {
  const [first, second] = ramRows(
    [region('cut', 'variable', 0xbfff, 0x301), region('below', 'variable', 0xbff0, 4)],
    RAM,
  );
  expect([first, second]).toMatchObject([
    { name: 'cut', size: 0x300 },
    { name: '', size: 0x100 },
  ]);
});
