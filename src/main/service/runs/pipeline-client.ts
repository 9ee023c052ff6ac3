import { WorkerClient, workerBeside } from '../workers/client.ts';
import type { PipelineApi } from './pipeline.worker.ts';

export type PipelineWorker = WorkerClient<PipelineApi>;

export function pipelineWorker(): PipelineWorker {
  return new WorkerClient(workerBeside(import.meta.url, 'pipeline'));
}
