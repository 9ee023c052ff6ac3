import { WorkerClient, workerBeside } from '../workers/client.ts';
import { SMALL_YOUNG_GENERATION } from '../workers/limits.ts';
import type { PipelineApi } from './pipeline.worker.ts';

export type PipelineWorker = WorkerClient<PipelineApi>;

export function pipelineWorker(): PipelineWorker {
  return new WorkerClient(workerBeside(import.meta.url, 'pipeline'), SMALL_YOUNG_GENERATION);
}
