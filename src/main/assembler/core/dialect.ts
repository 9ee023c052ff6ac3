import type { Assembly } from '../assembly.ts';
import type { Workspace } from './workspace.ts';

/** A dialect is one assembler's language, set up for the machine that it builds for. `assemble.ts` lists them. */
export interface Dialect {
  /** An entry file with one of these extensions is in this dialect. They are in lower case, with their dots. */
  extensions: string[];
  /** Returns whether the entry file's text shows this dialect. The default dialect needs no such test. */
  recognises?(source: string): boolean;
  /** Bad input gives diagnostics, never an exception. */
  assemble(workspace: Workspace): Assembly;
}
