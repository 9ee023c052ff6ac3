import type { Profile, TimeSplit } from '../../../shared/profile.ts';
import type { FramesRecording } from '../../../shared/recording.ts';
import type { RunSettings, SuiteResult, Warning } from '../../../shared/results.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { ConsoleLog } from '../../emulator/console-log.ts';
import { createMachine } from '../../emulator/create-machine.ts';
import { Flow, type Machine } from '../../emulator/machine.ts';
import { TraceBlock } from '../../emulator/trace-block.ts';
import { sumCallSlices, type CallSlice } from '../../profile/call-slices.ts';
import { CallStack, type CallFrame } from '../../profile/call-stack.ts';
import { ALL_USER_CODE } from '../../profile/code-classifier.ts';
import { ProfileCollector, type DetailedProfile, type DetailSlice } from '../../profile/detailed-profile.ts';
import { LoadLog } from '../../profile/frames/load-log.ts';
import { Profiler, type ProfilerState, type TimeListener } from '../../profile/profiler.ts';
import { TallyId } from '../../profile/tally.ts';
import { NO_TIME, splitDifference, splitSum } from '../../profile/time-split.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program, Site } from '../../program/program.ts';
import { Harness, type HarnessSnapshot } from '../harness.ts';
import type { RunContext } from '../run-observer.ts';
import { PagedSnapshot } from './paged-snapshot.ts';
import { vblankSourceOf } from './vblank-source.ts';

export const TOP_LEVEL_NAME = '(top level)';

/** This starts checking the hardware's rules at power-on. `runner` may not import `debug`, so the caller passes it in. */
export type WatchWarnings = (
  run: { program: Program; settings: RunSettings; labels: LabelIndex } & Pick<
    RunContext,
    'harness' | 'calls' | 'traceBlock'
  >,
) => { traceBlockRan(): void; take(): Warning[] };

/** This is what a run had to say, apart from its figures. It covers the whole run, whatever frame those start at. */
export type RunMessages = Pick<SuiteResult, 'warnings' | 'consoleText'>;

interface TimeTotals {
  split: TimeSplit;
  workSplit: TimeSplit;
  idle: number;
}

/** This is all that was measured between two cuts. */
export interface ProfileSlice extends TimeTotals {
  calls: CallSlice;
  detail: DetailSlice | undefined;
}

/** This is the state of the machine and of the profiler just after a cut. */
export interface Checkpoint {
  machine: PagedSnapshot;
  harnessStates: HarnessSnapshot['states'];
  calls: CallFrame[];
  profiler: ProfilerState;
  lastSite: Site;
}

/** Runs a recording's frames under the profiler, with no regard to any tests in the program. */
export class FrameRunner {
  readonly machine: Machine;
  readonly profiler: Profiler;
  readonly calls: CallStack;
  /** This gathers lines and the call tree. It is null unless the run is `detailed`. */
  readonly collector: ProfileCollector | null;
  readonly log: LoadLog;
  /** These are the moments at which the run's figures start, and at which the run ends. */
  readonly start: number;
  readonly end: number;
  fault: Profile['fault'];
  private readonly harness: Harness;
  private readonly traceBlock: TraceBlock;
  private readonly consoleLog: ConsoleLog;
  private watch: ReturnType<WatchWarnings> | undefined;
  /** The loads are logged only the first time through. */
  private isFirstPass = true;
  private totalsAtCut: TimeTotals = { split: NO_TIME, workSplit: NO_TIME, idle: 0 };

  constructor(
    program: Program,
    { settings, events, frames }: FramesRecording,
    { detailed, watchWarnings }: { detailed: boolean; watchWarnings?: WatchWarnings },
  ) {
    const machine = (this.machine = createMachine(program, settings.region));
    const harness = (this.harness = new Harness(machine, events));
    const traceBlock = (this.traceBlock = new TraceBlock(new Uint8Array(program.rom.length)));
    const calls = (this.calls = new CallStack(machine));
    const labels = new LabelIndex(program);
    this.start = Math.min(settings.from ?? 0, frames) * cyclesPerFrame(machine.timing);
    this.end = frames * cyclesPerFrame(machine.timing);
    this.consoleLog = new ConsoleLog(machine);
    this.watch = watchWarnings?.({ program, settings, labels, harness, calls, traceBlock });
    this.collector = detailed
      ? new ProfileCollector(program, ALL_USER_CODE, machine.timing, TOP_LEVEL_NAME)
      : null;
    this.log = new LoadLog(vblankSourceOf(machine), detailed);
    this.profiler = new Profiler(program, labels, ALL_USER_CODE, machine, traceBlock, settings.idle);
    this.profiler.onTime = this.onTime;
    calls.listener = this.profiler;
    this.profiler.begin();
  }

