import type { Moment } from '../../../shared/debug.ts';
import type { GameRecording } from '../../../shared/recording.ts';
import type { TestResult } from '../../../shared/results.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { createMachine } from '../../emulator/create-machine.ts';
import type { Machine, Snapshot } from '../../emulator/machine.ts';
import { TraceBlock } from '../../emulator/trace-block.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program, Site } from '../../program/program.ts';
import { CodeOwners } from '../../runner/code-owners.ts';
import { flatten, type ReplayEvent } from '../../runner/driving/flatten.ts';
import { GameHarness } from '../../runner/driving/game-harness.ts';
import { programOfGame } from '../../runner/driving/game-result.ts';
import { replayOfTrack } from '../../runner/replay/game-replayer.ts';
import type { Replay } from '../../runner/replay/replay.ts';
import { CoverageLog } from './coverage-log.ts';
import {
  NO_MOMENT,
  workPerCycle,
  type Coverage,
  type ExaminedRun,
  type Retest,
  type RomPatch,
} from './examined-run.ts';
import { canJudgeByReplay, PatchedReplay } from './fixes/patched-replay.ts';

/** Runs one game test again on a patched ROM, and fails it after `cycleLimit`. `cycles` include its checkpoints. */
export type PatchedTestRunner = (
  patches: RomPatch[],
  test: number,
  cycleLimit: number,
) => Promise<{ hasPassed: boolean; cycles: number }>;

/** The tests share this much work while coverage is taken. One that is cut short is known by its start alone. */
const MAX_COVERAGE_WORK = 40_000_000;
/** A retest may take `factor` times the cycles expected of it, plus `frames` frames. */
const TIME_LIMIT = { factor: 3, frames: 2 };
/** Switching a patched game on, and asking the script's thread to run a test, are about this much work. */
const WORK_TO_RETEST = 300_000;
/** A replay that nothing observes takes this share of the time of a run. */
const REPLAY_SHARE = 0.4;
const WORK_TO_RESTORE = 10_000;
const WORK_TO_DRAW = 60_000;

/** This is above any stack pointer, yet small enough for V8 to keep unboxed. */
const NO_STACK_LIMIT = 0x3fffffff;

/** This is a checkpoint as it was played from power-on. */
interface SetUp {
  snapshot: Snapshot;
  coverage: Coverage;
}

/** Replays the tests of one game of a file of game tests, to take their coverage. */
export class ExaminedGame implements ExaminedRun {
  readonly program: Program;
  readonly labels: LabelIndex;
  readonly owners: CodeOwners;
  readonly tests: readonly TestResult[];
  readonly coverage: (Coverage | undefined)[] = [];
  readonly retest?: ExaminedRun['retest'];

  private readonly recording: GameRecording;
  private readonly game: number;
  private readonly machine: Machine;
  private readonly powerOn: Snapshot;
  private readonly log: CoverageLog;
  private readonly traceBlock: TraceBlock;
  private readonly events: ReplayEvent[][] = [];
  private readonly patchedReplays: PatchedReplay[] = [];
  private readonly setUps = new Map<number, SetUp>();

  constructor(
    program: Program,
    recording: GameRecording,
    tests: readonly TestResult[],
    game: number,
    runPatched?: PatchedTestRunner,
  ) {
    this.program = programOfGame(program, game);
    this.labels = new LabelIndex(this.program);
    this.owners = new CodeOwners(this.program, null);
    this.tests = tests;
    this.recording = recording;
    this.game = game;
    this.machine = createMachine(this.program, recording.games[game].settings.region);
    this.powerOn = this.machine.snapshot();
    this.log = new CoverageLog(this.owners);
    this.traceBlock = new TraceBlock(this.owners.romOwners);
    if (runPatched)
      this.retest = (patches, chosen, isExact) =>
        (isExact ? null : this.ruleOut(patches, chosen)) ?? this.runAgain(runPatched, patches, chosen);

    const own = [...tests.keys()].filter(
      (test) => recording.tests[test] && (recording.tests[test].game ?? 0) === game,
    );
    const firstFailure = own.find((test) => tests[test].failure);
    const bodyCycles = (test: number): number => recording.tests[test]!.end - this.bodyStartOf(test);
    let cyclesLeft = MAX_COVERAGE_WORK / workPerCycle(this.program);
    // The short tests go first, so that the long ones can share what they leave.
    own.sort((a, b) => bodyCycles(a) - bodyCycles(b));
    for (const [order, test] of own.entries()) {
      const cycles = Math.min(bodyCycles(test), cyclesLeft / (own.length - order));
      this.coverage[test] = this.takeCoverage(test, test === firstFailure ? bodyCycles(test) : cycles);
      cyclesLeft -= cycles;
    }
  }

  isTestCode(): boolean {
    return false;
  }

  isInTestBody(): boolean {
    return false;
  }

  bodyStartOf(test: number): Moment {
    const [first] = this.recording.tests[test]!.events;
    return first?.kind === 'restore' && first.cycle === 0 ? first.to : 0;
  }

  open(test: number): Replay | null {
    const track = this.recording.tests[test];
    return track && replayOfTrack(this.program, this.recording.games[this.game], track, this.tests[test]);
  }

