import { clamp } from '../../shared/clamp.ts';
import type { Moment } from '../../shared/debug.ts';
import { cyclesPerFrame } from '../../shared/systems.ts';
import { combineObservers } from '../emulator/bus-observers.ts';
import { Flow, type BusObserver, type Machine } from '../emulator/machine.ts';
import { TraceBlock } from '../emulator/trace-block.ts';
import { CallStack } from '../profile/call-stack.ts';
import type { Site } from '../program/program.ts';
import type { HarnessSnapshot } from '../runner/harness.ts';
import type { Replay } from '../runner/replay/replay.ts';
import { Keyframes, type Keyframe } from './keyframes.ts';
import { ScriptFrames } from './script-frames.ts';

/** Keyframes are at least this many cycles apart. A long replay spreads them further, to bound its memory. */
const MIN_KEYFRAME_INTERVAL = 32_768;
const MAX_KEYFRAMES = 512;
/** A game's keyframes are at most this many frames apart, to bound a seek. Where that takes more of them, they are compressed. */
const MAX_FRAMES_BETWEEN_KEYFRAMES = 24;
/** A seek that has further than this to go leaves temporary keyframes on its way, this many cycles apart. */
const TEMPORARY_KEYFRAME_INTERVAL = 262_144;
const NOWHERE = -1;
/** V8 reloads an imported binding on every use, so the code that runs at each step keeps local copies. */
const { next: NEXT, interrupt: INTERRUPT, fault: FAULT } = Flow;

/** Ends where the CPU halts, so that its state before the block tells whether an interrupt ended a halt. */
class HaltingTraceBlock extends TraceBlock {
  private readonly machine: Machine;

  constructor(machine: Machine, romSize: number) {
    super(new Uint8Array(romSize));
    this.machine = machine;
  }

  override add(cycle: number, flow: Flow, site: Site, sp: number): boolean {
    return super.add(cycle, flow, site, sp) && !this.machine.halted;
  }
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
  /**
   * The lowest stack pointer within the work RAM that was seen on the way to a nominal end. It is looked at after
   * every call, return and interrupt, but not after every push.
   */
  lowestStackPointer = Infinity;

  private interruptEndedHalt = false;
  private readonly keyframes: Keyframes;
  private readonly scriptFrames: ScriptFrames | null;
  private readonly interval: number;
  private nextKeyMoment: Moment;
  /** This is null where trace blocks would be no faster than steps. */
  private readonly traceBlock: TraceBlock | null;

  /** A replay whose end is only nominal is run to that end here, since nothing else tells where it is. */
  constructor(replay: Replay) {
    const { machine } = replay.harness;
    this.replay = replay;
    this.machine = machine;
    this.calls = new CallStack(machine);
    this.scriptFrames = replay.script ? new ScriptFrames(replay.script.harness, this.calls) : null;
    this.start = replay.start.machine.cycles;
    const spread = Math.max(MIN_KEYFRAME_INTERVAL, Math.ceil((replay.end - this.start) / MAX_KEYFRAMES));
    const longest = replay.library ? Infinity : MAX_FRAMES_BETWEEN_KEYFRAMES * cyclesPerFrame(machine.timing);
    this.interval = Math.min(spread, longest);
    this.nextKeyMoment = this.start + this.interval;
    this.traceBlock =
      machine.runTraceBlock && !replay.library
        ? new HaltingTraceBlock(machine, replay.program.rom.length)
        : null;
    replay.harness.restore(replay.start);
    this.site = machine.siteOf(machine.pc);
    this.keyframes = new Keyframes(spread > longest);
    this.keyframes.add(this.keyframe(replay.start));
    if (replay.isEndNominal) this.runToEnd();
    this.end = replay.isEndNominal ? this.moment : replay.end;
  }

  get moment(): Moment {
    return this.machine.cycles;
  }

  step(): Flow {
    const wasHalted = this.machine.halted;
    const flow = this.replay.harness.step();
    this.follow(this.site, flow, wasHalted);
    return flow;
  }

