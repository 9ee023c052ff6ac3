import { availableParallelism } from 'node:os';
import { attemptSuite, type SuiteAttempt, type SuiteRequest } from '../../service/pipeline/attempt-suite.ts';
import type { PipelineWorker } from '../../service/runs/pipeline-client.ts';

/** Runs suites side by side, one to a core. A lone suite runs on this thread, which saves starting a worker. */
export class SuitePool {
  private readonly workers: PipelineWorker[] = [];

  /** Starts them all, and returns a promise for each. */
  async start(requests: SuiteRequest[]): Promise<Promise<SuiteAttempt>[]> {
    const size = Math.min(requests.length, availableParallelism());
    if (size <= 1) return requests.map(async (request) => attemptSuite(request));

    const { pipelineWorker } = await import('../../service/runs/pipeline-client.ts');
    while (this.workers.length < size) this.workers.push(pipelineWorker());
    const jobs = requests.map((request) => ({ request, ...Promise.withResolvers<SuiteAttempt>() }));
    const waiting = jobs.values();
    for (const worker of this.workers) {
      void (async () => {
        for (const { request, resolve, reject } of waiting)
          await worker.call('attemptSuite', request).then(resolve, reject);
      })();
    }
    // A later job may fail before its turn to be awaited has come.
    for (const { promise } of jobs) promise.catch(() => {});
    return jobs.map(({ promise }) => promise);
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.stop()));
  }
}
