import type { RoutineCall, WriteEvent } from '../../../shared/game-events.ts';
import type { RunSettings } from '../../../shared/results.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { combineObservers } from '../../emulator/bus-observers.ts';
import { createMachine } from '../../emulator/create-machine.ts';
import { Flow, type BusObserver, type Machine, type Snapshot } from '../../emulator/machine.ts';
import { TraceBlock } from '../../emulator/trace-block.ts';
import { sumCallSlices } from '../../profile/call-slices.ts';
import { CallStack, type CallFrame } from '../../profile/call-stack.ts';
import { ALL_USER_CODE } from '../../profile/code-classifier.ts';
import { LoadLog, type OpenLoad } from '../../profile/frames/load-log.ts';
import { Profiler, type ProfilerState, type TimeListener } from '../../profile/profiler.ts';
import type { SiteCounts } from '../../profile/site-counts.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program, Site } from '../../program/program.ts';
import { Harness } from '../harness.ts';
import { vblankSourceOf } from '../profiling/vblank-source.ts';
import { CallTraces } from './call-traces.ts';
import { CrashGuard, type Crash } from './crash-guard.ts';
import { Figures } from './figures.ts';
import type { GameWatch, WatchedGame } from './game-watch.ts';
import {
  enterRoutine,
  restoreLater,
  resumeGame,
  returnAddressOf,
  returnFromStub,
  writeBytes,
  type SuspendedGame,
} from './interventions.ts';

/** V8 reloads an imported binding on every use, so the hot path keeps local copies. */
const { call: CALL, interrupt: INTERRUPT, jump: JUMP, return: RETURN } = Flow;
const MAX_REGION = 0xff;

/** This is all that a runner needs to go on from a moment at which no call is being made. */
export interface GameState {
  snapshot: Snapshot;
  skipped: number;
  frames: CallFrame[];
  profiler: ProfilerState;
  load: OpenLoad;
  restoreWatch?: () => void;
}

interface OpenCall {
  game: SuspendedGame;
  frames: CallFrame[];
  resumeProfiler: () => void;
}

/** Runs a game under the profiler, and does to it what a script or a recording asks. Its clock is the replay's. */
export class GameRunner {
  readonly machine: Machine;
  readonly harness: Harness;
  readonly labels: LabelIndex;
  readonly calls: CallStack;
  readonly profiler: Profiler;
  readonly traceBlock: TraceBlock;
  /** This log goes by the game's own clock, and leaves calls out. */
  readonly loads: LoadLog;
  readonly frameCycles: number;
  readonly powerOn: GameState;
  /** On reaching one of these sites, the CPU returns with the registers that the function gives. */
  stubs: ReadonlyMap<Site, () => Record<string, number>> = new Map();
  counts: SiteCounts | undefined;
  onTime: TimeListener | null = null;
  /** These count all the cycles that have run, and those of them that were spent on interrupts. */
  cyclesRun = 0;
  interruptCycles = 0;
  /** The clock is this many cycles ahead of the game's own, which is always a whole number of frames. */
  skipped = 0;
  /** This is set by the trace block that crashes, and stays until whoever handles it clears it. */
  crash: Crash | null = null;
  /** Whether the routine that is being called has returned. */
  hasReturned = false;

  private readonly watch: GameWatch | undefined;
  private readonly guard: CrashGuard;
  private readonly traces: CallTraces;
  private readonly observers: { play: BusObserver | null; call: BusObserver };
  private readonly returnAddress: number;
  private readonly returnSite: Site;
  private readonly stopSites = new Set<Site>();
  private call: OpenCall | null = null;
  private figures = new Figures();
  private countedAtCut = { cycles: 0, interrupts: 0, idle: 0 };

