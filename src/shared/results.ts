import type { SourceLocation } from './diagnostics.ts';
import type { FrameLoad } from './frame-load.ts';
import type { Picture } from './graphics.ts';
import type { Region, SystemId, VideoTiming } from './systems.ts';
import { countsForStrict, type WarningKind } from './warnings.ts';

export type TestStatus = 'passed' | 'failed' | 'skipped';
/** `unreached` is a test that was to run and did not. It has no cycles, and nothing to replay. */
export type FailureKind = 'assertion' | 'timeout' | 'overwrite' | 'crash' | 'unreached';

/** What an assertion looked at. Registers and flags are named as in `RegisterSpec` and `FlagSpec`. */
export type Subject =
  | { kind: 'register'; name: string; bits: number }
  | { kind: 'flag'; name: string }
  | { kind: 'memory'; address: number; bits: number };

/** What an assertion looked at, where that is no register, flag or memory of the CPU's. */
export interface Quantity {
  /** `VRAM $3800`, `Cycles`. */
  name: string;
  /** Absent for a count. */
  bits?: number;
  /** Any value up to the expected one would have passed. */
  isLimit?: boolean;
}

export interface FailurePictures {
  /** Absent for a snapshot that has yet to be taken. */
  expected?: Picture;
  actual: Picture;
  /** The pixels that differ, over a faint copy of the rest. */
  difference?: Picture;
}

export interface Clobber {
  register: string;
  bits: number;
  expected: number;
  actual: number;
}

/** An instruction that a failure is blamed on. */
export interface Culprit {
  /** What it did: `last wrote A`. */
  deed: string;
  instruction: string;
  address: number;
  /** `score.add+3`. */
  label?: string;
  location?: SourceLocation;
}

export interface Failure {
  kind: FailureKind;
  message: string;
  expected?: number;
  actual?: number;
  /** The user's own line, never one inside the test library. Absent without a source map. */
  location?: SourceLocation;
  subject?: Subject;
  quantity?: Quantity;
  pictures?: FailurePictures;
  /** The name of the snapshot that the screen failed to match. */
  snapshot?: string;
  /** Every register that a clobber assertion found changed. */
  clobbers?: Clobber[];
  culprits?: Culprit[];
  /** For a test that is merely slow, the argument of `zest.setTimeout` that would do. */
  sufficientTimeout?: number;
  /** Cycles from the start of the test's body to the start of the instruction at `location`. */
  cycle: number;
}

/** The file that a snapshot is kept in, from the suite's folder. */
export function snapshotFile(name: string): string {
  return `snapshots/${name}.png`;
}

/** A rule of the hardware that one line broke, however often it did in one test. The details are of the first time. */
export interface Warning {
  kind: WarningKind;
  /** Names the instruction and the amount. */
  message: string;
  /** The instruction's CPU address. */
  address: number;
  /** `score.add+3`. */
  label?: string;
  location?: SourceLocation;
  /** Cycles from the start of the test's body to the start of the instruction. Absent in hooks and set-up. */
  cycle?: number;
  count: number;
}

/** In cycles, from the first instruction through the return, callees included and interrupts left out. */
export interface RoutineProfile {
  name: string;
  calls: number;
  min: number;
  max: number;
  average: number;
  self: number;
  total: number;
  /** The part of `total` that was spent waiting. Like `selfIdle` and `work`, it is absent in a run stored without it. */
  idle?: number;
  /** The part of `self` that was spent waiting. */
  selfIdle?: number;
  /** The cycles of one call with its waiting left out. */
  work?: { min: number; max: number; average: number };
  /** Calls still running when the test or the run ended. `min`, `max` and `average` use them only if all were. */
  unfinished?: number;
  /** Bytes of ROM, where known. For a macro, its largest expansion that ran. */
  size?: number;
  /** The line that defines it. */
  location?: SourceLocation;
}

/** A test as found in the ROM, before it has run. */
export interface TestTitle {
  describe: string;
  name: string;
  /** The line of its `it`. */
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
  /** The body and what it calls. */
  cycles: number;
  /** The part of `cycles` that was spent halted or in a wait loop. It is absent in a run stored without it. */
  idleCycles?: number;
  /** Inside the test library. */
  frameworkCycles: number;
  interruptCycles: number;
  scanlines: number;
  warnings: Warning[];
  routines: RoutineProfile[];
}

/** False for a test that was left out, or that the ROM never came to. */
export function hasRun({ status, unreached }: Pick<TestResult, 'status' | 'unreached'>): boolean {
  return status !== 'skipped' && !unreached;
}

/** A test's cycles with its waiting left out. Whatever compares or ranks tests uses this. */
export function workOf({ cycles, idleCycles = 0 }: { cycles: number; idleCycles?: number }): number {
  return cycles - idleCycles;
}

export const UNREACHED_REASON = 'never reached: it is outside the sections of zest.suite, or jumped over';

export const DEFAULT_HANG_FRAMES = 600;

/** Everything but the Program that decides how a run goes. The same Program and settings replay it exactly. */
export interface RunSettings {
  region: Region;
  /** Run only tests whose "describe name" contains this text; the rest are skipped. */
  grep?: string;
  /** Frames after which a test that the ROM cannot time out counts as hung. */
  hangFrames?: number;
  /** How long to run a program that has no tests. */
  frames?: number;
  /** This is the text of an input file to play, which a recording keeps in canonical form. It makes a run one of frames. */
  input?: string;
  /** A run of frames leaves the frames before this one out of its figures. */
  from?: number;
  ignoredWarnings?: WarningKind[];
  /** The labels of loops that count as waiting whatever they do. */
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
  /** The user's macros, each pass through an expansion being a call. Their cycles are in the routines' too. */
  macros?: RoutineProfile[];
  /** For a program with no tests, how many frames it ran. */
  frames?: number;
  /** A run of frames has an entry for each whole frame's load, from `settings.from` on. Older stored runs lack it. */
  perFrame?: FrameLoad[];
  /** These are the hardware warnings of a run of frames. A suite has them in its tests. */
  warnings?: Warning[];
  /** This is the text that a run of frames printed on the debug console, if it printed any. */
  consoleText?: string;
}

export function countStatuses(tests: readonly { status: TestStatus }[]): Record<TestStatus, number> {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const test of tests) counts[test.status]++;
  return counts;
}

/** One rule broken at one line, over all the tests of a suite. */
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
