import type { Site } from '../../program/program.ts';
import type { FailureReport } from '../libraries/test-library.ts';

/** A statement is one execution of a line of the user's source. */
export interface Statement {
  site: Site;
  /** This is when the statement began, in cycles since power-on. */
  cycle: number;
}

export interface DetectedFailure {
  report: FailureReport;
  /** This is the statement to blame. Without it, the latest statement to run is blamed. */
  statement?: Statement;
}

export function crash(message: string, statement?: Statement): DetectedFailure {
  return { report: { kind: 'crash', message }, statement };
}

export function timeout(message: string): DetectedFailure {
  return { report: { kind: 'timeout', message } };
}
