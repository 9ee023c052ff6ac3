import { z } from 'zod';
import type { Diagnostic } from '../diagnostics.ts';
import type { Picture } from '../graphics.ts';
import type { MemoryUse } from '../memory-use.ts';
import { MOST_FRAMES } from '../profile.ts';
import type { SuiteResult, TestResult, TestTitle } from '../results.ts';
import { REGIONS, type SystemId } from '../systems.ts';
import { method } from './method.ts';

export interface Example {
  title: string;
  description: string;
  system: SystemId;
  path: string;
}

export interface RecentSuite {
  path: string;
  /** Milliseconds since 1970. */
  openedAt: number;
  missing: boolean;
}

export interface OpenSuite {
  /** Absolute. */
  path: string;
  name: string;
}

export interface FolderListing {
  path: string;
  parent: string | null;
  /** Folders, and the files that Zester can open. */
  entries: { name: string; path: string; isFolder: boolean }[];
}

/** A run key names a run, live or stored, whose Program the service can find. */
export const runKey = z.string().min(1);
const path = z.string().min(1);

export const suiteMethods = {
  /** Examples, recent suites, and the suite that was named on the command line or is already open. */
  'app.welcome': method(z.object({})).returns<{
    version: string;
    examples: Example[];
    recent: RecentSuite[];
    open: OpenSuite | null;
    /** Problems with the settings, which may have come up before the page was there to be told. */
    notices: string[];
  }>(),
  /** For the page's own open dialog, where the host has no native one. Starts at the working folder. */
  'app.listFolder': method(z.object({ path: path.optional() })).returns<FolderListing>(),
  /** The window's stored preferences: theme, layout and the like. */
  'app.preferences': method(z.object({})).returns<Record<string, unknown>>(),
  'app.setPreference': method(z.object({ key: z.string().max(200), value: z.json() })).returns<null>(),

  'suite.open': method(z.object({ path })).returns<OpenSuite>(),
  /** For a drop on a page, which gets contents but no paths. The files are copied to the data folder. */
  'suite.openDropped': method(
    z.object({ files: z.array(z.object({ path, bytes: z.instanceof(Uint8Array) })).min(1) }),
  ).returns<OpenSuite>(),
  'suite.close': method(z.object({})).returns<null>(),
  /** Whether saving a file that the open suite reads starts a run. */
  'suite.watch': method(z.object({ enabled: z.boolean() })).returns<null>(),

  /** Builds and runs the open suite, cancelling a run in progress. The rest is told by events. */
  'run.start': method(
    z.object({
      grep: z.string().optional(),
      region: z.enum(REGIONS).optional(),
      /** How long to run a program that has no tests. */
      frames: z.int().min(1).max(MOST_FRAMES).optional(),
    }),
  ).returns<{
    run: string;
  }>(),
  /** Lets the open project's build command run from now on. Give the command that the user was shown. */
  'suite.allowCommand': method(z.object({ command: z.string() })).returns<null>(),
  'run.cancel': method(z.object({})).returns<null>(),
  /** A source file as that run read it, also when the build failed. */
  'run.source': method(z.object({ run: runKey, file: path })).returns<{ text: string | null }>(),
  /** Starts the user's editor on a source file of that run. If no editor starts, an `app.notice` says why. */
  'run.openInEditor': method(z.object({ run: runKey, file: path, line: z.int().min(1) })).returns<null>(),
  /** Not complete for a ROM, of which only the sections in its symbol file are known. */
  'run.memoryUse': method(z.object({ run: runKey })).returns<{ use: MemoryUse; isComplete: boolean }>(),
  /** What a TV would show had the ROM stopped at this test's failure, or else at the end of the test. */
  'run.screen': method(z.object({ run: runKey, test: z.number().int().min(0) })).returns<Picture>(),
  /** The screen so many frames after power-on. It comes long before the debugger has opened that run. */
  'run.screenAfter': method(
    z.object({ run: runKey, frames: z.int().min(1).max(MOST_FRAMES) }),
  ).returns<Picture>(),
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
      /** The project's own build command, when all that is missing is `suite.allowCommand`. */
      commandToAllow?: string;
    };

export interface SuiteEvents {
  /** Something that the user should know and that no call is waiting for, such as damaged settings. */
  'app.notice': { message: string };
  /** A suite was opened, by this page or from outside it: a menu, a second launch. */
  'suite.opened': OpenSuite;
  'run.started': { run: string; trigger: 'request' | 'watch' };
  /** Text for a terminal: our own colour codes, users' text already made printable, lines ending in `\n`. */
  'run.output': { run: string; text: string };
  /** The build is done, and these tests are about to run, in this order. */
  'run.planned': { run: string; tests: TestTitle[] };
  /** Verdicts of consecutive tests, the first of which has the index `from`. */
  'run.progress': { run: string; from: number; tests: TestResult[] };
  'run.ended': { run: string; outcome: RunOutcome };
  /** One of these two follows the end of a finished run. */
  'run.stored': { run: string; id: number };
  'run.notStored': { run: string; message: string };
}
