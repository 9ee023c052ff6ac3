import type { Moment } from '../../../shared/debug.ts';
import type { SuiteRecording } from '../../../shared/recording.ts';
import { hasRun, type TestResult } from '../../../shared/results.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { timingOf } from '../../emulator/create-machine.ts';
import type { LabelIndex } from '../../program/label-index.ts';
import type { Program, Site } from '../../program/program.ts';
import { floorIndex } from '../../program/sorted.ts';
import type { CodeOwners } from '../../runner/code-owners.ts';
import type { Harness } from '../../runner/harness.ts';
import { spansUnderTest } from '../../runner/mutation/code-under-test.ts';
import { classifierOf } from '../../runner/profiling/suite-classifier.ts';
import type { Replay } from '../../runner/replay/replay.ts';
import type { RunObserver } from '../../runner/run-observer.ts';
import { SuiteRun, type Verdict } from '../../runner/suite-run.ts';
import { Suite } from '../../runner/suite.ts';
import { CoverageLog } from './coverage-log.ts';
import {
  NO_MOMENT,
  workPerCycle,
  type Coverage,
  type ExaminedRun,
  type Retest,
  type RomPatch,
} from './examined-run.ts';

/** The tests that hang or crash share this many cycles while coverage is taken, and each has at least two frames. */
const RUNAWAY_CYCLES = 4_000_000;
/** A retest may take `factor` times the cycles expected of it, plus `frames` frames because a delay can miss a VBlank. */
const TIME_LIMIT = { factor: 3, frames: 2 };
/** Restoring a snapshot and judging a test take about as long as running this many cycles. */
const CYCLES_TO_REWIND = 30_000;
const CYCLES_TO_POWER_ON = 600_000;
/** An assertion about the picture or the palette takes about as long as running this many cycles. */
const CYCLES_TO_DRAW = 2_000_000;

const isRunaway = ({ failure }: TestResult): boolean =>
  failure?.kind === 'timeout' || failure?.kind === 'crash';

/** Runs an assembly suite once more, to take each test's coverage and the state that it starts from. */
export class ExaminedSuite implements ExaminedRun {
  readonly program: Program;
  readonly labels: LabelIndex;
  readonly owners: CodeOwners;
  readonly tests: readonly TestResult[];
  readonly coverage: (Coverage | undefined)[] = [];
  readonly isInTestBody: (site: Site) => boolean;

  private readonly suite: Suite;
  private readonly spans: Verdict['span'][] = [];
  /** Holds the cycles from the previous verdict to each test's, which include its set-up and hooks. */
  private readonly cycles: number[] = [];
  private readonly reachedBody = new Set<number>();
  /** Holds 1 for each span of the source map that is code under test. */
  private readonly isSpanUnderTest: Uint8Array;
  private readonly run: SuiteRun;
  private readonly frameCycles: number;
  private readonly runawayCycles: number;
  /** A test that was cut short by its failure is expected to need this many cycles to pass. */
  private readonly usualCycles: number;
  /** No test that passed took more cycles than this, with its set-up. */
  private readonly longestCycles: number;
  private replayHarness?: Harness;
  private log: CoverageLog | null;
  private cyclesRun = 0;
  /** This counts what a retest costs besides running, in cycles that would take as long. */
  private overhead = 0;
  /** This is what has run since the last verdict, up to the start of a test's body. */
  private setUp: Coverage = new Map();

  constructor(
    program: Program,
    { settings }: SuiteRecording,
    tests: readonly TestResult[],
    suitePath: string,
  ) {
    // Retests patch the ROM in place.
    this.program = { ...program, rom: Uint8Array.from(program.rom) };
    const suite = (this.suite = new Suite(this.program, settings));
    this.labels = suite.labels;
    this.owners = suite.owners;
    this.tests = tests;
    this.isInTestBody = classifierOf(suite).isTest;
    const map = program.sourceMap;
    this.isSpanUnderTest = new Uint8Array(map?.spanStart.length ?? 0);
    if (map)
      for (const span of spansUnderTest(
        { program, labels: suite.labels, owners: suite.owners, isTest: this.isInTestBody },
        map,
        { suitePath },
      ))
        this.isSpanUnderTest[span] = 1;

    this.log = new CoverageLog(suite.owners);
    this.frameCycles = cyclesPerFrame(timingOf(program.system, settings.region));
    this.runawayCycles = Math.max(RUNAWAY_CYCLES / tests.filter(isRunaway).length, 2 * this.frameCycles);
    this.run = this.createRun();
    this.takeCoverage(this.log);
    this.log = null;
    const passing = this.cycles.filter((_, test) => tests[test]?.status === 'passed').sort((a, b) => a - b);
    this.usualCycles = passing[Math.floor(passing.length * 0.9)] ?? this.frameCycles;
    this.longestCycles = Math.max(passing.at(-1) ?? 0, this.cycles.find((cycles) => cycles > 0) ?? 0);
  }

  isTestCode(site: Site): boolean {
    const map = this.program.sourceMap;
    const span = map ? floorIndex(map.spanStart, site) : -1;
    return span >= 0 && map!.spanIsCode[span] ? !this.isSpanUnderTest[span] : this.isInTestBody(site);
  }

  bodyStartOf(): Moment {
    return 0;
  }

