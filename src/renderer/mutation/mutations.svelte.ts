import type { Connection } from '../../shared/api/index.ts';
import type { Mutant, MutationProgress, MutationReport } from '../../shared/mutation.ts';
import { messageOf } from '../state/notices.svelte.ts';
import type { Runs } from '../state/runs.svelte.ts';

type Stage =
  /** There is no progress until the mutants are planned. */
  | { is: 'running'; progress?: MutationProgress }
  | { is: 'done'; report: MutationReport }
  | { is: 'failed'; message: string };

/** Owns the mutation testing of the shown run, which continues while another view is in front. */
export class Mutations {
  chosen = $state.raw<Mutant>();
  private readonly connection: Connection;
  private readonly runs: Runs;
  private latest = $state.raw<{ run: string; stage: Stage }>();
  /** Counts the starts, so that the answer to an earlier one is dropped. */
  private starts = 0;
  private isCancelled = false;

  constructor(connection: Connection, runs: Runs) {
    this.connection = connection;
    this.runs = runs;
    connection.on('mutation.progress', ({ run, ...progress }) => {
      if (this.latest?.run === run && this.latest.stage.is === 'running')
        this.latest = { run, stage: { is: 'running', progress } };
    });
    connection.on('suite.opened', () => this.cancel());
    runs.onEnd(({ key }) => key !== this.latest?.run && this.cancel());
  }

  /** The stage is undefined until mutation testing has been started for the shown run. */
  get stage(): Stage | undefined {
    return this.latest?.run === this.runs.shown?.key ? this.latest?.stage : undefined;
  }

  get canStart(): boolean {
    return (
      Boolean(this.runs.shown?.result) && this.runs.shown!.counts.passed > 0 && this.stage?.is !== 'running'
    );
  }

  async start(): Promise<void> {
    const run = this.runs.shown!.key;
    const start = ++this.starts;
    this.latest = { run, stage: { is: 'running' } };
    this.isCancelled = false;
    this.chosen = undefined;
    const stage = await this.connection.call('mutation.run', { run }).then(
      (report): Stage => ({ is: 'done', report }),
      (error: unknown): Stage | undefined =>
        this.isCancelled ? undefined : { is: 'failed', message: messageOf(error) },
    );
    if (start === this.starts) this.latest = stage && { run, stage };
  }

  cancel(): void {
    if (this.latest?.stage.is !== 'running') return;
    this.isCancelled = true;
    // If the link is down, the call that is waiting fails too, and that ends the stage.
    this.connection.call('mutation.cancel', {}).catch(() => {});
  }
}
