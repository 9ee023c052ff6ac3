import type { SuspectsByTest } from '../../../shared/run-suspects.ts';
import { pipelineWorker } from '../runs/pipeline-client.ts';
import type { HistoryClient } from '../stored-runs/history-client.ts';
import { WorkerStopped } from '../workers/client.ts';
import type { RunSearch } from './search-run.ts';

/** Searches for suspects on a thread of its own, so that stopping a search leaves the thread that runs tests warm. */
export class SuspectFinder {
  private readonly history: HistoryClient;
  private readonly worker = pipelineWorker();
  private stopCount = 0;

  constructor(history: HistoryClient) {
    this.history = history;
  }

  /** For a stored run, give its `id`, so that it is compared with no later run. It rejects if it is stopped. */
  async find(search: Omit<RunSearch, 'lastPasses'>, id?: number): Promise<SuspectsByTest> {
    const { suitePath, program, result } = search;
    const { stopCount } = this;
    this.worker.warm();
    const lastPasses = await this.history
      .call('lastPasses', { suitePath, tests: result.tests, program: { sources: program.sources }, id })
      // A history that cannot be read has no passes to offer. Storing the run says what is wrong with it.
      .catch(() => []);
    if (stopCount !== this.stopCount) throw new WorkerStopped();
    return this.worker.call('searchRun', { ...search, lastPasses });
  }

  async stop(): Promise<void> {
    this.stopCount++;
    await this.worker.stop();
  }
}
