/** This is the seam between a script, which knows nothing of machines, and a game, which knows nothing of scripts. */
import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { GameTestRecording, RecordedGame } from '../../shared/recording.ts';
import type { Failure, RoutineProfile, TestResult, TestTitle } from '../../shared/results.ts';
import type { SiteCounts } from '../profile/site-counts.ts';
import type { Game } from './api.ts';

/** This is a failure as the script's side sees it. The driver adds its moment, and what the machine can tell of it. */
export type ScriptFailure = Omit<Failure, 'cycle'> & {
  /** This is the number that an `expect` was given, where it is not fit for `actual`, as a fraction is not. It is not kept. */
  found?: number;
  /** These are the two sides of an `expect` that compared lists of numbers. They find the wrong byte, and are not kept. */
  lists?: { actual: readonly number[]; expected: readonly number[] };
  /** An `expect` found these `unwanted` names, one at least, in a list that may be a call's `clobbered`. It is not kept. */
  names?: { actual: readonly string[]; unwanted: readonly string[] };
};

/** The driver throws this through the script, for a crash, a timeout, a failed sweep or a wrong argument. */
export class GameFailure extends Error {
  readonly failure: ScriptFailure;

  constructor(failure: ScriptFailure) {
    super(failure.message);
    this.failure = failure;
  }
}

/** This is what the driver needs from whatever runs the script. */
export interface ScriptHost {
  /** Returns the script's line that is running. It takes a stack trace, which is too slow for each case of a sweep. */
  currentLine(): SourceLocation | undefined;
  /** Returns the text of an input file. The path is from the test file. */
  readInputFile(path: string): string;
  /** Turns anything that the script threw, a `GameFailure` included, into a failure. */
  failureOf(thrown: unknown): ScriptFailure;
  /** Runs whenever the machine has moved on, so that a long test can be told from a script that is stuck. */
  progressed(): void;
}

export interface DriverOptions {
  /** This is given every instruction that a test runs, in all the cases of its sweeps and in its checkpoints. */
  counts?: SiteCounts;
  /** A test gets only its verdict and its cycles: no routines, warnings, steps or culprits. */
  isVerdictOnly?: boolean;
}

export interface DrivenTest {
  result: Omit<TestResult, keyof TestTitle>;
  recording: GameTestRecording;
  /** These are the test's cycles with those of its checkpoints, which is what a `cycleLimit` bounds. */
  totalCycles: number;
}

/** A driver runs the tests of one game, one after another. */
export interface GameDriver {
  /** Its methods work only during a test, apart from `checkpoint`. */
  readonly game: Game;
  /** These three are plain data, and cover the tests so far. `gameRunOf` makes a run's result and recording of them. */
  readonly recorded: RecordedGame;
  readonly routines: RoutineProfile[];
  readonly macros: RoutineProfile[];
  /** Switches the game on, and takes away the stubs. Past `cycleLimit`, the test fails as a timeout. */
  beginTest(options?: { cycleLimit?: number }): void;
  /** Adds an `expect` to the script's steps. Within a sweep's check it does nothing, and costs next to nothing. */
  noteAssertion(text: () => string): void;
  endTest(failure?: ScriptFailure): DrivenTest;
}
