/** Chooses and places a target's lanes. They follow from its whole timeline, so that zooming never moves them. */
import {
  RAM_ROWS,
  type ButtonSpan,
  type DebugOverview,
  type RamRow,
  type Timeline,
  type TimelineMark,
} from '../../shared/debug.ts';
import { hex } from '../../shared/format.ts';
import type { ScriptStep } from '../../shared/script-steps.ts';
import { plainWarning } from '../../shared/warnings.ts';
import { fractionOf, type Span } from './scale.ts';

export type MarkKind = TimelineMark['kind'];

type Content =
  | { kind: 'steps'; steps: readonly ScriptStep[]; gaps: Span[] }
  | { kind: 'buttons'; spans: ButtonSpan[] }
  | {
      kind: 'calls';
      /** Depths tall enough for names; deeper ones are slivers. */ named: number;
      depths: number;
    }
  | { kind: 'marks'; marks: MarkKind[] }
  | { kind: 'interrupts' }
  | { kind: 'ram'; /** The indices of the `ramRows` that are written. */ rows: number[] }
  | { kind: 'traffic'; ports: string[]; video: boolean }
  | { kind: 'watchdog' }
  | { kind: 'stack'; max: number }
  | { kind: 'budget'; max: number };

/** This is what was done to the machine from outside. */
type Inputs = Pick<DebugOverview, 'steps' | 'buttons' | 'gaps'>;
type Unplaced = Content & { title: string; height: number };
/** `top` is in CSS pixels from the top of the first lane. */
export type Lane = Unplaced & { top: number };

const LANE_HEIGHT = 15;
const STEP_HEIGHT = 21;
const CALL_HEIGHT = 16;
const SLIVER_HEIGHT = 3;
const COMPACT = { named: 3, slivers: 3, ramHeight: 26 };
const DETAILED = { named: 8, slivers: 56, ramHeight: 96 };
/** In the detailed layout, up to this many rows of RAM get a lane each, under their own names. */
const NAMED_RAM_ROWS = 6;
const EVENTS: { title: string; marks: MarkKind[] }[] = [
  { title: 'Bank switches', marks: ['bankSwitch'] },
  { title: 'Mocks', marks: ['mock'] },
  { title: 'Warnings', marks: ['warning'] },
  { title: 'Assertions', marks: ['passed', 'failed'] },
];

export function maxOf(values: Iterable<number>): number {
  let max = 0;
  for (const value of values) max = Math.max(max, value);
  return max;
}

export function textOf({ kind, text }: TimelineMark): string {
  return kind === 'warning' ? plainWarning(text) : text;
}

/** Returns the top and height of a depth's row in the calls lane. */
export function callRow(depth: number, named: number): { top: number; height: number } {
  const slivers = Math.max(0, depth - named);
  return {
    top: (depth - slivers) * CALL_HEIGHT + slivers * SLIVER_HEIGHT,
    height: depth < named ? CALL_HEIGHT : SLIVER_HEIGHT,
  };
}

function inputLanes({ steps = [], buttons = [], gaps = [] }: Inputs): Unplaced[] {
  const lanes: Unplaced[] =
    steps.length > 0 ? [{ kind: 'steps', title: 'Script', steps, gaps, height: STEP_HEIGHT }] : [];
  for (const [player, title] of ['Buttons', 'Player 2'].entries()) {
    const spans = buttons.filter((span) => span.player === player);
    if (spans.length > 0) lanes.push({ kind: 'buttons', title, spans, height: LANE_HEIGHT + 2 });
  }
  return lanes;
}

function callLanes({ calls }: Timeline, isDetailed: boolean): Unplaced[] {
  if (calls.length === 0) return [];
  const { named: maxNamed, slivers } = isDetailed ? DETAILED : COMPACT;
  // In the compact layout, only the depths that the user's own routines reach are given names.
  const wanted = calls.filter(({ kind }) => isDetailed || kind === 'routine' || kind === 'macro');
  const named = Math.min(maxNamed, maxOf(wanted.map(({ depth }) => depth)) + 1);
  const depths = Math.min(named + slivers, maxOf(calls.map(({ depth }) => depth)) + 1);
  return [{ kind: 'calls', title: 'Calls', named, depths, height: callRow(depths, named).top + 2 }];
}

function eventLanes(timeline: Timeline, isDetailed: boolean): Unplaced[] {
  const used = EVENTS.filter(({ marks }) => timeline.marks.some(({ kind }) => marks.includes(kind)));
  const lanes =
    isDetailed || used.length < 2
      ? used.toReversed()
      : [{ title: 'Events', marks: used.flatMap(({ marks }) => marks) }];
  const hasPassed = timeline.marks.some(({ kind }) => kind === 'passed');
  return lanes.map(({ title, marks }) => ({
    kind: 'marks',
    title: title === 'Assertions' && !hasPassed ? 'Failure' : title,
    marks,
    height: LANE_HEIGHT + 2,
  }));
}

