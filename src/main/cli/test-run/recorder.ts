import { UserError } from '../../../shared/diagnostics.ts';
import { askGit } from '../../history/git.ts';
import { History } from '../../history/history.ts';
import { defaultHistoryPath } from '../../service/paths.ts';
import type { SuiteAttempt } from '../../service/pipeline/attempt-suite.ts';
import { shadowedLabelWarning } from '../history/run-names.ts';
import type { SuiteOutcome } from '../reporters/reporter.ts';
import { writeWarning, type Terminal } from '../terminal.ts';

/** Stores runs. A history that cannot be written is worth one warning, and the tests still count. */
export class Recorder {
  readonly #path: string;
  readonly #label: string | undefined;
  readonly #terminal: Terminal;
  #history: History | null = null;
  #lastProblem = '';

  constructor(path: string | undefined, label: string | undefined, terminal: Terminal) {
    this.#path = path ?? defaultHistoryPath();
    this.#label = label;
    this.#terminal = terminal;
    const warning = label && shadowedLabelWarning(label);
    if (warning) writeWarning(terminal, warning);
  }

  /**
   * Call this before the build, so that git answers meanwhile. Give the function that comes back every attempt,
   * whether or not the suite could run.
   */
  prepare(suitePath: string, time: number): (attempt: SuiteAttempt | SuiteOutcome) => Promise<void> {
    const git = askGit(suitePath);
    return async (attempt) => {
      if (!('result' in attempt)) return;
      const { program, result } = attempt;
      const run = { suitePath, program, result, time, label: this.#label, git: await git() };
      try {
        (this.#history ??= new History(this.#path)).saveRun(run);
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        if (error.message === this.#lastProblem) return;
        this.#lastProblem = error.message;
        writeWarning(this.#terminal, `This run was not stored. ${error.message}`);
      }
    };
  }

  close(): void {
    this.#history?.close();
  }
}
