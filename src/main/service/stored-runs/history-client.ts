import { WorkerClient, workerBeside } from '../workers/client.ts';
import type { HistoryApi } from './history.worker.ts';

/**
 * The history runs in its own thread, so that a locked file blocks neither the window nor a run, and a cancel
 * never ends a thread that is inside SQLite. Calls are queued, so a query sees every run that ended before it.
 */
export class HistoryClient {
  private readonly worker: WorkerClient<HistoryApi>;
  private lastCall: Promise<unknown> = Promise.resolve();

  constructor(file: string) {
    this.worker = new WorkerClient(workerBeside(import.meta.url, 'history'), { workerData: file });
  }

  call<Name extends keyof HistoryApi>(
    name: Name,
    request: Parameters<HistoryApi[Name]>[0],
  ): Promise<Awaited<ReturnType<HistoryApi[Name]>>> {
    const answer = this.lastCall.then(() => this.worker.call(name, request));
    this.lastCall = answer.catch(() => {});
    return answer;
  }

  /** Waits for the calls that have been made. */
  async close(): Promise<void> {
    await this.lastCall;
    await this.worker.stop();
  }
}
