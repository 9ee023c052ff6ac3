import type { z } from 'zod';
import type { MenuCommand } from '../menu.ts';
import { appMethods, type AppEvents } from './app.ts';
import { changesMethods } from './changes.ts';
import { debugMethods } from './debug.ts';
import { historyMethods } from './history.ts';
import { mutationMethods, type MutationEvents } from './mutation.ts';
import { playMethods } from './play.ts';
import { profileMethods } from './profile.ts';
import { runMethods, type RunEvents } from './runs.ts';
import { suiteMethods, type SuiteEvents } from './suites.ts';

/** Every host exposes this one API. Values are plain data and may hold typed arrays. */
export const methods = {
  ...appMethods,
  ...suiteMethods,
  ...runMethods,
  ...historyMethods,
  ...profileMethods,
  ...mutationMethods,
  ...debugMethods,
  ...changesMethods,
  ...playMethods,
};
export type Events = AppEvents & SuiteEvents & RunEvents & MutationEvents;

export type MethodName = keyof typeof methods;
export type Request<Name extends MethodName> = z.infer<(typeof methods)[Name]['request']>;
export type Response<Name extends MethodName> = Exclude<(typeof methods)[Name]['response'], undefined>;
export type EventName = keyof Events;

/** A connection is the page's end of the API, and is the same in every host. */
export interface Connection {
  /** Rejects with an Error whose message is meant for the user. */
  call<Name extends MethodName>(name: Name, request: Request<Name>): Promise<Response<Name>>;
  /** Returns the function that stops listening. */
  on<Name extends EventName>(name: Name, listener: (event: Events[Name]) => void): () => void;
  /** Calls the listener when the link to the service drops and when it is back. */
  onLinkChange(listener: (connected: boolean) => void): () => void;
  /** This is present where the host has native dialogs and knows the paths of dropped files. */
  readonly native?: {
    /** Resolves to null when the user cancels. */
    chooseSuite(): Promise<string | null>;
    pathOfFile(file: File): string;
    /** Replaces the commands in the native menu. */
    setMenu(commands: MenuCommand[]): void;
    /** Calls the listener with the id of each command that is chosen from the native menu. */
    onMenuCommand(listener: (id: string) => void): () => void;
  };
}
