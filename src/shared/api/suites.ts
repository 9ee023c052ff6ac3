import { z } from 'zod';
import { method, path } from './method.ts';

export interface OpenSuite {
  /** Absolute. */
  path: string;
  name: string;
}

export const suiteMethods = {
  'suite.open': method(z.object({ path })).returns<OpenSuite>(),
  /** For a drop on a page, which gets contents but no paths. The files are copied to the data folder. */
  'suite.openDropped': method(
    z.object({ files: z.array(z.object({ path, bytes: z.instanceof(Uint8Array) })).min(1) }),
  ).returns<OpenSuite>(),
  'suite.close': method(z.object({})).returns<null>(),
  /** Whether saving a file that the open suite reads starts a run. */
  'suite.watch': method(z.object({ enabled: z.boolean() })).returns<null>(),
  /** Lets the open project's build command run from now on. Give the command that the user was shown. */
  'suite.allowCommand': method(z.object({ command: z.string() })).returns<null>(),
};

export interface SuiteEvents {
  /** A suite was opened, by this page or from outside it: a menu, a second launch. */
  'suite.opened': OpenSuite;
}
