import type { Connection } from '../../shared/api/index.ts';
import type { RunOutcome } from '../../shared/api/runs.ts';
import { Run } from './run.svelte.ts';

/** Follows the service's runs, and knows which one the window shows. */
export class Runs {
  /** This is the run that was started last. */
  latest = $state.raw<Run | null>(null);
  /** The panels show this run. Until a rerun's first verdicts it is the one before, so that nothing flashes. */
  shown = $state.raw<Run | null>(null);
  private readonly endListeners: ((run: Run) => void)[] = [];

  constructor(connection: Connection) {
    connection.on('run.started', ({ run }) => {
      this.end({ status: 'cancelled' });
      this.latest = new Run(run);
      const { results = [], error, awaitsConsent } = this.shown ?? {};
      const isWorthKeeping = results.length > 0 || (error && !awaitsConsent);
      if (!isWorthKeeping) this.shown = this.latest;
    });
    connection.on('run.output', ({ run, text }) => {
      if (this.latest?.key === run) this.latest.output += text;
    });
    connection.on('run.planned', ({ run, tests }) => {
      if (this.latest?.key === run) this.latest.titles = tests;
    });
    connection.on('run.progress', ({ run, from, tests }) => {
      if (this.latest?.key !== run) return;
      this.latest.addResults(from, tests);
      this.shown = this.latest;
    });
    connection.on('run.ended', ({ run, outcome }) => {
      if (this.latest?.key === run) this.end(outcome);
    });
    connection.on('run.suspects', ({ run, suspects, problem }) => {
      if (this.latest?.key === run) this.latest.suspects = { found: suspects, problem };
    });
    connection.onLinkChange((connected) => {
      if (connected) return;
      this.end({ status: 'cancelled' });
      if (this.latest?.result) this.latest.suspects ??= { found: {}, problem: 'The connection was lost.' };
    });
  }

  get busy(): boolean {
    return this.latest !== null && this.latest.outcome === null;
  }

  /** Puts a run that has ended into the panels. */
  show(run: Run): void {
    this.shown = run;
    for (const listener of this.endListeners) listener(run);
  }

  /** Calls the listener when the shown run ends, or when one that has ended is shown. */
  onEnd(listener: (run: Run) => void): void {
    this.endListeners.push(listener);
  }

  clear(): void {
    this.latest = this.shown = null;
  }

  private end(outcome: RunOutcome): void {
    const run = this.latest;
    if (!run || run.outcome) return;
    run.end(outcome);
    if (outcome.status !== 'cancelled' || run === this.shown) this.show(run);
  }
}