  open(test: number): Replay | null {
    const span = this.spans[test];
    if (!span) return null;
    const { program, labels, owners, library } = this.suite;
    const harness = (this.replayHarness ??= this.suite.createHarness());
    const result = this.tests[test];
    const topLevelName = (): string => result.name;
    return {
      program,
      labels,
      owners,
      library,
      harness,
      start: span.start,
      end: span.endCycle,
      result,
      topLevelName,
    };
  }

  retestCost(sites: Site[], tests: number[]): number {
    const costs = this.canRewind(sites, tests)
      ? tests.map((test) => this.expectedCycles(test))
      : this.cycles.slice(0, tests.at(-1)! + 1);
    return costs.reduce((total, cycles) => total + cycles + CYCLES_TO_REWIND, 0) * workPerCycle(this.program);
  }

  retest(patches: RomPatch[], tests: number[], isExact: boolean): Retest {
    const { machine } = this.run.harness;
    const originals = patches.map(({ site, bytes }) => this.program.rom.slice(site, site + bytes.length));
    const sites = patches.map(({ site }) => site);
    for (const { site, bytes } of patches) machine.patchRom(site, bytes);
    this.cyclesRun = this.overhead = 0;
    const passed =
      !isExact && this.canRewind(sites, tests) ? this.runEach(tests) : this.runFromPowerOn(tests);
    patches.forEach(({ site }, index) => machine.patchRom(site, originals[index]));
    return { passed: new Set(passed), work: (this.cyclesRun + this.overhead) * workPerCycle(this.program) };
  }

  private createRun(): SuiteRun {
    const observer: RunObserver = {
      steps: (traceBlock, _start, end) => {
        if (end < traceBlock.length) return;
        this.cyclesRun += traceBlock.elapsed;
        this.log?.add(traceBlock);
      },
      testStarted: (index) => {
        this.overhead += CYCLES_TO_REWIND;
        if (!this.log) return;
        this.reachedBody.add(index);
        this.setUp = this.log.drain();
      },
    };
    const run = new SuiteRun(this.suite, [() => observer], (test) => this.cycleLimitOf(test));
    const { probes, machine } = run.harness;
    // Only verdicts are wanted here, and reading the bundled library's report may draw pictures.
    const reportSite = this.labels.named('zest.event.assertion')?.site;
    if (reportSite !== undefined) probes.set(reportSite, () => ({ kind: 'assertion', message: '' }));
    const charged =
      <Result>(draw: () => Result) =>
      (): Result => {
        this.overhead += CYCLES_TO_DRAW;
        return draw.call(machine);
      };
    machine.inspectVideo = charged(machine.inspectVideo);
    machine.renderScreen = charged(machine.renderScreen);
    return run;
  }

  /** Cutting a failing test short changes no other, since the runner rewinds after every failure. */
  private cycleLimitOf(test: number | null): number {
    if (this.log) return test !== null && isRunaway(this.tests[test]) ? this.runawayCycles : Infinity;
    const expected = test === null ? this.longestCycles : this.expectedCycles(test);
    return TIME_LIMIT.factor * expected + TIME_LIMIT.frames * this.frameCycles;
  }

  private takeCoverage(log: CoverageLog): void {
    const { run, suite } = this;
    let startUp: Site[] | undefined;
    let describeSetUp: Site[] = [];
    for (let verdict = run.next(); verdict; verdict = run.next()) {
      const { index, span, result } = verdict;
      this.spans[index] = span;
      this.cycles[index] = hasRun(result) ? this.cyclesRun : 0;
      if (!hasRun(result) || !span) continue;
      const coverage = log.drain();
      const setUp = [...this.setUp.keys()];
      // Any test may rely on the start-up code, and on the set-up that follows its `describe`.
      startUp ??= setUp;
      if (suite.tests[index]?.boundary !== suite.tests[index - 1]?.boundary + 1) describeSetUp = setUp;
      for (const sites of [startUp, describeSetUp, setUp])
        for (const site of sites) if (!coverage.has(site)) coverage.set(site, NO_MOMENT);
      this.coverage[index] = coverage;
      this.setUp = new Map();
      this.cyclesRun = 0;
    }
  }

  private expectedCycles(test: number): number {
    const [result, cycles = 0] = [this.tests.at(test), this.cycles[test]];
    if (!result?.failure) return cycles;
    return isRunaway(result) ? this.usualCycles : Math.max(cycles, this.usualCycles);
  }

  /** A snapshot is taken after a test's set-up, so it is of no use if the patched code runs only in that. */
  private canRewind(sites: Site[], tests: number[]): boolean {
    const coverage = this.coverage[tests[0]];
    return (
      tests.every((test) => this.reachedBody.has(test)) &&
      sites.some((site) => (coverage?.get(site) ?? NO_MOMENT) !== NO_MOMENT)
    );
  }

  private runEach(tests: number[]): number[] {
    return tests.filter((test) => {
      this.run.rewindTo(test, this.spans[test]!.start);
      const verdict = this.run.next();
      return verdict?.index === test && verdict.result.status === 'passed';
    });
  }

  private runFromPowerOn(tests: number[]): number[] {
    const run = this.createRun();
    const passed = new Set<number>();
    this.overhead += CYCLES_TO_POWER_ON;
    for (let verdict = run.next(); verdict; verdict = verdict.index < tests.at(-1)! ? run.next() : null)
      if (verdict.result.status === 'passed') passed.add(verdict.index);
    return tests.filter((test) => passed.has(test));
  }
}
