import type { MutantVerdict, MutationReport } from '../../../shared/mutation.ts';
import { Mutator, type MutationJob } from '../../runner/mutation/mutator.ts';
import { serve } from '../workers/serve.ts';

let mutator: Mutator;

const api = {
  prepare: (job: MutationJob): MutationReport => (mutator = new Mutator(job)).report,
  runMutant: (index: number): MutantVerdict => mutator.runMutant(index),
};

export type MutationApi = typeof api;
serve(api);
