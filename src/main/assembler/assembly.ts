import type { Diagnostic } from '../../shared/diagnostics.ts';
import type { MemoryUse } from '../../shared/memory-use.ts';
import type { SystemId } from '../../shared/systems.ts';
import type { Program } from '../program/program.ts';
import type { AssemblerCache } from './core/cache.ts';

export interface AssembleOptions {
  /** Absolute path of the source file, or of a link file that lists several. */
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
  /** Where includes are looked for after the entry's folder and the includer's. The process's when absent. */
  workingFolder?: string;
  /** Make `Assembly.file` only the bytes from the first used one to the last, as `wlalink -b` does. */
  trim?: boolean;
  /** Keep one between builds, and unchanged files are not parsed again. */
  cache?: AssemblerCache;
}

export interface Assembly {
  /** Null when `diagnostics` holds an error. */
  program: Program | null;
  /** What to write to disk: the ROM with any bank headers, header and footer. Present with `program`. */
  file?: Uint8Array;
  /** Present with `program`. */
  memoryUse?: MemoryUse;
  diagnostics: Diagnostic[];
  /** What the source printed while it was assembled. */
  output: string;
  /** Absolute paths of every file that was read, also after an error: the files to watch. */
  filesRead: string[];
}

/** What a dialect gives for source without errors. */
export type BuiltProgram = Required<Pick<Assembly, 'file' | 'memoryUse'>> & { program: Program };