  constructor(program: Program, settings: RunSettings, createWatch?: (game: WatchedGame) => GameWatch) {
    const machine = (this.machine = createMachine(program, settings.region));
    const harness = (this.harness = new Harness(machine));
    const labels = (this.labels = new LabelIndex(program));
    const calls = (this.calls = new CallStack(machine));
    const traceBlock = (this.traceBlock = new TraceBlock(new Uint8Array(program.rom.length)));
    this.frameCycles = cyclesPerFrame(machine.timing);
    this.loads = new LoadLog(vblankSourceOf(machine), false);
    this.returnAddress = returnAddressOf(machine);
    const returnSite = (this.returnSite = machine.siteOf(this.returnAddress));
    const classifier = { ...ALL_USER_CODE, isUserCode: (site: Site) => site !== returnSite };
    this.profiler = new Profiler(program, labels, classifier, machine, traceBlock, settings.idle);
    this.profiler.onTime = (moment, cycles, top, isIdle, apart) => {
      this.onTime?.(moment, cycles, top, isIdle, apart);
      if (this.call === null) this.loads.add(moment - this.skipped, cycles, 0, isIdle);
    };
    calls.listener = this.profiler;

    const watch = (this.watch = createWatch?.({ program, settings, labels, harness, calls, traceBlock }));
    this.traces = new CallTraces(machine, labels);
    this.observers = {
      play: watch ? combineObservers(machine.mute ? [...watch.bus, watch.muter] : watch.bus) : null,
      call: combineObservers([...(watch?.bus ?? []), this.traces]),
    };
    machine.observer = this.observers.play;
    this.guard = new CrashGuard(machine, traceBlock, settings);
    this.stopAt(this.guard.resetSite);
    this.profiler.begin();
    this.powerOn = this.save();
  }

  get site(): Site {
    return this.machine.siteOf(this.machine.pc);
  }

  get isInCall(): boolean {
    return this.call !== null;
  }

  /** Makes every trace block end on reaching a site. One that is outside the ROM ends them anyway. */
  stopAt(site: Site): void {
    const { traceBlock, stopSites } = this;
    if (site >= traceBlock.regions.length || stopSites.has(site)) return;
    // Each has a region of its own, since one of these sites may lead straight to another.
    traceBlock.regions[site] = 1 + (stopSites.add(site).size % MAX_REGION);
    traceBlock.changeMarks(site, site + 1, 0, 0);
  }

  /** Runs one trace block, or one stub. No step begins at or after `limit` but the first. */
  advance(limit: number): void {
    const { machine, traceBlock, calls, stubs } = this;
    const { cycles } = machine;
    const site = machine.siteOf(machine.pc);
    const stub = stubs.size > 0 && !machine.halted ? stubs.get(site) : undefined;
    if (stub) return this.answerStub(stub());
    // The log reads the video chip's mode as VBlank starts, so a trace block must end there.
    const end = this.call ? limit : Math.min(limit, this.loads.nextVblank + this.skipped);
    traceBlock.begin(site, cycles, end - 1, calls.stackLimit);
    this.harness.runTraceBlock(traceBlock);
    this.account(this.counts);
  }

  /** Returns from the routine that the CPU has just reached. Its first instruction does not count as run. */
  answerStub(registers: Record<string, number>): void {
    const { machine, traceBlock } = this;
    traceBlock.begin(this.site, machine.cycles, machine.cycles, this.calls.stackLimit);
    returnFromStub(machine, registers);
    traceBlock.add(machine.cycles, RETURN, this.site, machine.sp);
    this.account(undefined);
  }

  write(write: Pick<WriteEvent, 'address' | 'bytes'>): void {
    this.traces.willPoke();
    writeBytes(this.machine, write);
    this.notePoked(write.address, write.address + write.bytes.length);
  }

  /** Sets the game aside, and enters a routine. */
  beginCall(call: RoutineCall): void {
    const { machine, calls } = this;
    const resumeProfiler = this.profiler.suspend();
    const game = enterRoutine(machine, call);
    this.call = { game, frames: calls.frames, resumeProfiler };
    calls.restore([]);
    machine.observer = this.observers.call;
    this.traces.begin(game);
    this.notePoked(machine.sp, game.stackTop);
    this.watch?.rewound();
  }

  /** Call this once the routine's registers are set, before it runs. */
  startRoutine(): void {
    this.hasReturned = false;
    this.profiler.relocated();
    this.calls.follow(this.returnSite, CALL);
  }

  /** Goes back to the routine's first instruction, where `ready` was taken, for another case of the same call. */
  repeatCall(ready: Snapshot): void {
    this.calls.unwind(!this.hasReturned);
    this.traces.undo(ready);
    this.rewound();
  }

  /** The call has written to its stack from this address up. */
  get stackLow(): number {
    return this.traces.stackLow;
  }

