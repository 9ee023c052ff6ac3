import { attachSuspects, type SuspectsByTest } from '../../../shared/run-suspects.ts';
import type { Emit } from '../context.ts';
import { formatDiagnostic } from '../report/diagnostics.ts';
import { createStyle } from '../report/style.ts';
import { searchFailureMessage } from '../report/suspects.ts';
import { formatSuspectGroups } from '../report/verdicts.ts';
import type { HistoryClient } from '../stored-runs/history-client.ts';
import type { RunSearch } from '../suspects/search-run.ts';
import { SuspectFinder } from '../suspects/suspect-finder.ts';

interface PendingRun extends RunSearch {
  key: string;
}

const STYLE = createStyle(true);

/** Follows a failed run with its suspects, and prints them after the rest of its output. */
export class LatestSuspects {
  private readonly emit: Emit;
  private readonly finder: SuspectFinder;
  private pending: PendingRun | null = null;

  constructor(emit: Emit, history: HistoryClient) {
    this.emit = emit;
    this.finder = new SuspectFinder(history);
  }

  start(key: string, search: RunSearch): void {
    const run = (this.pending = { key, ...search });
    this.finder.find(search).then(
      (suspects) => this.end(run, suspects),
      (error: unknown) => this.end(run, {}, searchFailureMessage(error)),
    );
  }

  drop(): void {
    if (!this.pending) return;
    void this.finder.stop();
    this.end(this.pending, {}, 'The search for suspects was stopped.');
  }

  async dispose(): Promise<void> {
    await this.finder.stop();
  }

  private end(run: PendingRun, suspects: SuspectsByTest, problem?: string): void {
    if (run !== this.pending) return;
    this.pending = null;
    const { key, result } = run;
    attachSuspects(result, suspects);
    const warning = problem ? formatDiagnostic({ severity: 'warning', message: problem }, STYLE) : '';
    this.emit('run.output', { run: key, text: warning + formatSuspectGroups(result.tests, STYLE) });
    this.emit('run.suspects', { run: key, suspects, ...(problem && { problem }) });
  }
}
