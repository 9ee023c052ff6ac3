/** Replays a range of time into the timeline's lanes. */
import {
  RAM_ROWS,
  type CallSpan,
  type Moment,
  type RamRow,
  type TimelineMark,
} from '../../../shared/debug.ts';
import { Flow, type BusObserver, type Machine } from '../../emulator/machine.ts';
import type { CallFrame } from '../../profile/call-stack.ts';
import type { Site } from '../../program/program.ts';
import { Owner } from '../../runner/code-owners.ts';
import { Lanes } from './lanes.ts';
import { MacroSpans } from './macro-spans.ts';
import { libraryMacroAt, routineName } from '../places.ts';
import type { Playhead } from '../playhead.ts';

/** Runaway recursion would otherwise make thousands of rows. */
const MAX_CALL_DEPTH = 64;
const ASSERTION = /^expect\.|\.expect|assert/i;

function memoized<Value>(find: (key: number) => Value): (key: number) => Value {
  const known = new Map<number, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = find(key)));
    return value;
  };
}

/** Reading and writing one port can be different things: REG_DIPSW reads the switches and kicks the watchdog. */
export function portLaneName(machine: Machine, port: number, access: 'read' | 'write'): string {
  return `${machine.portName(port)} ${access}`;
}

/** A replay into lanes that can stop and go on, with the playhead free for other uses meanwhile. */
export interface LaneReplay {
  /** Replays the steps that begin before `limit`, or before the end of the lanes. A call gets its span as it returns. */
  runTo(limit: Moment): void;
  /** Returns the spans of the calls that are open where the replay has stopped. */
  openCalls(): CallSpan[];
}

/** Replays a whole range at once. `stackBase` is the stack pointer that counts as depth 0. */
export function replayLanes(
  playhead: Playhead,
  from: Moment,
  to: Moment,
  columns: number,
  stackBase: number,
  ramRows: RamRow[],
): Lanes {
  const lanes = new Lanes(from, to, columns, playhead.replay.library !== null, ramRows);
  const laneReplay = startLaneReplay(playhead, lanes, stackBase, from);
  laneReplay.runTo(to);
  for (const span of laneReplay.openCalls()) lanes.addSpan(span);
  return lanes;
}

