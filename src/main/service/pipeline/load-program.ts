import { statSync } from 'node:fs';
import { basename, dirname, relative, resolve } from 'node:path';
import { UserError, type Diagnostic } from '../../../shared/diagnostics.ts';
import type { AssembleOptions } from '../../assembler/assembly.ts';
import { fileError } from '../../program/files.ts';
import { isRomPath, loadRom, symbolPathOf } from '../../program/load-rom.ts';
import type { Program } from '../../program/program.ts';
import { isProjectFile, readProject } from '../project/project-file.ts';
import { projectWatchList } from '../project/project-files.ts';

export interface BuildOptions extends Omit<AssembleOptions, 'entry' | 'resourcesFolder'> {
  /** Accept a ROM that has no symbol file. Tests cannot be found without one. */
  symbolsOptional?: boolean;
}

/** What a build leaves behind, whether or not it made a Program. */
export interface BuildTrace {
  warnings: Diagnostic[];
  /** What the source printed while it was assembled. */
  output: string;
  /** Absolute paths of the files to watch. */
  filesRead: string[];
}

export interface LoadedProgram extends BuildTrace {
  program: Program;
}

/** Input that gave no Program. */
export class BuildError extends UserError {
  readonly trace: BuildTrace;

  constructor(message: string, diagnostics: Diagnostic[], filesRead: string[], output = '') {
    super(message, diagnostics);
    this.trace = { warnings: [], output, filesRead };
  }
}

function requireFile(path: string): void {
  let isFolder: boolean;
  try {
    isFolder = statSync(path).isDirectory();
  } catch (error) {
    throw fileError('read', path, error);
  }
  if (isFolder) throw new UserError(`${path} is a folder. Name a source file or a ROM in it.`);
}

function fromRom(path: string, options: BuildOptions): LoadedProgram {
  const { program, hasSymbols, filesRead } = loadRom(path, options.system);
  if (!hasSymbols && !options.symbolsOptional) {
    throw new UserError(
      `${path} has no ${basename(symbolPathOf(path))} beside it, and its tests cannot be found without one. ` +
        'Link it with wlalink -S, or give Zester the source.',
    );
  }
  return { program, warnings: [], output: '', filesRead: filesRead.map((file) => resolve(file)) };
}

/** Loads the ROM that the project's build command has made. Running the command is the caller's decision. */
function fromProject(path: string, options: BuildOptions): LoadedProgram {
  const { build } = readProject(path);
  if (!build) throw new UserError(`${path} has no "build". Name one of its suites.`);
  const loaded = fromRom(build.rom, options);
  for (const source of loaded.program.sources) {
    source.path = relative(dirname(path), resolve(dirname(build.rom), source.path)).replaceAll('\\', '/');
  }
  return { ...loaded, filesRead: projectWatchList(path) };
}

function fromSource(path: string, options: BuildOptions): LoadedProgram {
  throw new UserError(`${path} is not a ROM.${options.system ?? ''}`);
}

function filesToWatch(path: string): string[] {
  if (isProjectFile(path)) return projectWatchList(path);
  return [resolve(path), ...(isRomPath(path) ? [resolve(symbolPathOf(path))] : [])];
}

/** Assembles a source file, or loads a ROM with its symbols. Bad input throws a `BuildError`. */
export function loadProgram(path: string, options: BuildOptions = {}): LoadedProgram {
  try {
    requireFile(path);
    return (isProjectFile(path) ? fromProject : isRomPath(path) ? fromRom : fromSource)(path, options);
  } catch (error) {
    if (!(error instanceof UserError) || error instanceof BuildError) throw error;
    throw new BuildError(error.message, error.diagnostics, filesToWatch(path));
  }
}
