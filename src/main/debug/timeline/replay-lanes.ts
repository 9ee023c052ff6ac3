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

/** `stackBase` is the stack pointer that counts as depth 0. */
export function replayLanes(
  playhead: Playhead,
  from: Moment,
  to: Moment,
  columns: number,
  stackBase: number,
  ramRows: RamRow[],
): Lanes {
  const { machine, calls, replay } = playhead;
  const { library, owners, result } = replay;
  const lanes = new Lanes(from, to, columns, library !== null, ramRows);
  const { interruptsOff, ramWrites, videoWrites, stackDepth, framesLeft } = lanes.timeline;
  const failure = result?.failure;
  const failedAssertion = failure?.kind === 'assertion' ? playhead.start + failure.cycle : Infinity;
  let moment = 0;
  let column = 0;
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
  const addSpan = ({ entry, startCycle, isInterrupt }: CallFrame, depth: number): void => {
    if (depth >= MAX_CALL_DEPTH) return;
    const kind: CallSpan['kind'] = isInterrupt
      ? 'interrupt'
      : owners.ownerOf(entry) === Owner.library
        ? 'library'
        : 'routine';
    lanes.addSpan({ from: startCycle, to: machine.cycles, depth, name: nameOf(entry), kind, count: 1 });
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

  playhead.listen(from, bus, () => {
    const end = Math.min(to, playhead.end);
    calls.listener = { entered() {}, left: (frame) => addSpan(frame, calls.frames.length) };
    let columnEnd = -1;
    column = -1;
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
      const flow = playhead.step();
      if (
        flow === Flow.call ||
        flow === Flow.interrupt ||
        (playhead.site >= firstMock && mocks.has(playhead.site) && !playhead.isResuming)
      )
        noteTransfer(flow);
    }
    extendLanes(column, columns);
    calls.listener = null;
    calls.frames.forEach(addSpan);
  });
  return lanes;
}
