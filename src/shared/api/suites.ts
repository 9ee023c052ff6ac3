import { z } from 'zod';
import type { SourceLocation } from '../diagnostics.ts';
import { method, path, runKey } from './method.ts';
import { runMethods } from './runs.ts';

/** These are the text of an input file to run a game with, and the first frame of its figures. */
const inputSettings = runMethods['run.start'].request.pick({ input: true, from: true });
export type InputSettings = z.infer<typeof inputSettings>;

/** Its input settings are those that it was opened with, or last run with. */
export interface OpenSuite extends InputSettings {
  /** The path is absolute. */
  path: string;
  name: string;
  /** This is the id of the test to select. It is present until the suite first runs. */
  test?: string;
}

export const suiteMethods = {
  'suite.open': method(inputSettings.extend({ path, test: z.string().optional() })).returns<OpenSuite>(),
  /**
   * Opens files that were dropped on a browser, which gives their contents but no paths. They are copied to the data
   * folder.
   */
  'suite.openDropped': method(
    z.object({ files: z.array(z.object({ path, bytes: z.instanceof(Uint8Array) })).min(1) }),
  ).returns<OpenSuite>(),
  'suite.close': method(z.object({})).returns<null>(),
  /**
   * Where a folder or a zester.json with several suites was opened, returns them all, the open one included. Each name
   * is a path from that folder.
   */
  'suite.siblings': method(z.object({})).returns<{ path: string; name: string }[]>(),
  /** Sets whether saving a file that the open suite reads starts a run. */
  'suite.watch': method(z.object({ enabled: z.boolean() })).returns<null>(),
  /**
   * Where the suite was opened through a folder or a zester.json, returns the first test of each file under it that
   * this run did not read. Paths are from the suite's folder.
   */
  'suite.unreadTests': method(z.object({ run: runKey })).returns<SourceLocation[]>(),
  /** Lets the open project's build command run from now on. Give the command that the user was shown. */
  'suite.allowCommand': method(z.object({ command: z.string() })).returns<null>(),
  /** Lets the game tests in the open suite's folder run from now on. Give the folder that the user was shown. */
  'suite.allowScripts': method(z.object({ folder: path })).returns<null>(),
};

export interface SuiteEvents {
  /** A suite was opened, by this page or from outside it: a menu, a second launch. */
  'suite.opened': OpenSuite;
}
