import { WorkerClient, workerBeside } from '../workers/client.ts';
import type { DebugWorkerApi } from './debug.worker.ts';

/**
 * Past 2^31 cycles V8 allocates the clock's every value, which would grow its young generation to the limit.
 * V8 divides this size into three spaces.
 */
export const YOUNG_GENERATION_MEGABYTES = 24;

export function debugWorker(): WorkerClient<DebugWorkerApi> {
  return new WorkerClient(workerBeside(import.meta.url, 'debug'), {
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_GENERATION_MEGABYTES },
  });
}
