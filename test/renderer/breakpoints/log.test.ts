import fc from 'fast-check';
import { expect, test } from 'vitest';
import { EMPTY_LOG, withStep } from '../../../src/renderer/breakpoints/log.ts';

/** In this model, a range's log point writes a line at every moment that its `origin` divides. */
const linesOf = ({ origin, from, to }) =>
  Array.from({ length: to - from }, (_, offset) => from + offset)
    .filter((moment) => moment % origin === 0)
    .map((moment) => ({ moment, breakpoint: 0, text: `every ${origin}` }));

test('after any steps, the log counts each moment once, by its latest step, and holds at most 1,000 lines', async () => {
  const anyStep = fc.tuple(fc.integer({ min: 1, max: 3 }), fc.nat(3000), fc.integer({ min: 3, max: 2500 }));
  await fc.assert(
    fc.asyncProperty(fc.array(anyStep, { minLength: 1, maxLength: 6 }), async (steps) => {
      let log = EMPTY_LOG;
      let whole = [];
      for (const [origin, from, length] of steps) {
        const range = { origin, from, to: from + length, breakpoints: [] };
        const lines = linesOf(range);
        const result = { logs: lines.slice(0, 1000), droppedLogs: Math.max(0, lines.length - 1000) };
        log = await withStep(log, range, result, async (ranges) => ranges.flatMap(linesOf).length);
        whole = [
          ...whole.filter(({ moment }) => moment < range.from),
          ...lines,
          ...whole.filter(({ moment }) => moment >= range.to),
        ];

        expect(log.total).toBe(whole.length);
        expect(log.lines.length).toBeLessThanOrEqual(1000);
        expect(log.lines.filter(({ moment }) => moment >= from && moment < range.to)).toEqual(result.logs);
      }
      expect(log.ranges.flatMap(linesOf)).toEqual(whole);
    }),
    { seed: 1, numRuns: 30 },
  );
});
