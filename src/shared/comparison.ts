import type { GameComparison } from './game-figures.ts';
import type { RoutineFigures, TestFigures } from './history.ts';

/** `index` counts the tests, or the routines, of that run. */
export type Side<Figures> = Figures & { index: number };

/** Each difference is after minus before, and is null where the two cannot be compared. */
export interface Differences {
  /** The difference in cycles with waiting included. Nothing is ranked or judged by it. */
  cycles: number | null;
  scanlines: number | null;
  /** The difference in cycles with waiting left out. */
  work: number | null;
  workScanlines: number | null;
  /**
   * The earlier side has no idle figures, so all its cycles were taken for work. The true difference is `work` or
   * more: a loss is at least this large, and a saving is at most this large.
   */
  workIsLowerBound: boolean;
  idleCycles: number | null;
  /** The difference in size, in bytes. */
  size: number | null;
}

/** One test as the two runs have it. A side is null where that run lacks the test. */
export interface TestPair {
  describe: string;
  name: string;
  before: Side<TestFigures> | null;
  after: Side<TestFigures> | null;
}

/** Costs are compared only where the test passed both times, since a failure cuts a test short. */
export interface TestChange extends TestPair, Differences {
  /** A test that is new and fails is `newlyFailing`. */
  change: 'newlyFailing' | 'fixed' | 'added' | 'removed' | 'changed';
}

/** A test that passed before and did not run now. */
export interface NotRunTest extends TestPair {
  reason: 'skipped' | 'removed' | 'unreached';
}

/** A test that passed both times, but whose work cannot be compared because a side has no idle figures. */
export interface UnmeasuredTest extends TestPair {
  /** How many more cycles it took, beyond those that an earlier start could have added to its wait. */
  unexplainedCycles: number;
}

/** The differences are those of the routine's average call. */
export interface RoutineChange extends Differences {
  before: Side<RoutineFigures> | null;
  after: Side<RoutineFigures> | null;
  name: string;
  kind: RoutineFigures['kind'];
  /** Added and removed mean that the tests now reach it, or no longer do. */
  change: 'added' | 'removed' | 'changed';
  /** The difference in its slowest call, with waiting included. */
  maxCycles: number | null;
  /** The difference in its slowest call, with waiting left out. */
  maxWork: number | null;
}

/** The cycles of a number of tests, summed for each run. `scanlines` is the difference. */
export interface Total {
  tests: number;
  before: number;
  after: number;
  scanlines: number;
}

export interface Comparison {
  /** The tests whose verdict, work or size differs: changes of verdict first, then the largest changes of work. */
  tests: TestChange[];
  routines: RoutineChange[];
  notRun: NotRunTest[];
  unmeasured: UnmeasuredTest[];
  /** How many tests failed in both runs. */
  stillFailing: number;
  /** The cycles of the tests that passed both times, waiting included. */
  total: Total;
  /** The work of those tests, apart from the `unmeasured` ones. */
  totalWork: Total & { isLowerBound: boolean };
  /** The waiting of the tests that passed both times. A side is null where it has no idle figures. */
  totalIdle: { before: number | null; after: number | null };
  /** This is set if either run is a run of frames. */
  game?: GameComparison;
  /** Reasons to read the figures with care. */
  notes: string[];
}

export interface DiffLine {
  change: 'same' | 'removed' | 'added';
  text: string;
  /** Line numbers in the two runs' files. */
  before: number | null;
  after: number | null;
}

export interface FileDiff {
  file: string;
  hunks: DiffLine[][];
}
