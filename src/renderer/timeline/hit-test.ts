/** Finds what is under the pointer, and describes it for the tooltip. */
import { clamp } from '../../shared/clamp.ts';
import { RAM_ROWS, type Moment, type Timeline } from '../../shared/debug.ts';
import { counted, grouped, hex } from '../../shared/format.ts';
import type { VideoTiming } from '../../shared/systems.ts';
import { callRow, ramRowTitle, textOf, type Lane, type MarkKind } from './lanes.ts';
import { duration, fractionOf, type Span } from './scale.ts';
import { buttonHit, stepHit } from './script-lanes.ts';

export interface Hit {
  /** This is the moment under the pointer, or that of a mark close to it. */
  moment: Moment;
  lines: string[];
  /** This is the call, step or button press that the pointer is on. */
  span?: Span;
  /** A click goes to the script's step with this index. */
  step?: number;
}

export interface Pointer {
  moment: Moment;
  /** This is in CSS pixels from the top of the first lane. */
  y: number;
  /** Anything within this many cycles to either side counts as a hit. */
  reach: number;
}

const MARK_NAMES: Record<MarkKind, string> = {
  passed: 'Passed',
  failed: 'Failed',
  mock: 'Mock called',
  interrupt: 'Interrupt',
  bankSwitch: 'Bank switch',
  warning: 'Warning',
  lastKick: 'Last kick',
};
const OWN_MARKS: Partial<Record<Lane['kind'], MarkKind[]>> = {
  interrupts: ['interrupt'],
  watchdog: ['lastKick'],
};
const MAX_LINES = 6;

function markNear({ marks }: Timeline, kinds: MarkKind[], { moment, reach }: Pointer): Hit | undefined {
  const distance = (mark: { moment: Moment }): number => Math.abs(mark.moment - moment);
  const mark = marks
    .filter((each) => kinds.includes(each.kind) && distance(each) <= reach)
    .sort((a, b) => distance(a) - distance(b))
    .at(0);
  if (!mark) return undefined;
  const more = mark.count > 1 ? `, and ${grouped(mark.count - 1)} more` : '';
  return { moment: mark.moment, lines: [`${MARK_NAMES[mark.kind]}: ${textOf(mark)}${more}`] };
}

function callAt(
  { calls }: Timeline,
  lane: Lane & { kind: 'calls' },
  { moment, y }: Pointer,
  timing: VideoTiming,
): Hit {
  const chain = calls
    .filter(({ from, to }) => from <= moment && moment < to)
    // The slivers are too thin to aim at, so any of them stands for the innermost call.
    .filter(({ depth }) => callRow(Math.min(depth, lane.named), lane.named).top <= y - lane.top)
    .sort((a, b) => a.depth - b.depth);
  const call = chain.at(-1);
  if (!call) return { moment, lines: [] };
  const names = chain
    .slice(-MAX_LINES)
    .map(({ name, kind }) => (name && kind === 'macro' ? `macro ${name}` : name || '…'));
  const cost = duration(call.to - call.from, timing);
  return {
    moment,
    span: call,
    lines: [names.join(' › '), call.count > 1 ? `${counted(call.count, 'call')} in ${cost}` : cost],
  };
}

function linesAt(timeline: Timeline, lane: Lane, { moment, reach }: Pointer): string[] {
  const columnOf = (at: Moment): number =>
    clamp(Math.floor(fractionOf(at, timeline) * timeline.columns), 0, timeline.columns - 1);
  const [first, column, last] = [moment - reach, moment, moment + reach].map(columnOf);
  const nearby = (valueAt: (column: number) => number): number =>
    Array.from({ length: last - first + 1 }, (_, offset) => valueAt(first + offset)).reduce(
      (sum, value) => sum + value,
    );
  const accessesTo = (port: string): number => {
    const accesses = timeline.ports.find(({ name }) => name === port)?.accesses;
    return accesses ? nearby((each) => accesses[each]) : 0;
  };
  switch (lane.kind) {
    case 'interrupts':
      return [`Interrupts ${timeline.interruptsOff[column] ? 'off' : 'on'}`];
    case 'ram':
      return lane.rows
        .filter((row) => nearby((each) => timeline.ramWrites[each * RAM_ROWS + row]) > 0)
        .map((row) => timeline.ramRows[row])
        .map(
          (row) =>
            `${hex(row.address, 16)}–${hex(row.address + row.size - 1, 16)} ${row.kind === 'unnamed' ? 'RAM' : ramRowTitle(row)}`,
        );
    case 'traffic': {
      const bytes = lane.video ? nearby((each) => timeline.videoWrites[each]) : 0;
      const ports = lane.ports
        .filter((port) => accessesTo(port) > 0)
        .map((port) => `${port} ×${grouped(accessesTo(port))}`);
      return bytes > 0 ? [`${counted(bytes, 'byte')} to video memory`, ...ports] : ports;
    }
    case 'watchdog': {
      const kicks = accessesTo(timeline.watchdogPort!);
      return kicks > 0 ? [counted(kicks, 'watchdog kick')] : [];
    }
    case 'stack':
      return [
        `${counted(timeline.stackDepth[column], 'byte')} on the stack, of ${grouped(lane.max)} at most`,
      ];
    case 'budget':
      return [`${counted(timeline.framesLeft![column], 'frame')} until the timeout`];
    default:
      return [];
  }
}

export function hitTest(
  timeline: Timeline,
  lanes: Lane[],
  pointer: Pointer,
  timing: VideoTiming,
  chosenStep = -1,
): Hit {
  const { moment, y } = pointer;
  const lane = lanes.find(({ top, height }) => y >= top && y < top + height);
  if (!lane) return { moment, lines: [] };
  if (lane.kind === 'steps') return stepHit(lane, pointer, chosenStep, timing);
  if (lane.kind === 'buttons') return buttonHit(lane, pointer, timing);
  if (lane.kind === 'calls') return callAt(timeline, lane, pointer, timing);
  const kinds = lane.kind === 'marks' ? lane.marks : (OWN_MARKS[lane.kind] ?? []);
  const lines = linesAt(timeline, lane, pointer);
  if (lines.length > MAX_LINES)
    lines.splice(MAX_LINES - 1, Infinity, `and ${lines.length - MAX_LINES + 1} more`);
  return markNear(timeline, kinds, pointer) ?? { moment, lines };
}