  /** Ends a call as a `ReturnEvent` does, or else as an `UndoEvent` does. */
  endCall(stackLow?: number): void {
    this.closeCall((game) => {
      if (stackLow !== undefined) return resumeGame(this.machine, game, stackLow);
      this.undoInPlace(game);
      restoreLater(this.machine, game.snapshot);
    });
  }

  /** Undoes a call that the replay leaves out, and goes on at a moment that has the beam where the call found it. */
  dropCall(moment: number): void {
    this.closeCall((game) => {
      this.undoInPlace(game);
      this.machine.restore({ ...game.snapshot, cycles: moment });
    });
  }

  save(): GameState {
    this.flush();
    return {
      snapshot: this.machine.snapshot(),
      skipped: this.skipped,
      frames: [...this.calls.frames],
      profiler: this.profiler.save(),
      load: this.loads.open,
      restoreWatch: this.watch?.save(),
    };
  }

  /** Goes on from a saved state, at a moment that lies a whole number of frames from its own. */
  restore(state: GameState, moment = state.snapshot.cycles): void {
    // A script that was ended from outside may have left a call open.
    if (this.call) this.endCall();
    this.flush();
    this.machine.restore({ ...state.snapshot, cycles: moment });
    this.skipped = state.skipped + moment - state.snapshot.cycles;
    this.calls.restore(state.frames);
    this.profiler.restore(state.profiler);
    this.loads.reopen(state.load);
    state.restoreWatch?.();
    this.rewound();
  }

  /** Returns what has been measured since the last time. `next` takes whatever is measured from now on. */
  takeFigures(next = new Figures()): Figures {
    this.flush();
    const { figures } = this;
    this.figures = next;
    return figures;
  }

  /** Takes account of the trace block that has just run. */
  private account(counts: SiteCounts | undefined): void {
    const { traceBlock, calls, profiler } = this;
    const { length, elapsed } = traceBlock;
    const flow = traceBlock.flowAt(length - 1);
    const isInInterrupt = calls.interruptDepth > 0;
    this.cyclesRun += elapsed;
    if (isInInterrupt) this.interruptCycles += elapsed;
    else if (flow === INTERRUPT) this.interruptCycles += traceBlock.cyclesAt(length - 1);
    profiler.steps(0, length, true, isInInterrupt);
    counts?.add(traceBlock, 0, length, profiler);
    this.watch?.traceBlockRan(flow);
    calls.follow(traceBlock.siteAt(length - 1), flow);
    if (traceBlock.siteAt(length) === this.returnSite && (flow === RETURN || flow === JUMP))
      this.hasReturned = this.machine.pc === this.returnAddress;
    else this.crash ??= this.guard.check(flow);
  }

  private closeCall(putBack: (game: SuspendedGame) => void): void {
    const { machine, calls } = this;
    const { game, frames, resumeProfiler } = this.call!;
    calls.unwind(!this.hasReturned);
    putBack(game);
    this.call = null;
    this.skipped += machine.cycles - game.snapshot.cycles;
    calls.restore(frames);
    resumeProfiler();
    machine.observer = this.observers.play;
    this.rewound();
  }

  /** Takes the watch back to before the call, and leaves the clock where it is. */
  private undoInPlace({ snapshot }: SuspendedGame): void {
    const { machine } = this;
    const { cycles } = machine;
    machine.restoreContext(snapshot);
    this.watch?.rewound();
    machine.skip(cycles - machine.cycles);
  }

  private rewound(): void {
    this.crash = null;
    this.guard.rewound();
    this.watch?.rewound();
  }

  private notePoked(start: number, end: number): void {
    for (let address = start; address < end; address++) this.watch?.poked(this.machine.siteOf(address));
  }

  /** Adds what has run since the last cut to `figures`. The calls that are open count as unfinished. */
  private flush(): void {
    const { profiler, figures, countedAtCut: before } = this;
    if (this.cyclesRun === before.cycles) return;
    const now = { cycles: this.cyclesRun, interrupts: this.interruptCycles, idle: profiler.idleCycles };
    const { routines, macros } = sumCallSlices([profiler.cut()], profiler);
    figures.add({
      cycles: now.cycles - before.cycles,
      interruptCycles: now.interrupts - before.interrupts,
      idleCycles: now.idle - before.idle,
      routines,
      macros,
    });
    this.countedAtCut = now;
  }
}
