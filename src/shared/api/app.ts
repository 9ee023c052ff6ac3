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
  /** Milliseconds since 1970. */
  openedAt: number;
  missing: boolean;
}

export interface FolderListing {
  path: string;
  parent: string | null;
  /** Folders, and the files that Zester can open. */
  entries: { name: string; path: string; isFolder: boolean }[];
}

export const appMethods = {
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
};

export interface AppEvents {
  /** Something that the user should know and that no call is waiting for, such as damaged settings. */
  'app.notice': { message: string };
}
