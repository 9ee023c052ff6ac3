import type { RoutineFigures, TestFigures } from './history.ts';

/** `index` counts the tests, or the routines, of that run. */
export type Side<Figures> = Figures & { index: number };

/** A difference is after minus before, and null where the two cannot be compared. */
interface Change<Figures> {
  before: Side<Figures> | null;
  after: Side<Figures> | null;
  cycles: number | null;
  scanlines: number | null;
  /** In bytes. */
  size: number | null;
}

/** Cycles are compared only where the test passed both times, since a failure cuts a test short. */
export interface TestChange extends Change<TestFigures> {
  describe: string;
  name: string;
  /** A test that is new and fails is `newlyFailing`. */
  change: 'newlyFailing' | 'fixed' | 'added' | 'removed' | 'changed';
}

/** `cycles` are those of the average call. */
export interface RoutineChange extends Change<RoutineFigures> {
  name: string;
  kind: RoutineFigures['kind'];
  /** Added and removed mean that the tests now reach it, or no longer do. */
  change: 'added' | 'removed' | 'changed';
  /** The difference in its slowest call. */
  maxCycles: number | null;
}

/** Only what differs: changes of verdict first, then changes of cost, largest first. */
export interface Comparison {
  tests: TestChange[];
  routines: RoutineChange[];
  /** Over the tests that passed both times. */
  total: { tests: number; before: number; after: number; scanlines: number };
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
