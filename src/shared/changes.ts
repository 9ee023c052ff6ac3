/** These describe what changed between a failed test and a stored run in which it passed. */
import type { Moment } from './debug.ts';
import type { SourceLocation } from './diagnostics.ts';

export type Side = 'passed' | 'failed';
export type Both<Value> = Record<Side, Value>;

/** One line is `reordered` among its neighbours, and a whole block is `moved`. */
export type EditKind = 'changed' | 'added' | 'deleted' | 'reordered' | 'moved';

/** This is one edited line, and what it did to one test. */
export interface EditEvidence {
  kind: EditKind;
  /** This is a line of the failed run. For a deleted line it is a line of code that stood beside it. */
  location: SourceLocation;
  /** For a deleted line, this is the line of code on its other side. A reordered line has passed this one. */
  neighbour?: SourceLocation;
  /** This is the line at `location`, without its comment. */
  text: string;
  /** This is a whole sentence, with code in backticks. */
  reason: string;
  /**
   * This is from 0 to 1. From 0.9 the difference that the edit made reaches the failure, and from 0.5 it changed a
   * branch, an output or memory. Below 0.3 it made no lasting difference.
   */
  weight: number;
  /** Whether the test ran the line, or used what it defines. */
  isRun: boolean;
  /** In the failed test, the edit first made its difference at this moment, or else first ran. */
  moment?: Moment;
}

/** A parting is the first point where two runs of a test differ in a way that matters. It has a moment in each. */
export interface Parting extends Both<Moment> {
  /** This is a whole sentence, with code in backticks. */
  text: string;
}

export interface TestChanges {
  /** The heaviest comes first. */
  edits: EditEvidence[];
  /** This is null if no difference was found. */
  parting: Parting | null;
}

export interface LastPassComparison extends TestChanges {
  /** This is the stored run's number in the history. */
  id: number;
  /** This is the passed test, as the `debug.*` methods take it. */
  passed: { run: string; test: number };
}

export interface MatchedMoments extends Both<Moment> {
  /** Both runs are at the same line. If not, the other run waits just after the last line that they shared. */
  isShared: boolean;
}
