/** Gives uPlot a trend's data and options. Runs are evenly spaced, since ids have gaps where other suites ran. */
import type uPlot from 'uplot';
import { grouped, hundredths } from '../../shared/format.ts';
import type { TrendPoint } from '../../shared/history.ts';
import type { Theme } from '../state/theme.svelte.ts';

const INTEGER_TICK_STEPS = [1, 10, 100, 1e3, 1e4, 1e5].flatMap((power) => [power, 2 * power, 5 * power]);
const CHARACTER_PIXELS = 7;
const AXIS_GAP_PIXELS = 16;

/**
 * The runs to draw. Cycles that include waiting cannot share a line or a scale with work, so runs without idle
 * figures have a chart of their own. It is shown while the current run is one of them.
 */
export function comparablePoints(points: TrendPoint[], current: number | undefined): TrendPoint[] {
  const anchor = points.find(({ run }) => run === current) ?? points.at(-1);
  return points.filter(({ work }) => (work === null) === (anchor?.work === null));
}

export function plottedCycles({ work, cycles }: TrendPoint): number {
  return work ?? cycles;
}

/** The series are the line, the failed runs, which stay off the line, and the current run. */
export function trendData(points: TrendPoint[], current: number | undefined): uPlot.AlignedData {
  const series = (has: (point: TrendPoint) => boolean): (number | null)[] =>
    points.map((point) => (has(point) ? plottedCycles(point) : null));
  return [
    [...points.keys()],
    series(({ failed }) => !failed),
    series(({ failed }) => failed),
    series(({ run }) => run === current),
  ];
}

export function trendOptions(
  points: TrendPoint[],
  theme: Theme,
  onhover: (point: TrendPoint | undefined) => void,
): Omit<uPlot.Options, 'width' | 'height'> {
  const [line, fail] = [theme.token('--series-1'), theme.token('--fail')];
  const axis: uPlot.Axis = {
    stroke: theme.token('--text-muted'),
    font: `11px ${theme.token('--font-mono')}`,
    ticks: { show: false },
    grid: { stroke: theme.token('--border'), width: 1 },
  };
  const dots = (look: uPlot.Series.Points): uPlot.Series => ({
    paths: () => null,
    points: { show: true, ...look },
  });

  return {
    legend: { show: false },
    padding: [12, 20, 0, 0],
    cursor: { y: false, drag: { x: false }, points: { show: false } },
    scales: {
      x: { time: false },
      // uPlot would put a flat line at the middle of a range from zero, with no tick on it.
      y: {
        range: (_, min, max) => [Math.max(0, min - margin(min, max)), max + margin(min, max)],
      },
    },
    axes: [
      {
        ...axis,
        size: 26,
        grid: { show: false },
        incrs: INTEGER_TICK_STEPS,
        values: (_, places) => places.map((place) => points[place]?.run ?? ''),
      },
      {
        ...axis,
        values: (_, cycles) => cycles.map((value) => grouped(hundredths(value))),
        size: (_, labels) =>
          AXIS_GAP_PIXELS + CHARACTER_PIXELS * Math.max(0, ...(labels ?? []).map(({ length }) => length)),
      },
    ],
    series: [
      {},
      { stroke: line, width: 1.5, spanGaps: true, points: { size: 5, fill: line } },
      dots({ size: 7, width: 1.5, stroke: fail, fill: theme.token('--surface') }),
      dots({ size: 13, width: 1.5, stroke: theme.token('--text'), fill: 'transparent' }),
    ],
    hooks: { setCursor: [({ cursor }) => onhover(points[cursor.idx ?? -1])] },
  };
}

function margin(min: number, max: number): number {
  return Math.max(2, (max - min) / 8);
}
