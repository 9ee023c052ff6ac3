import { UserError } from '../../../shared/diagnostics.ts';
import { saveFailedAttempt } from '../../history/failed-attempts.ts';
import { startGitQuery } from '../../history/git.ts';
import { History, type NewRun } from '../../history/history.ts';
import { findLastPasses, type FailedRun, type LastPass } from '../../history/last-pass.ts';
import { defaultHistoryPath } from '../../service/paths.ts';
import type { SuiteError } from '../../service/pipeline/attempt-suite.ts';
import { suiteScope } from '../history/open-history.ts';
import { shadowedLabelWarning } from '../history/run-names.ts';
import { writeWarning, type Terminal } from '../terminal.ts';

type Attempt =
  (Pick<NewRun, 'program' | 'recording' | 'result'> & { error?: undefined }) | { error: SuiteError };

/** Stores runs and failed builds. If the history cannot be written, it warns once and the exit code is unaffected. */
export class Recorder {
  private readonly path: string;
  private readonly label: string | undefined;
  private readonly terminal: Terminal;
  private history: History | null = null;
  private lastProblem = '';

  constructor(path: string | undefined, label: string | undefined, terminal: Terminal) {
    this.path = path ?? defaultHistoryPath();
    this.label = label;
    this.terminal = terminal;
    const warning = label && shadowedLabelWarning(label);
    if (warning) writeWarning(terminal, warning);
  }

  /**
   * Call this before the build, so that the git query runs alongside it. Pass the attempt to the returned function
   * whether or not the suite could run.
   */
  prepare(suitePath: string, time: number): (attempt: Attempt) => Promise<void> {
    const git = startGitQuery(suitePath);
    return async (attempt) => {
      const gitState = await git();
      if (attempt.error) return this.storeFailure(suitePath, time, attempt.error.message);
      const { program, recording, result } = attempt;
      this.store((history) =>
        history.saveRun({ suitePath, program, recording, result, time, label: this.label, git: gitState }),
      );
    };
  }

  /** A history that cannot be read has no passes to offer. Storing the run says what is wrong with it. */
  lastPasses(run: FailedRun): LastPass[] {
    try {
      return findLastPasses(this.open(), run);
    } catch {
      return [];
    }
  }

  /** Records that no suites were found for a folder or a zester.json, which makes all their stored runs stale. */
  recordFailedSearch(path: string, time: number, message: string): void {
    this.storeFailure(suiteScope(path), time, message);
  }

  close(): void {
    this.history?.close();
  }

  private open(): History {
    return (this.history ??= new History(this.path));
  }

  /** A stored failure stops a CI check such as `zester compare` from passing on an older run. */
  private storeFailure(path: string, time: number, message: string): void {
    this.store((history) => saveFailedAttempt(history, { path, time, message }));
  }

  private store(write: (history: History) => void): void {
    try {
      write(this.open());
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      if (error.message === this.lastProblem) return;
      this.lastProblem = error.message;
      writeWarning(this.terminal, `This run was not stored. ${error.message}`);
    }
  }
}
