import type { UserError } from '../../shared/diagnostics.ts';
import { NoTestLibraryError } from '../runner/libraries/find-library.ts';
import {
  BuildError,
  loadProgram,
  type BuildOptions,
  type LoadedProgram,
} from '../service/pipeline/load-program.ts';
import { formatBuildOutput, formatDiagnostic, formatError } from '../service/report/diagnostics.ts';
import { styleFor, type Terminal } from './terminal.ts';

/** Loads a source or a ROM, and writes what it printed and its warnings to standard error. */
export function loadForTerminal(path: string, options: BuildOptions, terminal: Terminal): LoadedProgram {
  const loaded = loadProgram(path, options);
  const style = styleFor(terminal, 'stderr', path);
  const text =
    formatBuildOutput(loaded.output) +
    loaded.warnings.map((warning) => formatDiagnostic(warning, style)).join('');
  if (text) terminal.stderr.write(text);
  return loaded;
}

/** Writes why the source or ROM at `path` could not be used. */
export function reportError(error: UserError, path: string, terminal: Terminal): void {
  const output = error instanceof BuildError ? formatBuildOutput(error.output) : '';
  const message = error instanceof NoTestLibraryError ? `${path}: ${error.message}` : error.message;
  terminal.stderr.write(
    output + formatError({ message, diagnostics: error.diagnostics }, styleFor(terminal, 'stderr', path)),
  );
}
