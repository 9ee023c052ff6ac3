import { availableParallelism } from 'node:os';
import type { MutationProgress, MutationReport } from '../../../shared/mutation.ts';
import type { MutationJob } from '../../runner/mutation/mutator.ts';
import { WorkerClient, workerBeside, WorkerStopped } from '../workers/client.ts';
import type { MutationApi } from './mutation.worker.ts';

/** Each thread must first run the whole suite, which does not pay for fewer. */
const MIN_MUTANTS_PER_THREAD = 50;
const PROGRESS_MILLISECONDS = 100;

interface MutationOptions {
  /** The most threads to use; one for each core unless given. */
  jobs?: number;
  signal?: AbortSignal;
  onProgress?(progress: MutationProgress): void;
}

/** Tries every mutant that a test reaches. Once cancelled it gives what it has, or rejects if that is nothing yet. */
export async function runMutations(
  job: MutationJob,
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
    let toldAt = -Infinity;
    function tell(): void {
      if (performance.now() - toldAt < PROGRESS_MILLISECONDS && progress.tried < progress.total) return;
      toldAt = performance.now();
      onProgress?.({ ...progress });
    }
    async function work(thread: number): Promise<void> {
      if (thread > 0 && !signal?.aborted) await prepareWorker();
      for (const index of waiting) {
        if (signal?.aborted) return;
        const { status } = Object.assign(mutants[index], await workers[thread].call('judge', index));
        if (status === 'survived') progress.survived++;
        // A thread that is still preparing has nothing left to do.
        if (++progress.tried === progress.total) void stop();
        tell();
      }
    }
    tell();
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
