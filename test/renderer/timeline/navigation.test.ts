import { expect, test } from 'vitest';
import { nextMark } from '../../../src/renderer/timeline/next-mark.ts';
import { layOutStrip, testAt } from '../../../src/renderer/timeline/strip.ts';
import { debugTest } from '../../main/debug/sessions.ts';

test('going from event to event finds each one both ways, though they share a column', async () => {
  const { session, start, end } = debugTest(
    'call beep\ncall beep\ncall beep\nld de, 4000\n-: dec de\nld a, d\nor e\njr nz, -\nexpect.a.toBe 0',
    '',
    '.ramsection "m" appendto zest.mocks\nbeep instanceof zest.Mock\n.ends',
  );
  const load = async (from: number, to: number, columns: number) =>
    session.timelines.between(from, to, columns);
  async function walk(from: number, direction: 1 | -1): Promise<number[]> {
    const found = await nextMark(load, { from: start, to: end }, from, direction);
    return found === undefined ? [] : [found, ...(await walk(found, direction))];
  }
  const { marks } = await load(start, end, 4096);
  const moments = marks.map(({ moment }) => moment);
  expect(marks.filter(({ kind }) => kind === 'mock')).toHaveLength(3);
  expect((await load(start, end, 256)).marks.length).toBeLessThan(marks.length);
  expect(await walk(start - 1, 1)).toEqual(moments);
  expect(await walk(end, -1)).toEqual(moments.toReversed());
});

const result = (cycles: number, failure?: object) => ({
  cycles,
  frameworkCycles: 0,
  interruptCycles: 0,
  failure,
});

test('the strip leaves short and skipped tests room beside a timeout', () => {
  const spans = layOutStrip([
    result(100, { kind: 'assertion', cycle: 50 }),
    result(0),
    result(599_900, { kind: 'timeout', cycle: 9 }),
  ] as never);
  const rounded = spans.map(({ from, to, failureAt }) =>
    [from, to, failureAt].map((share) => share?.toFixed(2)),
  );
  expect(rounded).toEqual([
    ['0.00', '0.20', '0.10'],
    ['0.20', '0.40', undefined],
    ['0.40', '1.00', '1.00'],
  ]);
  expect([-0.1, 0.3, 0.5, 1.1].map((share) => testAt(spans, share))).toEqual([0, 1, 2, 2]);
  expect(layOutStrip([result(0), result(0)] as never).map(({ to }) => to)).toEqual([0.5, 1]);
});
