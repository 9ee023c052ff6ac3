import type { FrameChart } from '../../shared/frame-load.ts';
import { cyclesPerFrame, type VideoTiming } from '../../shared/systems.ts';
import { isChosen, type Chosen } from '../profile/chosen.ts';
import type { Colouring } from '../profile/colours.ts';
import type { Painter, Token } from '../timeline/painter.ts';
import { fractionOf, ticks, type Span } from '../timeline/scale.ts';
import type { Column } from './columns.ts';

/** These are the heights, in CSS pixels, of the lane of marks above the bars and of the ruler below them. */
export const MARKS_HEIGHT = 14;
export const RULER_HEIGHT = 18;
/** Ticks are at least this many pixels apart, which leaves room for `36,000`. */
const TICK_ROOM = 64;
/** Bars of at least this many pixels have a gap between them. */
const MIN_GAPPED_WIDTH = 5;
const HATCH_PITCH = 6;
const DIMMED = 0.25;

interface ChartState {
  chart: FrameChart;
  columns: Column[];
  /** This is the whole run, of which the painter's view is a part. */
  whole: Span;
  height: number;
  colourOf: Colouring;
  chosen?: Chosen;
}

/** Returns the levels of work, in scanlines, that have a line across the chart. */
export function budgetsOf({ linesPerFrame, activeLines }: VideoTiming): { name: string; lines: number }[] {
  return [
    { name: 'Budget', lines: linesPerFrame },
    { name: 'VBlank', lines: linesPerFrame - activeLines },
  ];
}

export function paintChart(painter: Painter, state: ChartState): void {
  const { timing } = state.chart;
  const barsHeight = state.height - MARKS_HEIGHT - RULER_HEIGHT;
  // Whatever the bars leave uncovered is idle time.
  painter.ink('--surface-hover').box(0, painter.width, MARKS_HEIGHT, barsHeight);
  paintBars(painter, state, barsHeight);
  paintLoading(painter, state.columns, barsHeight);
  for (const { lines } of budgetsOf(timing)) {
    const y = MARKS_HEIGHT + barsHeight * (1 - lines / timing.linesPerFrame);
    painter.ink('--text', 0.7);
    if (lines === timing.linesPerFrame) painter.box(0, painter.width, y - 1, 1);
    else for (let x = 0; x < painter.width; x += 8) painter.box(x, x + 4, y, 1);
  }
  paintDrops(painter, state.columns);
  paintRuler(painter, state);
}

function paintBars(
  painter: Painter,
  { chart, columns, colourOf, chosen }: ChartState,
  barsHeight: number,
): void {
  const dims = chart.series.some((series) => isChosen(series, chosen));
  const pixelsPerCycle = barsHeight / cyclesPerFrame(chart.timing);
  // Any work at all gets one pixel, so that a light frame does not look like a missing one.
  const heightOf = (work: number): number => (work > 0 ? Math.max(1, Math.round(work * pixelsPerCycle)) : 0);
  const stacked = columns.map(() => 0);
  for (const series of chart.series) {
    useColour(painter, colourOf(series));
    painter.context.globalAlpha = dims && !isChosen(series, chosen) ? DIMMED : 1;
    columns.forEach(({ from, to, worst }, index) => {
      const bottom = heightOf(stacked[index]);
      stacked[index] += series.work[worst - chart.first];
      const top = heightOf(stacked[index]);
      const [left, right] = [painter.x(from), painter.x(to)];
      const gap = right - left >= MIN_GAPPED_WIDTH ? 1 : 0;
      if (top > bottom) painter.box(left, right - gap, MARKS_HEIGHT + barsHeight - top, top - bottom);
    });
  }
}

/** A canvas takes any CSS colour but a variable, which the painter has to look up. */
function useColour(painter: Painter, colour: string): void {
  const token = /^var\((.+)\)$/.exec(colour)?.[1];
  if (token) painter.ink(token as Token);
  else painter.context.fillStyle = colour;
}

/** Loading frames get a flat bar in the lane of marks, and their own bars are faded and hatched. */
function paintLoading(painter: Painter, columns: Column[], barsHeight: number): void {
  const { context } = painter;
  const hatched = new Path2D();
  for (const { from, to, loading } of columns) {
    const [left, right] = [painter.x(from), painter.x(to)];
    if (loading > 0) painter.ink('--text-muted').box(left, right, MARKS_HEIGHT - 7, 3);
    if (loading === to - from) hatched.rect(left, MARKS_HEIGHT, right - left, barsHeight);
  }
  context.save();
  context.clip(hatched);
  painter.ink('--surface', 0.6).box(0, painter.width, MARKS_HEIGHT, barsHeight);
  context.beginPath();
  for (let x = 0; x < painter.width + barsHeight; x += HATCH_PITCH) {
    context.moveTo(x, MARKS_HEIGHT);
    context.lineTo(x - barsHeight, MARKS_HEIGHT + barsHeight);
  }
  painter.ink('--text-muted', 0.5).context.stroke();
  context.restore();
}

/** A dropped frame gets a triangle that points at it, and a red cap. */
function paintDrops(painter: Painter, columns: Column[]): void {
  const { context } = painter.ink('--fail');
  for (const { from, to } of columns.filter(({ dropped }) => dropped > 0)) {
    const middle = painter.x((from + to) / 2);
    painter.box(painter.x(from), painter.x(to), MARKS_HEIGHT - 1, 4);
    context.beginPath();
    context.moveTo(middle - 5, 3);
    context.lineTo(middle + 5, 3);
    context.lineTo(middle, MARKS_HEIGHT - 3);
    context.fill();
  }
}

function paintRuler(painter: Painter, { whole, height }: ChartState): void {
  const { view, width } = painter;
  const top = height - RULER_HEIGHT;
  for (const { moment: frame, label } of ticks(view, 0, 1, width / TICK_ROOM)) {
    const left = painter.x(frame);
    if (left + painter.context.measureText(label).width + 4 > width) continue;
    painter.ink('--border-strong').box(left, left, top, RULER_HEIGHT - 6);
    painter.ink('--text-muted').label(label, left, width + TICK_ROOM, top + RULER_HEIGHT / 2 - 1);
  }
  // While the chart is zoomed, a bar shows which part of the run is in view.
  if (view.to - view.from < whole.to - whole.from) {
    const [left, right] = [view.from, view.to].map((frame) => fractionOf(frame, whole) * width);
    painter.ink('--accent', 0.7).box(left, right, height - 2, 2, 6);
  }
}
