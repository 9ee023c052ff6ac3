import { z } from 'zod';
import type { Diagnostic } from '../diagnostics.ts';
import type { Picture } from '../graphics.ts';
import type { MemoryUse } from '../memory-use.ts';
import { MAX_FRAMES } from '../profile.ts';
import type { SuiteResult, TestResult, TestTitle } from '../results.ts';
import type { SuspectsByTest } from '../run-suspects.ts';
import { REGIONS } from '../systems.ts';
import { method, path, runKey } from './method.ts';

export const runMethods = {
  /** Builds and runs the open suite, cancelling a run in progress. The rest is told by events. */
  'run.start': method(
    z.object({
      grep: z.string().optional(),
      region: z.enum(REGIONS).optional(),
      /** A program with no tests runs for this many frames. The default is the length of `input`. */
      frames: z.int().min(1).max(MAX_FRAMES).optional(),
      /** This is the text of an input file to play. A mistake in it ends the run with an error that gives its line. */
      input: z.string().optional(),
      /** The frames before this one are left out of the figures. */
      from: z.int().min(0).max(MAX_FRAMES).optional(),
    }),
  ).returns<{ run: string }>(),
  'run.cancel': method(z.object({})).returns<null>(),
  /** Returns a source file as that run read it, even if the build failed. */
  'run.source': method(z.object({ run: runKey, file: path })).returns<{ text: string | null }>(),
  /** Starts the user's editor on a source file of that run. If no editor starts, an `app.notice` says why. */
  'run.openInEditor': method(z.object({ run: runKey, file: path, line: z.int().min(1) })).returns<null>(),
  /** The answer is not complete for a ROM, of which only the sections in its symbol file are known. */
  'run.memoryUse': method(z.object({ run: runKey })).returns<{ use: MemoryUse; isComplete: boolean }>(),
  /** Returns what a TV would show had the ROM stopped at this test's failure, or else at the end of the test. */
  'run.screen': method(z.object({ run: runKey, test: z.int().min(0) })).returns<Picture>(),
  /** Returns the screen so many frames after power-on, long before the debugger has opened that run. */
  'run.screenAfter': method(
    z.object({ run: runKey, frames: z.int().min(1).max(MAX_FRAMES) }),
  ).returns<Picture>(),
  /** Returns a finished run's suspects, and searches for them if it has none. It never runs a script. */
  'run.suspects': method(z.object({ run: runKey })).returns<SuspectsByTest>(),
  /** Writes the screen that failed this test over its snapshot. Refuses every run but the open suite's latest. */
  'run.acceptSnapshot': method(z.object({ run: runKey, test: z.int().min(0) })).returns<{ path: string }>(),
};

export type RunOutcome =
  | { status: 'finished'; result: SuiteResult; buildMilliseconds: number; runMilliseconds: number }
  | { status: 'cancelled' }
  | {
      status: 'error';
      message: string;
      diagnostics: Diagnostic[];
      /** This is the project's own build command, when all that is missing is `suite.allowCommand`. */
      commandToAllow?: string;
      /** This is the folder of a game test, when all that is missing is `suite.allowScripts`. */
      scriptsToAllow?: string;
    };

export interface RunEvents {
  'run.started': { run: string; trigger: 'request' | 'watch' };
  /** The text is for a terminal. It has our own colour codes, users' text is already printable, and lines end in `\n`. */
  'run.output': { run: string; text: string };
  /** The build is done, and these tests are about to run, in this order. */
  'run.planned': { run: string; tests: TestTitle[] };
  /** These are the verdicts of consecutive tests, the first of which has the index `from`. */
  'run.progress': { run: string; from: number; tests: TestResult[] };
  'run.ended': { run: string; outcome: RunOutcome };
  /** This follows the end of every finished run that has a failure. `problem` says why there are no suspects. */
  'run.suspects': { run: string; suspects: SuspectsByTest; problem?: string };
  /** One of these two follows the end of a finished run. */
  'run.stored': { run: string; id: number };
  'run.notStored': { run: string; message: string };
}
