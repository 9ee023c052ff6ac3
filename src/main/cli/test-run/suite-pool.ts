import { availableParallelism } from 'node:os';
import type { SuspectsByTest } from '../../../shared/run-suspects.ts';
import { attemptAnySuite, type ProjectToBuild } from '../../service/pipeline/attempt-any-suite.ts';
import type { SuiteAttempt, SuiteRequest } from '../../service/pipeline/attempt-suite.ts';
import type { PipelineWorker } from '../../service/runs/pipeline-client.ts';
import type { RunSearch } from '../../service/suspects/search-run.ts';

/** Works on suites in parallel, one for each core. A single suite stays on this thread, which saves starting a worker. */
export class SuitePool {
  private readonly workers: PipelineWorker[] = [];

  /** Starts all the suites, and returns a promise for each. */
  start(requests: SuiteRequest[]): Promise<Promise<SuiteAttempt | ProjectToBuild>[]> {
    return this.distribute(requests, attemptAnySuite, (worker, request) =>
      worker.call('attemptAnySuite', request),
    );
  }

  /** Starts all the searches for suspects, and returns a promise for each. */
  search(searches: RunSearch[]): Promise<Promise<SuspectsByTest>[]> {
    return this.distribute(
      searches,
      async (search) => (await import('../../service/suspects/search-run.ts')).searchRun(search),
      (worker, search) => worker.call('searchRun', search),
    );
  }

  async close(): Promise<void> {
    await Promise.all(this.workers.splice(0).map((worker) => worker.stop()));
  }

  private async distribute<Task, Answer>(
    tasks: Task[],
    onThisThread: (task: Task) => Promise<Answer>,
    onWorker: (worker: PipelineWorker, task: Task) => Promise<Answer>,
  ): Promise<Promise<Answer>[]> {
    const size = Math.min(tasks.length, availableParallelism());
    if (size <= 1) {
      let previous: Promise<unknown> = Promise.resolve();
      return tasks.map((task) => {
        const answer = previous.then(() => onThisThread(task));
        previous = answer.catch(() => {});
        return answer;
      });
    }

    const { pipelineWorker } = await import('../../service/runs/pipeline-client.ts');
    while (this.workers.length < size) this.workers.push(pipelineWorker());
    const jobs = tasks.map((task) => ({ task, ...Promise.withResolvers<Answer>() }));
    const waiting = jobs.values();
    for (const worker of this.workers) {
      void (async () => {
        for (const { task, resolve, reject } of waiting) await onWorker(worker, task).then(resolve, reject);
      })();
    }
    // A later job may reject before it is awaited, which must not count as an unhandled rejection.
    for (const { promise } of jobs) promise.catch(() => {});
    return jobs.map(({ promise }) => promise);
  }
}
