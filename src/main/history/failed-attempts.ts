/** A build that fails stores no run. It leaves this trace, so that an older run is not taken for the current one. */
import type { RunSummary } from '../../shared/history.ts';
import type { History } from './history.ts';
import { isSuiteAt, suiteIdentity } from './suite-paths.ts';

export interface FailedAttempt {
  /** The suite that could not be built or run, or the folder whose suites could not be found. */
  path: string;
  /** The time in milliseconds since 1970, which is the same for all suites of one `zester test`. */
  time: number;
  message: string;
}

export interface StoredFailedAttempt extends FailedAttempt {
  /** The runs with ids up to this one were stored before the attempt. */
  lastRun: number;
}

/** Only the latest attempt at each path is kept, so a long session of failing builds does not grow the file. */
export function saveFailedAttempt({ database }: History, { path, time, message }: FailedAttempt): void {
  const upsert = 'INSERT OR REPLACE INTO failed_attempts SELECT ?, ?, coalesce(max(id), 0), ? FROM runs';
  database.write(() => database.statement(upsert).run(suiteIdentity(path), Math.round(time), message));
}

export function listFailedAttempts({ database }: History): StoredFailedAttempt[] {
  const select = 'SELECT path, time, last_run AS lastRun, message FROM failed_attempts ORDER BY path';
  return database.read(() => database.statement<StoredFailedAttempt>(select).all());
}

/** Whether the run's suite failed to build or run after this run of it was stored. */
export function supersedes({ path, lastRun }: StoredFailedAttempt, { id, suite }: RunSummary): boolean {
  return id <= lastRun && isSuiteAt(suite, path);
}
