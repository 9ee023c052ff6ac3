/** Draws the lanes. The data may be of another span than the view, as it is while a zoom waits for its answer. */
import { RAM_ROWS, type CallSpan, type RamRow, type Timeline } from '../../shared/debug.ts';
import { counted, printable } from '../../shared/format.ts';
import type { VideoTiming } from '../../shared/systems.ts';
import type { Brush, Token } from './brush.ts';
import { callRow, greatest, trafficIn, type Lane } from './lanes.ts';
import { paintMarks } from './paint-marks.ts';
import { cyclesIn, momentAt, vblanks } from './scale.ts';

/** The second is kept for interrupts. */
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
  if (kind !== 'routine') return kind === 'interrupt' ? '--series-2' : '--text-muted';
  let hash = 0;
  for (const character of name) hash = (hash * 31 + character.charCodeAt(0)) >>> 0;
  return ROUTINE_COLOURS[hash % ROUTINE_COLOURS.length];
}

/** Calls `draw` for each run of columns with one value, other than 0. */
function eachRun(
  brush: Brush,
  timeline: Timeline,
  valueAt: (column: number) => number,
  draw: (left: number, right: number, value: number) => void,
): void {
  const edge = (column: number): number => brush.x(momentAt(column / timeline.columns, timeline));
  for (let first = 0, end = 1; first < timeline.columns; first = end++) {
    const value = valueAt(first);
    while (end < timeline.columns && valueAt(end) === value) end++;
    if (value !== 0) draw(edge(first), edge(end), value);
  }
}

function paintCalls(brush: Brush, { calls }: Timeline, lane: Lane & { kind: 'calls' }): void {
  for (const span of calls) {
    if (span.depth >= lane.depths) continue;
    const row = callRow(span.depth, lane.named);
    const [left, right, top] = [brush.x(span.from), brush.x(span.to), lane.top + 1 + row.top];
    const isWide = right - left > 3;
    brush.ink(colourOf(span), span.kind === 'library' ? 0.2 : isWide ? 0.36 : 0.6);
    brush.box(left, isWide ? right - 1 : right, top, row.height - 1);
    if (span.depth >= lane.named) continue;
    const name = printable(span.name);
    const text = span.count === 1 ? name : name ? `${name} ×${span.count}` : counted(span.count, 'call');
    brush
      .ink(span.kind === 'library' ? '--text-muted' : '--text')
      .label(text, left, right, top + row.height / 2 - 0.5);
  }
}

function paintRam(brush: Brush, timeline: Timeline, { top, height, rows }: Lane & { kind: 'ram' }): void {
  const pitch = Math.min(7, (height - 3) / rows.length);
  const first = top + (height - pitch * rows.length) / 2;
  const thickness = pitch >= 3 ? pitch - 1 : pitch;
  rows.forEach((row, index) => {
    const { kind } = timeline.ramRows[row];
    const y = first + index * pitch;
    // The runner's state and the stack are marked along their whole length, written or not.
    if (kind === 'runner' || kind === 'stack')
      brush.ink(RAM_COLOURS[kind], 0.13).box(0, brush.width, y, thickness);
    brush.ink(RAM_COLOURS[kind]);
    eachRun(
      brush,
      timeline,
      (column) => timeline.ramWrites[column * RAM_ROWS + row],
      (left, right) => brush.box(left, right, y, thickness, 2),
    );
  });
}

/** A band runs from the last kick to the reset. */
function paintWatchdog(brush: Brush, timeline: Timeline, lane: Lane): void {
  paintTraffic(brush, timeline, lane, trafficIn(timeline, [timeline.watchdogPort!], false), '--series-6');
  const lastKick = timeline.marks.find(({ kind }) => kind === 'lastKick');
  if (!lastKick) return;
  const [left, right] = [brush.x(lastKick.moment), brush.x(timeline.to)];
  brush.ink('--fail', 0.12).box(left, right, lane.top + 2, lane.height - 4);
  brush.ink('--text').label('last kick', left + 12, right, lane.top + lane.height / 2 - 0.5);
  paintMarks(brush, timeline, lane, ['lastKick']);
}

function paintGauge(
  brush: Brush,
  timeline: Timeline,
  { top, height, most }: Lane & { most: number },
  values: ArrayLike<number>,
  colour: Token,
): void {
  eachRun(
    brush,
    timeline,
    (column) => values[column],
    (left, right, value) => {
      const level = Math.max(1, Math.min(1, value / most) * (height - 4));
      const y = top + height - 1 - level;
      brush.ink(colour, right - left > 3 ? 0.22 : 0.4).box(left, right, y, level);
      brush.ink(colour).box(left, right, y, 1);
    },
  );
}

function paintTraffic(
  brush: Brush,
  timeline: Timeline,
  { top, height }: Lane,
  counts: number[],
  colour: Token,
): void {
  const most = greatest(counts);
  brush.ink(colour);
  eachRun(
    brush,
    timeline,
    (column) => counts[column],
    (left, right, count) => {
      const level = 3 + (count / most) * (height - 8);
      brush.box(left, right, top + height - 2 - level, level);
    },
  );
}

function paintLane(brush: Brush, timeline: Timeline, lane: Lane): void {
  switch (lane.kind) {
    case 'calls':
      return paintCalls(brush, timeline, lane);
    case 'marks':
      return paintMarks(brush, timeline, lane, lane.marks);
    case 'interrupts':
      eachRun(
        brush,
        timeline,
        (column) => timeline.interruptsOff[column],
        (left, right) => {
          brush.ink('--series-2', 0.25).box(left, right, lane.top + 2, lane.height - 4);
          brush.ink('--text').label('off', left + 6, right, lane.top + lane.height / 2 - 0.5);
        },
      );
      return paintMarks(brush, timeline, lane, ['interrupt']);
    case 'ram':
      return paintRam(brush, timeline, lane);
    case 'traffic':
      return paintTraffic(brush, timeline, lane, trafficIn(timeline, lane.ports, lane.video), '--series-5');
    case 'watchdog':
      return paintWatchdog(brush, timeline, lane);
    case 'stack':
      return paintGauge(brush, timeline, lane, timeline.stackDepth, '--series-3');
    case 'budget':
      return paintGauge(brush, timeline, lane, timeline.framesLeft ?? [], '--series-6');
  }
}

export function visibleVblanks(
  { view, width }: Pick<Brush, 'view' | 'width'>,
  timing: VideoTiming,
): ReturnType<typeof vblanks> {
  const frameWidth = (cyclesIn('frames', timing) / (view.to - view.from)) * width;
  return frameWidth < NARROWEST_FRAME ? [] : vblanks(view, timing);
}

export function paintLanes(brush: Brush, timeline: Timeline, lanes: Lane[], timing: VideoTiming): void {
  const last = lanes.at(-1);
  if (!last) return;
  brush.ink('--text-muted', 0.08);
  for (const { from, to } of visibleVblanks(brush, timing))
    brush.box(brush.x(from), brush.x(to), 0, last.top + last.height);
  for (const lane of lanes) {
    if (lane.top > 0) brush.ink('--border', 0.6).box(0, brush.width, lane.top, 1);
    paintLane(brush, timeline, lane);
  }
}
