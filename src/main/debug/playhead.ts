import { clamp } from '../../shared/clamp.ts';
import type { Moment } from '../../shared/debug.ts';
import { combineObservers } from '../emulator/bus-observers.ts';
import { Flow, type BusObserver, type Machine, type Snapshot } from '../emulator/machine.ts';
import { CallStack, type CallFrame } from '../profile/call-stack.ts';
import type { Site } from '../program/program.ts';
import { floorIndex } from '../program/sorted.ts';
import type { HarnessSnapshot } from '../runner/harness.ts';
import type { Replay } from '../runner/replay/replay.ts';

/** Keyframes are at least this many cycles apart. A long replay spreads them further, to bound its memory. */
const MIN_KEYFRAME_INTERVAL = 32_768;
const MAX_KEYFRAMES = 512;
const NOWHERE = -1;

interface Keyframe {
  snapshot: HarnessSnapshot;
  frames: CallFrame[];
  previousSite: Site;
  flow: Flow;
  isResuming: boolean;
  interruptEndedHalt: boolean;
}

function bytesOf(part: Snapshot['parts'][number]): Uint8Array {
  return new Uint8Array(part.buffer, part.byteOffset, part.byteLength);
}

/** Reuses the unchanged parts of an earlier snapshot, since video memory seldom changes between keyframes. */
function shareParts(snapshot: HarnessSnapshot, earlier: HarnessSnapshot): HarnessSnapshot {
  const parts = snapshot.machine.parts.map((part, index) => {
    const earlierPart = earlier.machine.parts[index];
    return Buffer.compare(bytesOf(part), bytesOf(earlierPart)) === 0 ? earlierPart : part;
  });
  return { ...snapshot, machine: { ...snapshot.machine, parts } };
}

/** A playhead puts a machine at any moment of a replay. It saves keyframes the first time that it passes through. */
export class Playhead {
  readonly replay: Replay;
  readonly machine: Machine;
  readonly calls: CallStack;
  readonly start: Moment;
  readonly end: Moment;
  /** This is the site that the program counter points at. */
  site: Site = NOWHERE;
  /** These two say where the last step began, and how it transferred control. */
  previousSite: Site = NOWHERE;
  flow: Flow = Flow.next;
  /** This is true just after an interrupt has returned to an instruction that had already been reached. */
  isResuming = false;

  private interruptEndedHalt = false;
  private readonly keyframes: Keyframe[] = [];
  private readonly keyMoments: Moment[] = [];
  private readonly interval: number;
  private nextKeyMoment = 0;

  constructor(replay: Replay) {
    this.replay = replay;
    this.machine = replay.harness.machine;
    this.calls = new CallStack(this.machine);
    this.start = replay.start.machine.cycles;
    this.end = replay.end;
    this.interval = Math.max(MIN_KEYFRAME_INTERVAL, Math.ceil((this.end - this.start) / MAX_KEYFRAMES));
    replay.harness.restore(replay.start);
    this.site = this.machine.siteOf(this.machine.pc);
    this.saveKeyframe(replay.start);
  }

  get moment(): Moment {
    return this.machine.cycles;
  }

  step(): Flow {
    const { machine, calls, site } = this;
    const { interruptDepth } = calls;
    const wasHalted = machine.halted;
    const flow = this.replay.harness.step();
    calls.follow(site, flow);
    // A program runs on after a reset. A test ends there, and keeps its calls to show where it was.
    if (flow === Flow.fault && machine.fault!.kind === 'watchdog' && !this.replay.result) calls.unwind();
    if (flow === Flow.interrupt) this.interruptEndedHalt = wasHalted;
    this.isResuming = calls.interruptDepth < interruptDepth && !this.interruptEndedHalt;
    this.previousSite = site;
    this.flow = flow;
    this.site = machine.siteOf(machine.pc);
    if (machine.cycles >= this.nextKeyMoment)
      this.saveKeyframe(shareParts(this.replay.harness.snapshot(), this.keyframes.at(-1)!.snapshot));
    return flow;
  }

  /** Goes to the last instruction boundary at or before `moment`, and returns it. */
  seek(moment: Moment): Moment {
    const goal = clamp(moment, this.start, this.end);
    const index = floorIndex(this.keyMoments, goal);
    if (this.moment > goal || this.moment < this.keyMoments[index])
      this.restoreKeyframe(this.keyframes[index]);
    let boundary = this.moment;
    while (this.moment < goal) {
      boundary = this.moment;
      this.step();
    }
    return this.moment === goal ? goal : this.seek(boundary);
  }

  /** Returns the moment of the last keyframe before `moment`, which must be after the start. */
  keyMomentBefore(moment: Moment): Moment {
    return this.keyMoments[floorIndex(this.keyMoments, moment - 1)];
  }

  /** Seeks to `from`, and runs `work`, which may step but not seek, with `bus` listening. */
  listen<Result>(from: Moment, bus: Partial<BusObserver> | null, work: () => Result): Result {
    this.seek(from);
    this.machine.observer = bus && combineObservers([bus]);
    try {
      return work();
    } finally {
      this.machine.observer = null;
    }
  }

  /** Runs `work` from the start of the replay, and then undoes it. `work` may change the machine freely. */
  runAndRestore<Result>(work: () => Result): Result {
    this.restoreKeyframe(this.keyframes[0]);
    try {
      return work();
    } finally {
      this.restoreKeyframe(this.keyframes[0]);
    }
  }

  private saveKeyframe(snapshot: HarnessSnapshot): void {
    const { previousSite, flow, isResuming, interruptEndedHalt } = this;
    this.keyframes.push({
      snapshot,
      frames: [...this.calls.frames],
      previousSite,
      flow,
      isResuming,
      interruptEndedHalt,
    });
    this.keyMoments.push(this.moment);
    this.nextKeyMoment = this.moment + this.interval;
  }

  private restoreKeyframe(keyframe: Keyframe): void {
    this.replay.harness.restore(keyframe.snapshot);
    this.calls.restore(keyframe.frames);
    this.site = this.machine.siteOf(this.machine.pc);
    this.previousSite = keyframe.previousSite;
    this.flow = keyframe.flow;
    this.isResuming = keyframe.isResuming;
    this.interruptEndedHalt = keyframe.interruptEndedHalt;
  }
}
