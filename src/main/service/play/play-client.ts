import { WorkerClient, workerBeside } from '../workers/client.ts';
import type { PlayWorkerApi } from './play.worker.ts';

export function playWorker(): WorkerClient<PlayWorkerApi> {
  return new WorkerClient(workerBeside(import.meta.url, 'play'));
}
