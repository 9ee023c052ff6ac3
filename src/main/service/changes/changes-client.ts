import { WorkerClient, workerBeside } from '../workers/client.ts';
import type { ChangesWorkerApi } from './changes.worker.ts';

export function changesWorker(): WorkerClient<ChangesWorkerApi> {
  return new WorkerClient(workerBeside(import.meta.url, 'changes'));
}
