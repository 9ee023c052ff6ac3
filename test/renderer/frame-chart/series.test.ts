import { expect, test } from 'vitest';
import { averagesOf, withSeriesRanked } from '../../../src/renderer/frame-chart/series.ts';
import type { FrameChart } from '../../../src/shared/frame-load.ts';

const CHART: FrameChart = {
  timing: { clockRate: 6000, cyclesPerLine: 10, linesPerFrame: 10, activeLines: 8 },
  first: 5,
  work: [100, 30, 50],
  status: ['loading', 'ok', 'ok'],
  series: [
    { name: 'unpack', kind: 'routine', work: [100, 0, 0] },
    { name: 'draw', kind: 'routine', work: [0, 10, 20] },
    { name: '(other)', kind: 'other', work: [0, 20, 30] },
  ],
};

test('work done while loading does not rank a band, and the rest stays on top', () => {
  expect(withSeriesRanked(CHART).series.map(({ name }) => name)).toEqual(['draw', 'unpack', '(other)']);
});

test('the legend averages a range, idle time first, and leaves out what did not run in it', () => {
  expect(averagesOf(CHART, { from: 6, to: 7 }).map(({ series, average }) => [series?.name, average])).toEqual(
    [
      [undefined, 60],
      ['(other)', 25],
      ['draw', 15],
    ],
  );
});
