/** Draws the lanes. The data may be of another span than the view, as it is while a zoom waits for its answer. */
import { RAM_ROWS, type CallSpan, type RamRow, type Timeline } from '../../shared/debug.ts';
import { counted, printable } from '../../shared/format.ts';
import type { VideoTiming } from '../../shared/systems.ts';
import type { Painter, Token } from './painter.ts';
import { callRow, maxOf, trafficIn, type Lane } from './lanes.ts';
import { paintMarks } from './paint-marks.ts';
import { cyclesIn, momentAt, vblanks } from './scale.ts';
import { paintButtons, paintGaps, paintSteps, type StepMarks } from './script-lanes.ts';

/** The second series colour is left out, because it is kept for interrupts. */
const ROUTINE_COLOURS: Token[] = ['--series-1', '--series-3', '--series-4', '--series-5', '--series-6'];
export const RAM_COLOURS: Record<RamRow['kind'], Token> = {
  variable: '--series-1',
  unnamed: '--series-1',
  runner: '--series-2',
  mock: '--series-4',
  stack: '--series-3',
};
/** Frames narrower than this, in pixels, would make the VBlank bands a grey wash. */
const NARROWEST_FRAME = 12;

function colourOf({ name, kind }: CallSpan): Token {
  if (kind === 'interrupt') return '--series-2';
  if (kind === 'library') return '--text-muted';
  let hash = 0;
  for (const character of name) hash = (hash * 31 + character.charCodeAt(0)) >>> 0;
  return ROUTINE_COLOURS[hash % ROUTINE_COLOURS.length];
}

/** Calls `draw` for each run of columns with one value, other than 0. */
function eachRun(
  painter: Painter,
  timeline: Timeline,
  valueAt: (column: number) => number,
  draw: (left: number, right: number, value: number) => void,
): void {
  const edge = (column: number): number => painter.x(momentAt(column / timeline.columns, timeline));
  for (let first = 0, end = 1; first < timeline.columns; first = end++) {
    const value = valueAt(first);
    while (end < timeline.columns && valueAt(end) === value) end++;
    if (value !== 0) draw(edge(first), edge(end), value);
  }
}

function paintCalls(painter: Painter, { calls }: Timeline, lane: Lane & { kind: 'calls' }): void {
  for (const span of calls) {
    if (span.depth >= lane.depths) continue;
    const row = callRow(span.depth, lane.named);
    const [left, right, top] = [painter.x(span.from), painter.x(span.to), lane.top + 1 + row.top];
    const isWide = right - left > 3;
    painter.ink(colourOf(span), span.kind === 'library' || span.kind === 'macro' ? 0.2 : isWide ? 0.36 : 0.6);
    painter.box(left, isWide ? right - 1 : right, top, row.height - 1);
    if (span.depth >= lane.named) continue;
    const name = printable(span.name);
    const text = span.count === 1 ? name : name ? `${name} ×${span.count}` : counted(span.count, 'call');
    painter
      .ink(span.kind === 'library' ? '--text-muted' : '--text')
      .label(text, left, right, top + row.height / 2 - 0.5);
  }
}

function paintRam(painter: Painter, timeline: Timeline, { top, height, rows }: Lane & { kind: 'ram' }): void {
  const pitch = Math.min(7, (height - 3) / rows.length);
  const first = top + (height - pitch * rows.length) / 2;
  const thickness = pitch >= 3 ? pitch - 1 : pitch;
  rows.forEach((row, index) => {
    const { kind } = timeline.ramRows[row];
    const y = first + index * pitch;
    // The runner's state and the stack are marked along their whole length, written or not.
    if (kind === 'runner' || kind === 'stack')
      painter.ink(RAM_COLOURS[kind], 0.13).box(0, painter.width, y, thickness);
    painter.ink(RAM_COLOURS[kind]);
    eachRun(
      painter,
      timeline,
      (column) => timeline.ramWrites[column * RAM_ROWS + row],
      (left, right) => painter.box(left, right, y, thickness, 2),
    );
  });
}

/** A band runs from the last kick to the reset. */
function paintWatchdog(painter: Painter, timeline: Timeline, lane: Lane): void {
  paintTraffic(painter, timeline, lane, trafficIn(timeline, [timeline.watchdogPort!], false), '--series-6');
  const lastKick = timeline.marks.find(({ kind }) => kind === 'lastKick');
  if (!lastKick) return;
  const [left, right] = [painter.x(lastKick.moment), painter.x(timeline.to)];
  painter.ink('--fail', 0.12).box(left, right, lane.top + 2, lane.height - 4);
  painter.ink('--text').label('last kick', left + 12, right, lane.top + lane.height / 2 - 0.5);
  paintMarks(painter, timeline, lane, ['lastKick']);
}