  retestCost(sites: Site[], tests: number[]): number {
    if (this.isReplayable(tests)) return this.replayCost(sites, tests[0]);
    const setUp = Math.max(0, ...tests.map((test) => this.setUpCyclesOf(test)));
    const cycles = tests.reduce((total, test) => total + this.tests[test].cycles, setUp);
    return cycles * workPerCycle(this.program) + tests.length * WORK_TO_RETEST;
  }

  private eventsOf(test: number): ReplayEvent[] {
    const { games, tests } = this.recording;
    return (this.events[test] ??= flatten(
      tests[test]!,
      games[this.game],
      cyclesPerFrame(this.machine.timing),
    ).events);
  }

  private isReplayable([test, ...others]: number[]): boolean {
    const { failure } = this.tests[test];
    if (others.length > 0 || !failure || !this.coverage[test]) return false;
    return canJudgeByReplay(failure, this.eventsOf(test));
  }

  /** Code that ran after the test's checkpoint is tried from there, on the state that the unpatched code left. */
  private startFor(sites: Site[], test: number): 'powerOn' | 'bodyStart' {
    const bodyStart = this.bodyStartOf(test);
    return sites.some((site) => (this.coverage[test]!.get(site) ?? NO_MOMENT) >= bodyStart)
      ? 'bodyStart'
      : 'powerOn';
  }

  private replayCost(sites: Site[], test: number): number {
    const { cycle, pictures } = this.tests[test].failure!;
    const cycles = Math.max(
      0,
      cycle - (this.startFor(sites, test) === 'powerOn' ? 0 : this.bodyStartOf(test)),
    );
    return (cycles * REPLAY_SHARE + (pictures ? WORK_TO_DRAW : WORK_TO_RESTORE)) * workPerCycle(this.program);
  }

  /** Returns null unless a replay shows that the one test that is asked for still fails. */
  private ruleOut(patches: RomPatch[], tests: number[]): Retest | null {
    if (!this.isReplayable(tests)) return null;
    const [test] = tests;
    const { region } = this.recording.games[this.game].settings;
    const replay = (this.patchedReplays[test] ??= new PatchedReplay(
      this.program,
      region,
      this.eventsOf(test),
      this.tests[test].failure!,
      this.bodyStartOf(test),
    ));
    const sites = patches.map(({ site }) => site);
    return replay.mayPass(patches, this.startFor(sites, test))
      ? null
      : { passed: new Set(), work: this.replayCost(sites, test) };
  }

  private setUpCyclesOf(test: number): number {
    return this.recording.tests[test] ? this.bodyStartOf(test) : 0;
  }

  private async runAgain(
    runPatched: PatchedTestRunner,
    patches: RomPatch[],
    tests: number[],
  ): Promise<Retest> {
    const passed = new Set<number>();
    const grace = TIME_LIMIT.frames * cyclesPerFrame(this.machine.timing);
    const longest = Math.max(...this.tests.map(({ cycles }) => cycles));
    // A checkpoint runs only once for all the tests.
    let cycles = Math.max(0, ...tests.map((test) => this.setUpCyclesOf(test)));
    for (const test of tests) {
      const { failure, cycles: own } = this.tests[test];
      const replayed = this.recording.tests[test]?.end ?? 0;
      // A test that failed may have stopped long before its end.
      const expected = replayed + (failure ? longest : own);
      const outcome = await runPatched(patches, test, TIME_LIMIT.factor * expected + grace);
      if (outcome.hasPassed) passed.add(test);
      cycles += Math.max(0, outcome.cycles - this.setUpCyclesOf(test));
    }
    return { passed, work: cycles * workPerCycle(this.program) + tests.length * WORK_TO_RETEST };
  }

  /** A checkpoint that tests begin with is played only once. */
  private takeCoverage(test: number, bodyCycles: number): Coverage {
    const game = this.recording.games[this.game];
    const track = this.recording.tests[test]!;
    const events = this.eventsOf(test);
    const bodyStart = this.bodyStartOf(test);
    const [first] = track.events;
    const checkpoint = first?.kind === 'restore' ? game.checkpoints[first.checkpoint] : undefined;
    const mark = events.findLastIndex(({ kind, cycle }) => kind === 'mark' && cycle === bodyStart);
    const isShared =
      checkpoint?.end === bodyStart && mark >= 0 && !events.some(({ kind }) => kind === 'powerOn');
    if (!isShared || first.kind !== 'restore') return this.play(this.powerOn, events, bodyStart + bodyCycles);

    let setUp = this.setUps.get(first.checkpoint);
    if (!setUp) {
      const coverage = this.play(this.powerOn, events.slice(0, mark), bodyStart);
      this.setUps.set(first.checkpoint, (setUp = { coverage, snapshot: this.machine.snapshot() }));
    }
    return new Map([
      ...setUp.coverage,
      ...this.play(setUp.snapshot, events.slice(mark), bodyStart + bodyCycles),
    ]);
  }

  private play(start: Snapshot, events: ReplayEvent[], end: Moment): Coverage {
    const { machine, traceBlock, log } = this;
    machine.restore(start);
    const harness = new GameHarness(machine, events);
    while (machine.cycles < end) {
      traceBlock.begin(machine.siteOf(machine.pc), machine.cycles, end - 1, NO_STACK_LIMIT);
      harness.runTraceBlock(traceBlock);
      if (!harness.lastScriptStep) log.add(traceBlock);
    }
    return log.drain();
  }
}
