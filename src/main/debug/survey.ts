/** Replays a stretch of a scene into the timeline's lanes. */
import { RAM_ROWS, type CallSpan, type Moment, type TimelineMark } from '../../shared/debug.ts';
import { Flow, type BusObserver } from '../emulator/machine.ts';
import type { CallFrame } from '../profile/call-stack.ts';
import { OUTSIDE_ROM, type Site } from '../program/program.ts';
import { Owner } from '../runner/code-owners.ts';
import { Lanes } from './lanes.ts';
import { libraryMacroAt, routineName } from './places.ts';
import type { Playhead } from './playhead.ts';

/** Runaway recursion would otherwise make thousands of rows. */
const DEEPEST_CALL = 64;
const ASSERTION = /^expect\.|\.expect|assert/i;

function remembered<Value>(find: (key: number) => Value): (key: number) => Value {
  const known = new Map<number, Value>();
  return (key) => {
    if (!known.has(key)) known.set(key, find(key));
    return known.get(key)!;
  };
}

/** Bytes on the stack beyond `base`. A stack that has been moved out of the work RAM counts as empty. */
function depthMeter({ machine }: Playhead, base: number): () => number {
  const { start } = machine.workRam;
  return () => (machine.sp >= start && machine.sp < base ? base - machine.sp : 0);
}

/** `stackBase` is the stack pointer that counts as depth 0. */
export function survey(
  playhead: Playhead,
  from: Moment,
  to: Moment,
  columns: number,
  stackBase: number,
): Lanes {
  const { machine, calls, scene } = playhead;
  const { library, owners, result } = scene;
  const lanes = new Lanes(from, to, columns, library !== null);
  const { interruptsOff, ramWrites, videoWrites, stackDepth, framesLeft } = lanes.timeline;
  const failure = result?.failure;
  const failedAssertion = failure?.kind === 'assertion' ? playhead.start + failure.cycle : Infinity;
  let moment = 0;
  let column = 0;
  const mark = (kind: TimelineMark['kind'], text: string): void =>
    lanes.addMark({ kind, moment, text, count: 1 });

  const nameOf = remembered((entry) => routineName(scene, entry));
  const assertionAt = remembered((caller) => {
    const name = libraryMacroAt(scene, caller) ?? nameOf(playhead.site);
    return ASSERTION.test(name) ? name : null;
  });
  const portLane = remembered((port) => lanes.port(machine.portName(port)));
  const mocks = new Set(library?.mocks.map(({ site }) => site));
  const firstRamSite = machine.siteOf(machine.workRam.start);
  const rowsPerByte = RAM_ROWS / machine.workRam.size;
  const depthNow = depthMeter(playhead, stackBase);

  const bus: Partial<BusObserver> = {
    write(_address: number, site: Site): void {
      const row = (site - firstRamSite) * rowsPerByte;
      if (row >= 0 && row < RAM_ROWS) ramWrites[column * RAM_ROWS + Math.floor(row)] = 1;
    },
    portRead: (port) => void portLane(port)[column]++,
    portWrite: (port) => void portLane(port)[column]++,
    videoWrite: () => void videoWrites[column]++,
    bankSwitch: (slot, bank) => mark('bankSwitch', `Bank ${bank} into slot ${slot}`),
  };
  const addSpan = ({ entry, startCycle, isInterrupt }: CallFrame, depth: number): void => {
    if (depth >= DEEPEST_CALL) return;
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
    else if (site >= OUTSIDE_ROM) {
      if (mocks.has(site)) mark('mock', nameOf(site));
    } else if (flow === Flow.call && moment < failedAssertion && owners.ownerOf(site) === Owner.library) {
      const assertion = owners.ownerOf(previousSite) === Owner.library ? null : assertionAt(previousSite);
      if (assertion) mark('passed', assertion);
    }
  };

  playhead.listen(from, bus, () => {
    const end = Math.min(to, playhead.end);
    calls.listener = { entered() {}, left: (frame) => addSpan(frame, calls.frames.length) };
    let budgetColumn = -1;
    for (moment = machine.cycles; moment < end; moment = machine.cycles) {
      column = lanes.columnOf(moment);
      const depth = depthNow();
      const isOff = !machine.interruptsEnabled;
      const flow = playhead.step();
      if (flow !== Flow.next) noteTransfer(flow);
      // Zoomed in, one step is many columns wide.
      for (let each = column, last = lanes.columnOf(machine.cycles); each <= last; each++) {
        if (depth > stackDepth[each]) stackDepth[each] = depth;
        if (isOff) interruptsOff[each] = 1;
        if (framesLeft && each > budgetColumn)
          framesLeft[(budgetColumn = each)] = library!.framesLeft(machine);
      }
    }
    calls.listener = null;
    calls.frames.forEach(addSpan);
  });
  return lanes;
}
