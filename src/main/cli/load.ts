import { UserError } from '../../shared/diagnostics.ts';
import { counted } from '../../shared/format.ts';
import { failedAttempt } from '../service/pipeline/attempt-suite.ts';
import { findSuites } from '../service/pipeline/find-suites.ts';
import {
  loadProgram,
  type BuildOptions,
  type BuildTrace,
  type LoadedProgram,
} from '../service/pipeline/load-program.ts';
import { ownBuildCommand } from '../service/project/project-file.ts';
import { formatBuildOutput, formatDiagnostic, formatError } from '../service/report/diagnostics.ts';
import { ExitCode, styleFor, type Terminal } from './terminal.ts';

/** Writes what a source printed, and its warnings, to standard error. */
export function writeBuildTrace({ output, warnings }: BuildTrace, path: string, terminal: Terminal): void {
  const style = styleFor(terminal, 'stderr', path);
  const text =
    formatBuildOutput(output) + warnings.map((warning) => formatDiagnostic(warning, style)).join('');
  if (text) terminal.stderr.write(text);
}

/** Where `path` is a zester.json with a build command, runs that. Naming the project is the user's consent. */
export async function runOwnBuild(path: string, terminal: Terminal): Promise<void> {
  const command = ownBuildCommand(path);
  if (command === undefined) return;
  const { runBuildCommand } = await import('../service/project/build-command.ts');
  await runBuildCommand({ command, projectPath: path, print: (text) => terminal.stderr.write(text) });
}

/** A folder or a zester.json stands for its one suite. */
export function onlyProgramIn(path: string, options?: BuildOptions): string {
  const [first, ...others] = findSuites(path, options);
  if (others.length > 0)
    throw new UserError(`${path} has ${counted(others.length + 1, 'suite')}. Name one, such as ${first}.`);
  return first;
}

export function loadForTerminal(path: string, options: BuildOptions, terminal: Terminal): LoadedProgram {
  const loaded = loadProgram(path, options);
  writeBuildTrace(loaded, path, terminal);
  return loaded;
}

/** Does a command's work on the source or ROM at `path`, and writes why if that cannot be used. */
export async function reportingErrors(
  path: string,
  terminal: Terminal,
  work: () => ExitCode | Promise<ExitCode>,
): Promise<ExitCode> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const attempt = failedAttempt(path, error);
    writeBuildTrace(attempt, path, terminal);
    terminal.stderr.write(formatError(attempt.error, styleFor(terminal, 'stderr', path)));
    return ExitCode.couldNotRun;
  }
}
