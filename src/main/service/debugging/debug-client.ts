import { WorkerClient, workerBeside } from '../workers/client.ts';
import { SMALL_YOUNG_GENERATION } from '../workers/limits.ts';
import type { DebugWorkerApi } from './debug.worker.ts';

export function debugWorker(): WorkerClient<DebugWorkerApi> {
  return new WorkerClient(workerBeside(import.meta.url, 'debug'), SMALL_YOUNG_GENERATION);
}
