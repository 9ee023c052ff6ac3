import { availableParallelism } from 'node:os';
import { attemptSuite, type SuiteAttempt, type SuiteRequest } from '../../service/pipeline/attempt-suite.ts';
import type { PipelineWorker } from '../../service/runs/pipeline-client.ts';

/** Runs suites in parallel, one for each core. A single suite runs on this thread, which saves starting a worker. */
export class SuitePool {
  private readonly workers: PipelineWorker[] = [];

  /** Starts all the suites, and returns a promise for each. */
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
    // A later job may reject before it is awaited, which must not count as an unhandled rejection.
    for (const { promise } of jobs) promise.catch(() => {});
    return jobs.map(({ promise }) => promise);
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.stop()));
  }
}
