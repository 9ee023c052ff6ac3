import type { Diagnostic } from '../../shared/diagnostics.ts';
import type { MemoryUse } from '../../shared/memory-use.ts';
import type { SystemId } from '../../shared/systems.ts';
import type { Program } from '../program/program.ts';
import type { AssemblerCache } from './core/cache.ts';

export interface AssembleOptions {
  /** This is the absolute path of the source file, or of a link file that lists several. */
  entry: string;
  /** These source files are linked in this order, as if `entry` were a link file that lists them. */
  objects?: string[];
  /** These are the folders of `-I`, as absolute paths. */
  includeFolders?: string[];
  /** These are the definitions of `-D NAME=VALUE`. An empty value stands for a bare `-D NAME`. */
  defines?: Record<string, string>;
  /** When this is absent, the system is inferred from the source. */
  system?: SystemId;
  /** Keep the sections that nothing refers to. */
  keepUnused?: boolean;
  /**
   * This is the absolute path of `resources/`. Its `lib/<cpu>/` folder is the last place where an include is looked
   * for.
   */
  resourcesFolder?: string;
  /**
   * Includes are looked for here after the entry's folder and the including file's. It defaults to that of the
   * process.
   */
  workingFolder?: string;
  /** A file that is found in none of the project's usual folders is looked for in these. */
  fallbackFolders?: string[];
  /** Make `Assembly.file` only the bytes from the first used one to the last, as `wlalink -b` does. */
  trim?: boolean;
  /** Random numbers without a `.seed` differ from build to build only if this is set. */
  seedsFromClock?: boolean;
  /** With the same cache for each build, unchanged files are not parsed again. */
  cache?: AssemblerCache;
}

export interface Assembly {
  /** This is null when `diagnostics` holds an error. */
  program: Program | null;
  /** This is the file to save: the ROM with any bank headers, header and footer. It is present whenever `program` is. */
  file?: Uint8Array;
  /** This is present whenever `program` is. */
  memoryUse?: MemoryUse;
  diagnostics: Diagnostic[];
  /** This is what the source printed while it was assembled. */
  output: string;
  /** Holds the absolute path of every file that was read, even after an error, so that they can be watched. */
  filesRead: string[];
}

/** A dialect returns this for source without errors. */
export type BuiltProgram = Required<Pick<Assembly, 'file' | 'memoryUse'>> & { program: Program };
