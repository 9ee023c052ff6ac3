import { z } from 'zod';
import type { SystemId } from '../systems.ts';
import { method, path } from './method.ts';
import type { OpenSuite } from './suites.ts';

export interface Example {
  title: string;
  description: string;
  system: SystemId;
  path: string;
  /** Whether it is a game, which opens in the Play view. */
  playable?: boolean;
}

export interface RecentSuite {
  path: string;
  /** The time is in milliseconds since 1970. */
  openedAt: number;
  missing: boolean;
}

export interface FolderListing {
  path: string;
  parent: string | null;
  /** The entries are the folders, and the files that Zester can open. */
  entries: { name: string; path: string; isFolder: boolean }[];
}

export const appMethods = {
  /** Returns the examples, the recent suites, and the suite that was named on the command line or is already open. */
  'app.welcome': method(z.object({})).returns<{
    version: string;
    examples: Example[];
    recent: RecentSuite[];
    open: OpenSuite | null;
    /** These are problems with the settings, which may have come up before the page had connected. */
    notices: string[];
  }>(),
  /** Lists a folder for the page's own open dialog, where the host has none. It defaults to the working folder. */
  'app.listFolder': method(z.object({ path: path.optional() })).returns<FolderListing>(),
  /** Returns the window's stored preferences, such as its theme and layout. */
  'app.preferences': method(z.object({})).returns<Record<string, unknown>>(),
  'app.setPreference': method(z.object({ key: z.string().max(200), value: z.json() })).returns<null>(),
};

export interface AppEvents {
  /** This reports a problem that belongs to no call, such as damaged settings. */
  'app.notice': { message: string };
}
