import { UserError } from '../../../shared/diagnostics.ts';
import { LabelIndex } from '../../program/label-index.ts';
import { findLibrary } from '../../runner/libraries/find-library.ts';
import { loadProgram, type BuildOptions } from '../pipeline/load-program.ts';

/** Returns whether a path builds into a program with no test library. One that fails to build, or that has no symbols, may be a broken suite. */
export function isPlainGame(path: string, options: BuildOptions): boolean {
  try {
    const { program } = loadProgram(path, { ...options, symbolsOptional: true });
    return program.labels.length > 0 && !findLibrary(program, new LabelIndex(program));
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return false;
  }
}
