import fc from 'fast-check';
import { expect, test } from 'vitest';
import { columnAt, columnsOf, nextDrop } from '../../../src/renderer/frame-chart/columns.ts';
import type { FrameStatus } from '../../../src/shared/frame-load.ts';

/** A digit is a frame's work, `D` is a dropped frame and `L` a loading one. */
function loadsOf(drawing: string, first = 0) {
  const frames = [...drawing];
  return {
    first,
    work: frames.map((frame) => (/\d/.test(frame) ? Number(frame) : 10)),
    status: frames.map((frame): FrameStatus =>
      frame === 'D' ? 'dropped' : frame === 'L' ? 'loading' : 'ok',
    ),
  };
}

test('a column shows its first dropped frame, or else its busiest that is not loading', () => {
  expect(columnsOf(loadsOf('1319' + '9DLD' + 'L2L1' + 'LL', 100), { from: 100, to: 114 }, 7)).toEqual([
    { from: 100, to: 104, worst: 103, dropped: 0, loading: 0 },
    { from: 104, to: 108, worst: 105, dropped: 2, loading: 1 },
    { from: 108, to: 112, worst: 109, dropped: 0, loading: 2 },
    { from: 112, to: 114, worst: 112, dropped: 0, loading: 2 },
  ]);
});

test('one dropped frame of 36,000 has a bar at any width and zoom that has it in view', () => {
  const frame = fc.integer({ min: 0, max: 35_999 });
  const margin = fc.double({ min: 0, max: 36_000, noNaN: true });
  fc.assert(
    fc.property(
      frame,
      margin,
      margin,
      fc.integer({ min: 50, max: 2000 }),
      (dropped, before, after, width) => {
        const loads = loadsOf('9'.repeat(dropped) + 'D' + 'L'.repeat(35_999 - dropped));
        const view = { from: Math.max(0, dropped - before), to: Math.min(36_000, dropped + 1 + after) };
        const columns = columnsOf(loads, view, width);
        expect(columns.filter((column) => column.dropped > 0).map(({ worst }) => worst)).toEqual([dropped]);
        expect(columns.length).toBeLessThanOrEqual(width / 2 + 2);
        expect(columns[0].from).toBeLessThanOrEqual(view.from);
        expect(columns.at(-1)!.to).toBeGreaterThanOrEqual(view.to);
      },
    ),
    { seed: 14, numRuns: 30 },
  );
});

test('the pointer takes a dropped column within its reach, and otherwise the one under it', () => {
  const columns = columnsOf(loadsOf('1111D111'), { from: 0, to: 8 }, 100);
  expect(columnAt(columns, 2.6, 2)?.worst).toBe(4);
  expect(columnAt(columns, 2.4, 2)?.worst).toBe(2);
  expect(columnAt(columns, 3.9, 0.1)?.worst).toBe(3);
});

test('the next drop is the start of the next streak, wrapping round', () => {
  const loads = loadsOf('1DDD1L1D1', 10);
  expect([10, 11, 17].map((frame) => nextDrop(loads, frame, 1))).toEqual([11, 17, 11]);
  expect([11, 13, 17].map((frame) => nextDrop(loads, frame, -1))).toEqual([17, 11, 11]);
  expect(nextDrop(loadsOf('1L1'), 0, 1)).toBeUndefined();
});
