import { clamp } from '../../shared/clamp.ts';
import type { Moment } from '../../shared/debug.ts';
import { combineObservers } from '../emulator/bus-observers.ts';
import { Flow, type BusObserver, type Machine, type Snapshot } from '../emulator/machine.ts';
import { CallStack, type CallFrame } from '../profile/call-stack.ts';
import type { Site } from '../program/program.ts';
import { lastAtMost } from '../program/sorted.ts';
import type { RigSnapshot } from '../runner/rig.ts';
import type { Scene } from './scene.ts';

/** Keyframes are at least this many cycles apart. A long scene spreads them further, to bound its memory. */
const MIN_KEYFRAME_INTERVAL = 32_768;
const MOST_KEYFRAMES = 512;
const NOWHERE = -1;

interface Keyframe {
  snapshot: RigSnapshot;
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
function shareParts(snapshot: RigSnapshot, earlier: RigSnapshot): RigSnapshot {
  const parts = snapshot.machine.parts.map((part, index) => {
    const earlierPart = earlier.machine.parts[index];
    return Buffer.compare(bytesOf(part), bytesOf(earlierPart)) === 0 ? earlierPart : part;
  });
  return { ...snapshot, machine: { ...snapshot.machine, parts } };
}

/** A playhead puts a machine at any moment of a scene. It saves keyframes the first time that it passes through. */
export class Playhead {
  readonly scene: Scene;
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

  constructor(scene: Scene) {
    this.scene = scene;
    this.machine = scene.rig.machine;
    this.calls = new CallStack(this.machine);
    this.start = scene.start.machine.cycles;
    this.end = scene.end;
    this.interval = Math.max(MIN_KEYFRAME_INTERVAL, Math.ceil((this.end - this.start) / MOST_KEYFRAMES));
    scene.rig.restore(scene.start);
    this.site = this.machine.siteOf(this.machine.pc);
    this.saveKeyframe(scene.start);
  }

  get moment(): Moment {
    return this.machine.cycles;
  }

  step(): Flow {
    const { machine, calls, site } = this;
    const { interruptDepth } = calls;
    const wasHalted = machine.halted;
    const flow = this.scene.rig.step();
    calls.follow(site, flow);
    // A program runs on after a reset. A test ends there, and keeps its calls to show where it was.
    if (flow === Flow.fault && machine.fault!.kind === 'watchdog' && !this.scene.result) calls.unwind();
    if (flow === Flow.interrupt) this.interruptEndedHalt = wasHalted;
    this.isResuming = calls.interruptDepth < interruptDepth && !this.interruptEndedHalt;
    this.previousSite = site;
    this.flow = flow;
    this.site = machine.siteOf(machine.pc);
    if (machine.cycles >= this.nextKeyMoment)
      this.saveKeyframe(shareParts(this.scene.rig.snapshot(), this.keyframes.at(-1)!.snapshot));
    return flow;
  }

  /** Goes to the last instruction boundary at or before `moment`, and returns it. */
  seek(moment: Moment): Moment {
    const goal = clamp(moment, this.start, this.end);
    const index = lastAtMost(this.keyMoments, goal);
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
    return this.keyMoments[lastAtMost(this.keyMoments, moment - 1)];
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

  /** Runs `work` from the start of the scene, and then undoes it. `work` may change the machine freely. */
  experiment<Result>(work: () => Result): Result {
    this.restoreKeyframe(this.keyframes[0]);
    try {
      return work();
    } finally {
      this.restoreKeyframe(this.keyframes[0]);
    }
  }

  private saveKeyframe(snapshot: RigSnapshot): void {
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
    this.scene.rig.restore(keyframe.snapshot);
    this.calls.restore(keyframe.frames);
    this.site = this.machine.siteOf(this.machine.pc);
    this.previousSite = keyframe.previousSite;
    this.flow = keyframe.flow;
    this.isResuming = keyframe.isResuming;
    this.interruptEndedHalt = keyframe.interruptEndedHalt;
  }
}
