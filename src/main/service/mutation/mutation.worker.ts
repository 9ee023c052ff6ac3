import type { MutantVerdict, MutationReport } from '../../../shared/mutation.ts';
import { Mutator, type MutationJob } from '../../runner/mutation/mutator.ts';
import { serve } from '../workers/serve.ts';
import { ScriptMutator, type ScriptMutationJob } from './script-mutator.ts';

let mutator: Mutator | ScriptMutator;

const api = {
  prepare: (job: MutationJob | ScriptMutationJob): MutationReport | Promise<MutationReport> =>
    'script' in job ? (mutator = new ScriptMutator(job)).prepare() : (mutator = new Mutator(job)).report,
  runMutant: (index: number): MutantVerdict | Promise<MutantVerdict> => mutator.runMutant(index),
};

export type MutationApi = typeof api;
serve(api);
