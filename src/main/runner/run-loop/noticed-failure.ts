import type { Site } from '../../program/program.ts';
import type { FailureReport } from '../libraries/test-library.ts';

/** One execution of a line of the user's. */
export interface Statement {
  site: Site;
  /** When it began, in cycles since power-on. */
  cycle: number;
}

export interface NoticedFailure {
  report: FailureReport;
  /** The statement to blame, where that is not the latest one to run. */
  statement?: Statement;
}

export function crash(message: string, statement?: Statement): NoticedFailure {
  return { report: { kind: 'crash', message }, statement };
}

export function timeout(message: string): NoticedFailure {
  return { report: { kind: 'timeout', message } };
}