  /** Goes to the last instruction boundary at or before `moment`, and returns it. */
  seek(moment: Moment): Moment {
    const goal = clamp(moment, this.start, this.end);
    if (this.moment > goal || this.moment < this.keyframes.momentAt(goal))
      this.restoreKeyframe(this.keyframes.at(goal));
    let boundary = this.moment;
    while (this.moment < goal) {
      const stop = Math.min(goal, this.moment + TEMPORARY_KEYFRAME_INTERVAL);
      while (this.moment < stop) boundary = this.advance(stop);
      if (this.moment < goal && this.interval > TEMPORARY_KEYFRAME_INTERVAL)
        this.keyframes.addTemporary(this.keyframe());
    }
    return this.moment === goal ? goal : this.seek(boundary);
  }

  /**
   * Returns the moment of a keyframe shortly before `moment`, which must be after the start. It may seek, to make one.
   */
  keyMomentBefore(moment: Moment): Moment {
    const { keyframes } = this;
    if (moment - keyframes.momentAt(moment - 1) > 2 * TEMPORARY_KEYFRAME_INTERVAL) {
      this.restoreKeyframe(keyframes.at(moment - 1));
      this.seek(moment - 1);
    }
    return keyframes.momentAt(moment - 1);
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
    const first = this.keyframes.at(this.start);
    this.restoreKeyframe(first);
    try {
      return work();
    } finally {
      this.restoreKeyframe(first);
    }
  }

  private runToEnd(): void {
    const { machine } = this;
    const { end } = this.replay;
    const ramStart = machine.workRam.start;
    while (machine.cycles < end) {
      this.advance(end);
      const { sp } = machine;
      if (sp < this.lowestStackPointer && sp >= ramStart) this.lowestStackPointer = sp;
    }
  }

  /** Takes at least one step, and none that begins at or after `limit`. Returns the moment when the last began. */
  private advance(limit: Moment): Moment {
    const { machine, traceBlock } = this;
    const { cycles, halted } = machine;
    if (traceBlock === null) {
      this.follow(this.site, this.replay.harness.step(), halted);
      return cycles;
    }
    traceBlock.begin(this.site, cycles, Math.min(limit, this.nextKeyMoment) - 1, this.calls.stackLimit);
    this.replay.harness.runTraceBlock(traceBlock);
    const last = traceBlock.length - 1;
    this.follow(traceBlock.siteAt(last), traceBlock.flowAt(last), halted);
    return machine.cycles - traceBlock.cyclesAt(last);
  }

  /** Takes note of the step that has just run, which began at `site`. */
  private follow(site: Site, flow: Flow, wasHalted: boolean): void {
    const { machine, calls } = this;
    this.isResuming = false;
    if (flow !== NEXT) {
      const { interruptDepth } = calls;
      calls.follow(site, flow);
      // A program runs on after a reset. A test ends there, and keeps its calls to show where it was.
      if (flow === FAULT && machine.fault!.kind === 'watchdog' && !this.replay.result) calls.unwind();
      if (flow === INTERRUPT) this.interruptEndedHalt = wasHalted;
      this.isResuming = calls.interruptDepth < interruptDepth && !this.interruptEndedHalt;
    }
    this.scriptFrames?.follow();
    this.previousSite = site;
    this.flow = flow;
    this.site = machine.siteOf(machine.pc);
    if (machine.cycles >= this.nextKeyMoment) {
      this.keyframes.add(this.keyframe());
      this.nextKeyMoment = machine.cycles + this.interval;
    }
  }

  private keyframe(snapshot: HarnessSnapshot = this.replay.harness.snapshot()): Keyframe {
    const { previousSite, flow, isResuming, interruptEndedHalt } = this;
    const [frames, suspendedFrames] = [[...this.calls.frames], this.scriptFrames?.suspended];
    return { snapshot, frames, suspendedFrames, previousSite, flow, isResuming, interruptEndedHalt };
  }

  private restoreKeyframe(keyframe: Keyframe): void {
    this.replay.harness.restore(keyframe.snapshot);
    this.calls.restore(keyframe.frames);
    if (this.scriptFrames) this.scriptFrames.suspended = keyframe.suspendedFrames!;
    this.site = this.machine.siteOf(this.machine.pc);
    this.previousSite = keyframe.previousSite;
    this.flow = keyframe.flow;
    this.isResuming = keyframe.isResuming;
    this.interruptEndedHalt = keyframe.interruptEndedHalt;
  }
}
