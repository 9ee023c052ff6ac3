import type { SourceLocation } from './diagnostics.ts';
import type { FrameLoad } from './frame-load.ts';
import type { Picture } from './graphics.ts';
import type { SweepSummary } from './script-steps.ts';
import type { Suspect } from './suspects.ts';
import type { Region, SystemId, VideoTiming } from './systems.ts';
import { countsForStrict, type WarningKind } from './warnings.ts';

export type TestStatus = 'passed' | 'failed' | 'skipped';
/**
 * `unreached` is a test that was to run and did not. It has no cycles, and nothing to replay. `error` is a fault in a
 * game test's script.
 */
export type FailureKind = 'assertion' | 'timeout' | 'overwrite' | 'crash' | 'unreached' | 'error';

/** A subject is what an assertion looked at. Registers and flags are named as in `RegisterSpec` and `FlagSpec`. */
export type Subject =
  | { kind: 'register'; name: string; bits: number }
  | { kind: 'flag'; name: string }
  | { kind: 'memory'; address: number; bits: number };

/** A quantity is what an assertion looked at, where that is no register, flag or memory of the CPU's. */
export interface Quantity {
  /** This is a name for people, such as `VRAM $3800` or `Cycles`. */
  name: string;
  /** A count has no width in bits. */
  bits?: number;
  /** Any value up to the expected one would have passed. */
  isLimit?: boolean;
}

export interface FailurePictures {
  /** A snapshot that has yet to be taken has no expected picture. */
  expected?: Picture;
  actual: Picture;
  /** This shows the pixels that differ, over a faint copy of the rest. */
  difference?: Picture;
}

export interface Clobber {
  register: string;
  bits: number;
  expected: number;
  actual: number;
}

/** A culprit is an instruction that a failure is blamed on. */
export interface Culprit {
  /** This describes what the instruction did, as in `last wrote A`. */
  deed: string;
  instruction: string;
  address: number;
  /** This is the nearest label with an offset, such as `score.add+3`. */
  label?: string;
  location?: SourceLocation;
}

export interface Failure {
  kind: FailureKind;
  message: string;
  expected?: number;
  actual?: number;
  /** This is the user's own line, never one inside the test library. It is absent without a source map. */
  location?: SourceLocation;
  subject?: Subject;
  quantity?: Quantity;
  pictures?: FailurePictures;
  /** This names the snapshot that the screen failed to match. */
  snapshot?: string;
  /** This lists every register that a clobber assertion found changed. */
  clobbers?: Clobber[];
  culprits?: Culprit[];
  /** These are at most ten lines, the likeliest first. */
  suspects?: Suspect[];
  /** This compares two values that are not both numbers, in lines of plain text that start with `-`, `+` or a space. */
  diff?: string;
  /** These are the registers of a sweep's first failing case. */
  input?: Record<string, number>;
  /** This counts the failing cases of a sweep, or of `interruptEverywhere`. */
  failedCases?: number;
  /** The first failing case of `interruptEverywhere` had its interrupt just before this line. */
  interruptedAt?: SourceLocation;
  /**
   * A game test that failed on a figure of time has this. It says what the instruction at `cycle` has to do with that
   * figure, as the `deed` of its culprit.
   */
  costDeed?: string;
  /** For a test that is merely slow, this argument of `zest.setTimeout` would do. */
  sufficientTimeout?: number;
  /** This counts cycles from the start of the test's body to the start of the instruction at `location`. */
  cycle: number;
}

/** Returns the file that a snapshot is kept in, relative to the suite's folder. */
export function snapshotFile(name: string): string {
  return `snapshots/${name}.png`;
}

/**
 * A warning is a rule of the hardware that one line broke, however often in one test. The details are of the first
 * time.
 */
export interface Warning {
  kind: WarningKind;
  /** The message names the instruction and the amount. */
  message: string;
  /** This is the instruction's CPU address. */
  address: number;
  /** This is the nearest label with an offset, such as `score.add+3`. */
  label?: string;
  location?: SourceLocation;
  /**
   * This counts cycles up to the start of the instruction: from the start of the test's body, or from power-on in a run
   * of frames. It is absent in hooks and set-up.
   */
  cycle?: number;
  count: number;
}

/** The figures are cycles from the first instruction through the return, with callees and without interrupts. */
export interface RoutineProfile {
  name: string;
  calls: number;
  min: number;
  max: number;
  average: number;
  self: number;
  total: number;
  /** This is the part of `total` that was spent waiting. Like `selfIdle` and `work`, older stored runs lack it. */
  idle?: number;
  /** This is the part of `self` that was spent waiting. */
  selfIdle?: number;
  /** These are the cycles of one call with its waiting left out. */
  work?: { min: number; max: number; average: number };
  /**
   * This counts the calls that crossed the end of the test or run, or either end of a range. `min`, `max` and `average`
   * use them only if all did.
   */
  unfinished?: number;
  /** This is in bytes of ROM, where that is known. A macro has the size of its largest expansion that ran. */
  size?: number;
  /** This is the line that defines it. */
  location?: SourceLocation;
}

