import type { Diagnostic } from '../../shared/diagnostics.ts';
import type { SystemId } from '../../shared/systems.ts';
import type { Program } from '../program/program.ts';

export interface AssembleOptions {
  /** Absolute path of the source file. */
  entry: string;
  /** Absolute paths, as given by `-I`. */
  includeFolders?: string[];
  /** As given by `-D NAME=VALUE`; an empty value stands for a bare `-D NAME`. */
  defines?: Record<string, string>;
  /** Worked out from the source when absent. */
  system?: SystemId;
  /** Keep the sections that nothing refers to. */
  keepUnused?: boolean;
  /** Absolute path of `resources/`. Its `lib/<cpu>/` folder is the last place where an include is looked for. */
  resourcesFolder?: string;
}

export interface Assembly {
  /** Null when `diagnostics` holds an error. */
  program: Program | null;
  diagnostics: Diagnostic[];
  /** What the source printed while it was assembled. */
  output: string;
  /** Absolute paths of every file that was read, also after an error: the files to watch. */
  filesRead: string[];
}