function paintGauge(
  painter: Painter,
  timeline: Timeline,
  { top, height, max }: Lane & { max: number },
  values: ArrayLike<number>,
  colour: Token,
): void {
  eachRun(
    painter,
    timeline,
    (column) => values[column],
    (left, right, value) => {
      const level = Math.max(1, Math.min(1, value / max) * (height - 4));
      const y = top + height - 1 - level;
      painter.ink(colour, right - left > 3 ? 0.22 : 0.4).box(left, right, y, level);
      painter.ink(colour).box(left, right, y, 1);
    },
  );
}

function paintTraffic(
  painter: Painter,
  timeline: Timeline,
  { top, height }: Lane,
  counts: number[],
  colour: Token,
): void {
  const max = maxOf(counts);
  painter.ink(colour);
  eachRun(
    painter,
    timeline,
    (column) => counts[column],
    (left, right, count) => {
      const level = 3 + (count / max) * (height - 8);
      painter.box(left, right, top + height - 2 - level, level);
    },
  );
}

function paintLane(painter: Painter, timeline: Timeline, lane: Lane, steps: StepMarks): void {
  switch (lane.kind) {
    case 'steps':
      return paintSteps(painter, lane, steps);
    case 'buttons':
      return paintButtons(painter, lane);
    case 'calls':
      return paintCalls(painter, timeline, lane);
    case 'marks':
      return paintMarks(painter, timeline, lane, lane.marks);
    case 'interrupts':
      eachRun(
        painter,
        timeline,
        (column) => timeline.interruptsOff[column],
        (left, right) => {
          painter.ink('--series-2', 0.25).box(left, right, lane.top + 2, lane.height - 4);
          painter.ink('--text').label('off', left + 6, right, lane.top + lane.height / 2 - 0.5);
        },
      );
      return paintMarks(painter, timeline, lane, ['interrupt']);
    case 'ram':
      return paintRam(painter, timeline, lane);
    case 'traffic':
      return paintTraffic(painter, timeline, lane, trafficIn(timeline, lane.ports, lane.video), '--series-5');
    case 'watchdog':
      return paintWatchdog(painter, timeline, lane);
    case 'stack':
      return paintGauge(painter, timeline, lane, timeline.stackDepth, '--series-3');
    case 'budget':
      return paintGauge(painter, timeline, lane, timeline.framesLeft ?? [], '--series-6');
  }
}

export function visibleVblanks(
  { view, width }: Pick<Painter, 'view' | 'width'>,
  timing: VideoTiming,
): ReturnType<typeof vblanks> {
  const frameWidth = (cyclesIn('frames', timing) / (view.to - view.from)) * width;
  return frameWidth < NARROWEST_FRAME ? [] : vblanks(view, timing);
}

/** Covers the part of a long run that has yet to be replayed, so that its empty lanes are not taken for calm. */
function paintUnreplayed(painter: Painter, { from, to, replayedTo }: Timeline, height: number): void {
  if (replayedTo === undefined) return;
  const [left, right] = [painter.x(replayedTo), painter.x(to)];
  const percent = Math.floor((100 * (replayedTo - from)) / (to - from));
  painter.ink('--surface').box(left, right, 0, height);
  painter.ink('--text-muted', 0.12).box(left, right, 0, height);
  painter
    .ink('--text')
    .label(`Replaying, ${percent}%. Zoom in to see any part now.`, left + 4, right, height / 2);
}

export function paintLanes(
  painter: Painter,
  timeline: Timeline,
  lanes: Lane[],
  timing: VideoTiming,
  steps: StepMarks,
): void {
  const last = lanes.at(-1);
  if (!last) return;
  painter.ink('--text-muted', 0.08);
  for (const { from, to } of visibleVblanks(painter, timing))
    painter.box(painter.x(from), painter.x(to), 0, last.top + last.height);
  for (const lane of lanes) {
    if (lane.top > 0) painter.ink('--border', 0.6).box(0, painter.width, lane.top, 1);
    if (lane.kind !== 'marks') paintLane(painter, timeline, lane, steps);
  }
  if (lanes[0].kind === 'steps') paintGaps(painter, lanes[0], last.top + last.height);
  // A mark's text may reach over a gap.
  for (const lane of lanes) if (lane.kind === 'marks') paintLane(painter, timeline, lane, steps);
  paintUnreplayed(painter, timeline, last.top + last.height);
}
