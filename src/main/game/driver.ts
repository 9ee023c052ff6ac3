/** This is the seam between a script, which knows nothing of machines, and a game, which knows nothing of scripts. */
import type { SourceLocation } from '../../shared/diagnostics.ts';
import type { GameTestRecording } from '../../shared/recording.ts';
import type { Failure, TestResult, TestTitle } from '../../shared/results.ts';
import type { Game } from './api.ts';

/** This is a failure as the script's side sees it. The driver adds its moment, and what the machine can tell of it. */
export type ScriptFailure = Omit<Failure, 'cycle'>;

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

export interface DrivenTest {
  result: Omit<TestResult, keyof TestTitle>;
  recording: GameTestRecording;
}

/** A driver runs the tests of one game, one after another. */
export interface GameDriver {
  /** Its methods work only during a test, apart from `checkpoint`. */
  readonly game: Game;
  /** Switches the game on, and takes away the stubs. */
  beginTest(): void;
  /** Adds an `expect` to the script's steps. Within a sweep's check it does nothing, and costs next to nothing. */
  noteAssertion(text: () => string): void;
  endTest(failure?: ScriptFailure): DrivenTest;
}
