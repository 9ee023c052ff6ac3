import { availableParallelism } from 'node:os';
import type { MutationProgress, MutationReport } from '../../../shared/mutation.ts';
import type { MutationJob } from '../../runner/mutation/mutator.ts';
import { WorkerClient, workerBeside, WorkerStopped } from '../workers/client.ts';
import type { MutationApi } from './mutation.worker.ts';
import type { ScriptMutationJob } from './script-mutator.ts';

/** Each thread must first run the whole suite, so a thread is not worth starting for fewer mutants than this. */
const MIN_MUTANTS_PER_THREAD = 50;
const PROGRESS_MILLISECONDS = 100;

interface MutationOptions {
  /** This is the maximum number of threads. The default is one for each core. */
  jobs?: number;
  signal?: AbortSignal;
  onProgress?(progress: MutationProgress): void;
}

/**
 * Tries every mutant that a test reaches. If cancelled, it returns the results so far, or rejects if no report exists
 * yet.
 */
export async function runMutations(
  job: MutationJob | ScriptMutationJob,
  { jobs = availableParallelism(), signal, onProgress }: MutationOptions = {},
): Promise<MutationReport> {
  const workers: WorkerClient<MutationApi>[] = [];
  const stop = (): Promise<unknown> => Promise.all(workers.map((worker) => worker.stop()));
  function prepareWorker(): Promise<MutationReport> {
    workers.push(new WorkerClient(workerBeside(import.meta.url, 'mutation')));
    return workers.at(-1)!.call('prepare', job);
  }

  async function tryAll({ mutants }: MutationReport): Promise<void> {
    const reached = [...mutants.keys()].filter((index) => mutants[index].status === 'untried');
    const progress = { tried: 0, total: reached.length, survived: 0 };
    const waiting = reached.values();
    let reportedAt = -Infinity;
    function reportProgress(): void {
      if (performance.now() - reportedAt < PROGRESS_MILLISECONDS && progress.tried < progress.total) return;
      reportedAt = performance.now();
      onProgress?.({ ...progress });
    }
    async function work(thread: number): Promise<void> {
      if (thread > 0 && !signal?.aborted) await prepareWorker();
      for (const index of waiting) {
        if (signal?.aborted) return;
        const { status } = Object.assign(mutants[index], await workers[thread].call('runMutant', index));
        if (status === 'survived') progress.survived++;
        // After the last mutant, any thread that is still preparing has nothing to do, so all are stopped.
        if (++progress.tried === progress.total) void stop();
        reportProgress();
      }
    }
    reportProgress();
    const threads = Math.min(jobs, Math.ceil(reached.length / MIN_MUTANTS_PER_THREAD));
    await Promise.all(Array.from({ length: threads }, (_, thread) => work(thread)));
  }

  if (signal?.aborted) throw new WorkerStopped();
  signal?.addEventListener('abort', stop);
  try {
    const report = await prepareWorker();
    await tryAll(report).catch((error: unknown) => {
      if (!(error instanceof WorkerStopped)) throw error;
    });
    return report;
  } finally {
    signal?.removeEventListener('abort', stop);
    await stop();
  }
}
