import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { UserError, type Diagnostic } from '../../../shared/diagnostics.ts';
import type { AssembleOptions } from '../../assembler/assembly.ts';
import { fileError } from '../../program/files.ts';
import { isRomPath, loadRom, symbolPathOf } from '../../program/load-rom.ts';
import type { Program } from '../../program/program.ts';

export interface BuildOptions extends Omit<AssembleOptions, 'entry' | 'resourcesFolder'> {
  /** Accept a ROM that has no symbol file. Tests cannot be found without one. */
  symbolsOptional?: boolean;
}

export interface LoadedProgram {
  program: Program;
  warnings: Diagnostic[];
  /** What the source printed while it was assembled. */
  output: string;
  /** Absolute paths of the files to watch. */
  filesRead: string[];
}

/** Source that does not assemble. */
export class BuildError extends UserError {
  readonly filesRead: string[];
  readonly output: string;

  constructor(message: string, diagnostics: Diagnostic[], filesRead: string[], output: string) {
    super(message, diagnostics);
    this.filesRead = filesRead;
    this.output = output;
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

/** Assembles a source file, or loads a ROM with its symbols. Bad input throws a `UserError`. */
export function loadProgram(path: string, options: BuildOptions = {}): LoadedProgram {
  requireFile(path);
  if (!isRomPath(path)) throw new UserError(`${path} is not a ROM.`);
  const { program, hasSymbols, filesRead } = loadRom(path, options.system);
  if (!hasSymbols && !options.symbolsOptional) {
    throw new UserError(
      `${path} has no ${basename(symbolPathOf(path))} beside it, and its tests cannot be found without one. ` +
        'Link it with wlalink -S, or give Zester the source.',
    );
  }
  return { program, warnings: [], output: '', filesRead: filesRead.map((file) => resolve(file)) };
}
