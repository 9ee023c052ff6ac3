import type { SuiteResult } from '../../../shared/results.ts';
import type { Program } from '../../program/program.ts';
import type { Problem } from '../test-run/problems.ts';

export interface SuiteOutcome {
  /** As it was given, or as it was found in a folder that was given. */
  path: string;
  program: Program;
  result: SuiteResult;
  /** Absolute paths of the files that it was made from. */
  filesRead: string[];
}

/**
 * Writes one `zester test` run to standard output. Errors have been written to standard error already. A reporter
 * does not judge: it gives a failing entry for each problem, and for nothing else.
 */
export interface Reporter {
  /** `problems` are those of this suite. */
  suiteEnded(outcome: SuiteOutcome, problems: readonly Problem[]): void;
  /** Every verdict is in, but the run has yet to be stored and its coverage written. */
  testsEnded?(problems: readonly Problem[]): void;
  /** `problems` are all that the run had, those already given to `suiteEnded` included. */
  end?(problems: readonly Problem[]): void;
}
