import type { Diagnostic } from '../../../shared/diagnostics.ts';
import type { Recording } from '../../../shared/recording.ts';
import type { SuiteResult } from '../../../shared/results.ts';
import type { Program } from '../../program/program.ts';
import type { Problem } from '../test-run/problems.ts';

export interface SuiteOutcome {
  /** This is the path as the user gave it, or as it was found in a folder that the user gave. */
  path: string;
  program: Program;
  recording: Recording;
  result: SuiteResult;
  /** These are the absolute paths of the files that the Program was built from. */
  filesRead: string[];
  /** These are the build's warnings. */
  warnings: Diagnostic[];
}

export interface ReporterOptions {
  /** The report leaves nothing out for the sake of brevity. */
  verbose?: boolean;
}

/**
 * A reporter writes one `zester test` run to standard output. Errors have already gone to standard error. The reporter
 * does not decide what fails: it writes a failing entry for each problem, and for nothing else.
 */
export interface Reporter {
  /** Runs as soon as a suite has its verdicts, when its failures have no suspects yet. */
  suiteJudged?(outcome: SuiteOutcome): void;
  /** Runs once a suite's failures have their suspects, with the problems of that suite alone. */
  suiteEnded(outcome: SuiteOutcome, problems: readonly Problem[]): void;
  /** Runs once every test has its verdict, before the run is stored and its coverage is written. */
  testsEnded?(problems: readonly Problem[]): void;
  /** Runs last, with all the problems of the run, including those already passed to `suiteEnded`. */
  end?(problems: readonly Problem[]): void;
}
