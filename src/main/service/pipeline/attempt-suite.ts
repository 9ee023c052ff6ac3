import { resolve } from 'node:path';
import { UserError, type Diagnostic } from '../../../shared/diagnostics.ts';
import { suiteRecording, type Recording } from '../../../shared/recording.ts';
import type { RunSettings, SuiteResult } from '../../../shared/results.ts';
import type { Program } from '../../program/program.ts';
import { NoTestLibraryError } from '../../runner/libraries/find-library.ts';
import { withProjectSettings } from '../project/project-settings.ts';
import { BuildError, loadProgram, type BuildOptions, type BuildTrace } from './load-program.ts';
import { runTests } from './run-tests.ts';
import { updateSnapshots } from './screen-snapshots.ts';

export interface SuiteRequest {
  path: string;
  options: BuildOptions;
  settings: RunSettings;
  /** If this is true, the screen is saved over each snapshot that is missing or differs. */
  updatesSnapshots?: boolean;
  /** A game test may load these zester.json files, whose build commands have just run. The paths are absolute. */
  builtProjects?: string[];
}

export interface SuiteError {
  message: string;
  diagnostics: Diagnostic[];
}

/** An attempt holds a suite's result or its error. It is plain data, so that a worker can return it. */
export type SuiteAttempt = BuildTrace &
  (
    { program: Program; recording: Recording; result: SuiteResult; error?: undefined } | { error: SuiteError }
  );

export function failedAttempt(
  path: string,
  error: UserError,
  trace?: BuildTrace,
): BuildTrace & { error: SuiteError } {
  const { warnings, output, filesRead } =
    trace ??
    (error instanceof BuildError ? error.trace : { warnings: [], output: '', filesRead: [resolve(path)] });
  const message = error instanceof NoTestLibraryError ? `${path}: ${error.message}` : error.message;
  return { warnings, output, filesRead, error: { message, diagnostics: error.diagnostics } };
}

/** Builds and runs one assembly suite. A `UserError` is returned in the attempt instead of being thrown. */
export function attemptSuite({ path, options, settings, updatesSnapshots }: SuiteRequest): SuiteAttempt {
  let loaded;
  try {
    loaded = loadProgram(path, options);
    if (updatesSnapshots) updateSnapshots(loaded, settings);
    const result = runTests(loaded.program, withProjectSettings(path, settings));
    return { ...loaded, recording: suiteRecording(result.settings), result };
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return failedAttempt(path, error, loaded);
  }
}
