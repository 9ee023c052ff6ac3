import { availableParallelism } from 'node:os';
import { attemptAnySuite, type ProjectToBuild } from '../../service/pipeline/attempt-any-suite.ts';
import type { SuiteAttempt, SuiteRequest } from '../../service/pipeline/attempt-suite.ts';
import type { PipelineWorker } from '../../service/runs/pipeline-client.ts';

type Attempted = SuiteAttempt | ProjectToBuild;

/** Runs suites in parallel, one for each core. A single suite runs on this thread, which saves starting a worker. */
export class SuitePool {
  private readonly workers: PipelineWorker[] = [];

  /** Starts all the suites, and returns a promise for each. */
  async start(requests: SuiteRequest[]): Promise<Promise<Attempted>[]> {
    const size = Math.min(requests.length, availableParallelism());
    if (size <= 1) {
      let previous: Promise<unknown> = Promise.resolve();
      return requests.map((request) => {
        const attempt = previous.then(() => attemptAnySuite(request));
        previous = attempt.catch(() => {});
        return attempt;
      });
    }

    const { pipelineWorker } = await import('../../service/runs/pipeline-client.ts');
    while (this.workers.length < size) this.workers.push(pipelineWorker());
    const jobs = requests.map((request) => ({ request, ...Promise.withResolvers<Attempted>() }));
    const waiting = jobs.values();
    for (const worker of this.workers) {
      void (async () => {
        for (const { request, resolve, reject } of waiting)
          await worker.call('attemptAnySuite', request).then(resolve, reject);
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
