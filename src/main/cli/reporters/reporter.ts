import type { UserError } from '../../../shared/diagnostics.ts';
import type { SuiteResult } from '../../../shared/results.ts';
import type { Program } from '../../program/program.ts';

export interface SuiteOutcome {
  /** As it was given, or as it was found in a folder that was given. */
  path: string;
  program: Program;
  result: SuiteResult;
  /** Absolute paths of the files that it was made from. */
  filesRead: string[];
}

/** Writes one `zester test` run to standard output. Errors have been written to standard error already. */
export interface Reporter {
  suiteEnded(outcome: SuiteOutcome): void;
  couldNotRun(path: string, error: Pick<UserError, 'message' | 'diagnostics'>): void;
  end(): void;
}