/** This is a test as it is found in the ROM, before it has run. */
export interface TestTitle {
  describe: string;
  name: string;
  /** This is the line of its `it`. */
  location?: SourceLocation;
}

export function testLabel({ describe, name }: TestTitle): string {
  return describe ? `${describe} › ${name}` : name;
}

export interface TestResult extends TestTitle {
  status: TestStatus;
  /** The test was to run and did not, which fails it. In some stored runs such a test has the status `skipped`. */
  unreached?: true;
  /** The test is marked with `it.only`, which leaves out the suite's other tests. */
  only?: true;
  /** The test passed, but holds no assertion and reached none. */
  noAssertion?: true;
  failure?: Failure;
  /** These cycles were spent in the test's body and what it calls. */
  cycles: number;
  /** This is the part of `cycles` that was spent halted or in a wait loop. Older stored runs lack it. */
  idleCycles?: number;
  /** These cycles were spent inside the test library. */
  frameworkCycles: number;
  interruptCycles: number;
  scanlines: number;
  warnings: Warning[];
  /** This is the text that the test and the set-up before it printed on the debug console, if they printed any. */
  consoleText?: string;
  /** These are the sweeps of a game test. */
  sweeps?: SweepSummary[];
  routines: RoutineProfile[];
}

/** Returns false for a test that was left out, or that the ROM never came to. */
export function hasRun({ status, unreached }: Pick<TestResult, 'status' | 'unreached'>): boolean {
  return status !== 'skipped' && !unreached;
}

/** Returns a test's cycles with its waiting left out. Whatever compares or ranks tests uses this. */
export function workOf({ cycles, idleCycles = 0 }: { cycles: number; idleCycles?: number }): number {
  return cycles - idleCycles;
}

export const UNREACHED_REASON = 'never reached: it is outside the sections of zest.suite, or jumped over';

export const DEFAULT_HANG_FRAMES = 600;

/** The settings are all but the Program that decides how a run goes. The same Program and settings replay it exactly. */
export interface RunSettings {
  region: Region;
  /** Only tests whose "describe name" contains this text are run. The rest are skipped. */
  grep?: string;
  /** Only the tests with these ids are run: see `testIds`. The rest are skipped. */
  ids?: string[];
  /** A test that the ROM cannot time out counts as hung after this many frames. */
  hangFrames?: number;
  /** A run of frames lasts for this many. */
  frames?: number;
  /** This is the text of an input file to play, which a recording keeps in canonical form. It makes a run one of frames. */
  input?: string;
  /** A run of frames leaves the frames before this one out of its figures. */
  from?: number;
  ignoredWarnings?: WarningKind[];
  /** These are the opt-in rules that count for `--strict`. */
  strictWarnings?: WarningKind[];
  /** The loops at these labels count as waiting whatever they do. */
  idle?: string[];
  /** A warning fails the run, though its test keeps the verdict that the ROM would give. */
  strict?: boolean;
}

export interface SuiteResult {
  system: SystemId;
  settings: RunSettings;
  timing: VideoTiming;
  tests: TestResult[];
  routines: RoutineProfile[];
  /** These are the user's macros. Each pass through an expansion is a call, and its cycles are in the routines' too. */
  macros?: RoutineProfile[];
  /** A run of frames lasted for this many. A suite lacks it. */
  frames?: number;
  /** A run of frames has an entry for each whole frame's load, from `settings.from` on. Older stored runs lack it. */
  perFrame?: FrameLoad[];
  /** These are the hardware warnings of a run of frames. A suite has them in its tests. */
  warnings?: Warning[];
  /** This is the text that a run of frames printed on the debug console, or that a suite did after its last test. */
  consoleText?: string;
  /** This is the first exception or watchdog reset in a run of frames. */
  fault?: { message: string; frame: number };
}

export function countStatuses(tests: readonly { status: TestStatus }[]): Record<TestStatus, number> {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const test of tests) counts[test.status]++;
  return counts;
}

/** This is one rule broken at one line, over all the tests of a suite. */
export interface FoldedWarning {
  first: Warning;
  tests: TestResult[];
  count: number;
}

export function foldWarnings(tests: readonly TestResult[]): FoldedWarning[] {
  const all = tests.flatMap((test) => test.warnings.map((warning) => ({ test, warning })));
  const groups = Map.groupBy(all, ({ warning: { kind, location, label, address } }) =>
    [kind, ...(location ? [location.line, location.file] : [address, label])].join(),
  );
  return [...groups.values()].map((group) => ({
    first: group[0].warning,
    tests: group.map(({ test }) => test),
    count: group.reduce((total, { warning }) => total + warning.count, 0),
  }));
}

/** Whether `--strict` holds the warnings of a test, or of a run of frames, against the run. */
export function failsStrictly({ warnings = [] }: { warnings?: Warning[] }, settings: RunSettings): boolean {
  return warnings.some((warning) => countsForStrict(warning, settings));
}