/** The first step to be replayed is the one that is running at `first`. */
export function startLaneReplay(
  playhead: Playhead,
  lanes: Lanes,
  stackBase: number,
  first: Moment,
): LaneReplay {
  const { machine, calls, replay } = playhead;
  const { library, owners, result } = replay;
  const { to, columns, ramRows } = lanes.timeline;
  const { interruptsOff, ramWrites, videoWrites, stackDepth, framesLeft } = lanes.timeline;
  const failure = result?.failure;
  const failedAssertion = failure?.kind === 'assertion' ? playhead.start + failure.cycle : Infinity;
  let moment = first;
  let column = -1;
  let columnEnd = -1;
  let openCalls: CallSpan[] = [];
  const mark = (kind: TimelineMark['kind'], text: string): void =>
    lanes.addMark({ kind, moment, text, count: 1 });

  const nameOf = memoized((entry) => routineName(replay, entry));
  const assertionAt = memoized((caller) => {
    const name = libraryMacroAt(replay, caller) ?? nameOf(playhead.site);
    return ASSERTION.test(name) ? name : null;
  });
  const readLane = memoized((port) => lanes.port(portLaneName(machine, port, 'read')));
  const writeLane = memoized((port) => lanes.port(portLaneName(machine, port, 'write')));
  const mocks = new Set(library?.mocks.map(({ site }) => site));
  const firstMock = Math.min(...mocks);
  const firstRamSite = machine.siteOf(machine.workRam.start);
  const ramStart = machine.workRam.start;
  const rowOfByte = new Uint8Array(machine.workRam.size);
  ramRows.forEach(({ address, size }, row) =>
    rowOfByte.fill(row, address - ramStart, address - ramStart + size),
  );
  const extendLanes = (source: number, end: number): void => {
    if (source >= 0)
      for (const lane of [interruptsOff, stackDepth, framesLeft]) lane?.fill(lane[source], source + 1, end);
  };

  const bus: Partial<BusObserver> = {
    write(_address: number, site: Site): void {
      const offset = site - firstRamSite;
      if (offset >= 0 && offset < rowOfByte.length) ramWrites[column * RAM_ROWS + rowOfByte[offset]] = 1;
    },
    portRead: (port) => void readLane(port)[column]++,
    portWrite: (port) => void writeLane(port)[column]++,
    videoWrite: () => void videoWrites[column]++,
    bankSwitch: (slot, bank) => mark('bankSwitch', `Bank ${bank} into slot ${slot}`),
  };
  const addShallowSpan = (span: CallSpan): void => {
    if (span.depth < MAX_CALL_DEPTH) lanes.addSpan(span);
  };
  const macros = new MacroSpans(playhead, addShallowSpan);
  const spanOf = ({ entry, startCycle, isInterrupt }: CallFrame, depth: number): CallSpan => {
    const kind: CallSpan['kind'] = isInterrupt
      ? 'interrupt'
      : owners.ownerOf(entry) === Owner.library
        ? 'library'
        : 'routine';
    return {
      from: startCycle,
      to: machine.cycles,
      depth: macros.rowOf(depth),
      name: nameOf(entry),
      kind,
      count: 1,
    };
  };
  const addSpan = (frame: CallFrame): void => {
    macros.leaveCall(calls.frames.length);
    if (calls.frames.length < MAX_CALL_DEPTH) addShallowSpan(spanOf(frame, calls.frames.length));
  };
  const noteTransfer = (flow: Flow): void => {
    const { site, previousSite } = playhead;
    if (flow === Flow.interrupt) mark('interrupt', nameOf(site));
    else if (mocks.has(site)) mark('mock', nameOf(site));
    else if (flow === Flow.call && moment < failedAssertion && owners.ownerOf(site) === Owner.library) {
      const assertion = owners.ownerOf(previousSite) === Owner.library ? null : assertionAt(previousSite);
      if (assertion) mark('passed', assertion);
    }
  };

  const replayUntil = (end: Moment): void => {
    calls.listener = { entered() {}, left: addSpan };
    for (moment = machine.cycles; moment < end; moment = machine.cycles) {
      if (moment >= columnEnd) {
        const previous = column;
        column = lanes.columnOf(moment);
        columnEnd = lanes.startOf(column + 1);
        // When the view is zoomed in, one step is many columns wide.
        if (column > previous + 1) extendLanes(previous, column);
        if (framesLeft) framesLeft[column] = library!.framesLeft(machine);
      }
      const { sp } = machine;
      // A stack that has been moved out of the work RAM counts as empty.
      if (stackBase - sp > stackDepth[column] && sp >= ramStart) stackDepth[column] = stackBase - sp;
      if (!machine.interruptsEnabled) interruptsOff[column] = 1;
      if (calls.frames.length < MAX_CALL_DEPTH) macros.follow();
      const flow = playhead.step();
      if (flow === Flow.return && replay.script?.harness.lastScriptStep)
        mark('mock', nameOf(playhead.previousSite));
      if (
        flow === Flow.call ||
        flow === Flow.interrupt ||
        (playhead.site >= firstMock && mocks.has(playhead.site) && !playhead.isResuming)
      )
        noteTransfer(flow);
    }
    calls.listener = null;
    openCalls = [...calls.frames.slice(0, MAX_CALL_DEPTH).map(spanOf), ...macros.open()].filter(
      ({ depth }) => depth < MAX_CALL_DEPTH,
    );
  };
  return {
    runTo(limit) {
      playhead.listen(moment, bus, () => replayUntil(Math.min(limit, to, playhead.end)));
      if (limit >= to) extendLanes(column, columns);
    },
    openCalls: () => openCalls,
  };
}
