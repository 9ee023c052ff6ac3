import { WorkerClient, workerBeside } from '../workers/client.ts';
import { SMALL_YOUNG_GENERATION } from '../workers/limits.ts';
import type { ProfileApi } from './profile.worker.ts';

export function profileWorker(): WorkerClient<ProfileApi> {
  return new WorkerClient(workerBeside(import.meta.url, 'profile'), SMALL_YOUNG_GENERATION);
}