function interruptLanes(timeline: Timeline): Unplaced[] {
  const { marks, interruptsOff, columns } = timeline;
  // The library turns interrupts off to report a failure, which is no reason to add a lane.
  const failedAt = marks.find(({ kind }) => kind === 'failed')?.moment ?? timeline.to;
  const wereOff = interruptsOff
    .subarray(0, Math.floor(fractionOf(failedAt, timeline) * columns) + 1)
    .includes(1);
  const isUsed = wereOff || marks.some(({ kind }) => kind === 'interrupt');
  return isUsed ? [{ kind: 'interrupts', title: 'Interrupts', height: LANE_HEIGHT }] : [];
}

function ramLanes({ ramRows, ramWrites }: Timeline, isDetailed: boolean): Unplaced[] {
  const written = new Set<number>();
  ramWrites.forEach((isWritten, index) => isWritten && written.add(index % RAM_ROWS));
  const rows = [...written].sort((a, b) => a - b);
  if (rows.length === 0) return [];
  if (isDetailed && rows.length <= NAMED_RAM_ROWS) {
    // A deep stack, or the runner's scattered state, is several rows with one title.
    const titleOf = (row: number): string => ramRowTitle(ramRows[row]);
    return [...new Set(rows.map(titleOf))].map((title) => ({
      kind: 'ram',
      title,
      rows: rows.filter((row) => titleOf(row) === title),
      height: LANE_HEIGHT,
    }));
  }
  const height = Math.min(
    (isDetailed ? DETAILED : COMPACT).ramHeight,
    Math.max(LANE_HEIGHT, rows.length * 5 + 4),
  );
  return [{ kind: 'ram', title: 'RAM writes', rows, height }];
}

export function ramRowTitle({ name, kind, others, address }: RamRow): string {
  if (kind === 'variable') return others > 0 ? `${name} +${others}` : name;
  return {
    runner: 'Runner state',
    mock: 'Mock state',
    stack: 'Stack writes',
    unnamed: `RAM ${hex(address, 16)}`,
  }[kind];
}

function trafficLanes(timeline: Timeline, isDetailed: boolean): Unplaced[] {
  const names = timeline.ports.map(({ name }) => name).sort();
  const ports = names.filter((name) => name !== timeline.watchdogPort);
  const video = maxOf(timeline.videoWrites) > 0;
  const lane = { kind: 'traffic', height: LANE_HEIGHT } as const;
  const lanes: Unplaced[] = [];
  if (isDetailed) {
    if (video) lanes.push({ ...lane, title: 'Video memory', ports: [], video });
    lanes.push(...ports.map((port) => ({ ...lane, title: port, ports: [port], video: false })));
  } else if (ports.length > 0 || video)
    lanes.push({ ...lane, title: video ? 'Video, ports' : 'Ports', ports, video });
  if (ports.length < names.length || timeline.marks.some(({ kind }) => kind === 'lastKick'))
    lanes.push({ kind: 'watchdog', title: 'Watchdog', height: LANE_HEIGHT });
  return lanes;
}

function gaugeLanes({ stackDepth, framesLeft }: Timeline, isDetailed: boolean): Unplaced[] {
  const height = isDetailed ? 22 : LANE_HEIGHT;
  const lanes: Unplaced[] = [];
  const deepest = maxOf(stackDepth);
  if (deepest > 0) lanes.push({ kind: 'stack', title: 'Stack depth', max: deepest, height });
  const max = maxOf(framesLeft ?? []);
  // The compact layout shows the timeout only once half of it has gone.
  if (framesLeft?.some((frames) => frames < max && (isDetailed || frames <= max / 2)))
    lanes.push({ kind: 'budget', title: 'Timeout', max, height });
  return lanes;
}

/** A lane with nothing in it is left out. The compact layout puts lanes of one sort together. */
export function layOutLanes(whole: Timeline, isDetailed: boolean, inputs: Inputs = {}): Lane[] {
  const lanes: Unplaced[] = [
    ...inputLanes(inputs),
    ...callLanes(whole, isDetailed),
    ...eventLanes(whole, isDetailed),
    ...interruptLanes(whole),
    ...ramLanes(whole, isDetailed),
    ...trafficLanes(whole, isDetailed),
    ...gaugeLanes(whole, isDetailed),
  ];
  let bottom = 0;
  return lanes.map((lane) => ({ ...lane, top: (bottom += lane.height) - lane.height }));
}

/**
 * Returns each column's port accesses for a traffic or watchdog lane, or its bytes of video memory where those are
 * more.
 */
export function trafficIn(timeline: Timeline, ports: string[], video: boolean): number[] {
  const lanes = timeline.ports.filter(({ name }) => ports.includes(name));
  return Array.from(timeline.videoWrites, (bytes, column) =>
    Math.max(
      video ? bytes : 0,
      lanes.reduce((sum, { accesses }) => sum + accesses[column], 0),
    ),
  );
}