  /** Runs to the first boundary between instructions at or after a moment. */
  runTo(moment: number): void {
    const { machine, harness, profiler, traceBlock, calls, collector, log, watch, isFirstPass } = this;
    while (machine.cycles < moment) {
      // The log reads the video chip's mode as VBlank starts, so a trace block must end there.
      const limit = isFirstPass ? Math.min(moment, log.nextVblank) : moment;
      traceBlock.begin(machine.siteOf(machine.pc), machine.cycles, limit - 1, calls.stackLimit);
      harness.runTraceBlock(traceBlock);
      const { length } = traceBlock;
      const flow = traceBlock.flowAt(length - 1);
      profiler.steps(0, length, true, calls.interruptDepth > 0);
      collector?.counts.add(traceBlock, 0, length, profiler);
      watch?.traceBlockRan();
      calls.follow(traceBlock.siteAt(length - 1), flow);
      if (flow === Flow.fault) this.noteFault();
    }
  }

  /** Returns what has been measured since the last cut, and starts measuring afresh. */
  cut(): ProfileSlice {
    const { split, workSplit, idleCycles: idle } = this.profiler;
    const before = this.totalsAtCut;
    this.totalsAtCut = { split, workSplit, idle };
    return {
      split: splitDifference(split, before.split),
      workSplit: splitDifference(workSplit, before.workSplit),
      idle: idle - before.idle,
      calls: this.profiler.cut(),
      detail: this.collector?.cut(),
    };
  }

  /** Runs on through a span that is still to come, and returns what was measured in it. */
  measure(start: number, end: number): ProfileSlice {
    this.runTo(start);
    this.cut();
    this.runTo(end);
    return this.cut();
  }

  /** Call this at the end of the first pass. There are `warnings` only if they were watched for. */
  takeMessages(): RunMessages {
    return { ...(this.watch && { warnings: this.watch.take() }), ...this.consoleLog.take() };
  }

  /** Call this just after a cut. The checkpoint shares what memory it can with an earlier one. */
  save(earlier?: Checkpoint): Checkpoint {
    const { machine, states } = this.harness.snapshot();
    return {
      machine: new PagedSnapshot(machine, earlier?.machine),
      harnessStates: states,
      calls: [...this.calls.frames],
      profiler: this.profiler.save(),
      lastSite: this.collector?.counts.lastSite ?? 0,
    };
  }

  /** Goes back to a checkpoint. No more loads or messages are logged after that. */
  restore({ machine, harnessStates, calls, profiler, lastSite }: Checkpoint): void {
    this.cut();
    this.isFirstPass = false;
    this.watch = undefined;
    this.machine.observer = null;
    this.machine.listenToConsole?.(null);
    this.harness.restore({ machine: machine.toSnapshot(), states: harnessStates });
    this.calls.restore(calls);
    this.profiler.restore(profiler);
    if (this.collector) this.collector.counts.lastSite = lastSite;
  }

  /** Adds up consecutive slices of a `detailed` run, which cover these frames. */
  profileOf(slices: readonly ProfileSlice[], frames: { first: number; last: number }): DetailedProfile {
    const { routines, macros } = sumCallSlices(
      slices.map(({ calls }) => calls),
      this.profiler,
    );
    const findings = {
      split: splitSum(slices.map(({ split }) => split)),
      workSplit: splitSum(slices.map(({ workSplit }) => workSplit)),
      idle: slices.reduce((sum, { idle }) => sum + idle, 0),
      routines: routines.rows(),
      macros: macros.rows(),
      frames,
      perFrame: this.log.loads.slice(frames.first, frames.last + 1),
      ...(this.fault && { fault: this.fault }),
    };
    return this.collector!.finishSlices(
      findings,
      slices.map(({ detail }) => detail!),
    );
  }

  private readonly onTime: TimeListener = (moment, cycles, top, isIdle, apart) => {
    if (this.isFirstPass) this.log.add(moment, cycles, apart ? TallyId.interrupts : top.sink.id, isIdle);
    this.collector?.onTime(moment, cycles, top, isIdle, apart);
  };

  private noteFault(): void {
    const { fault, cycles, timing } = this.machine;
    this.fault ??= { message: fault!.message, frame: Math.floor(cycles / cyclesPerFrame(timing)) };
    if (fault!.kind === 'watchdog') this.calls.unwind();
  }
}
