import { z } from 'zod';
import type { MutationProgress, MutationReport } from '../mutation.ts';
import { method, runKey } from './method.ts';

export const mutationMethods = {
  /**
   * Mutates a finished run, live or stored, and cancels any mutation in progress. It responds when done or cancelled.
   */
  'mutation.run': method(z.object({ run: runKey })).returns<MutationReport>(),
  'mutation.cancel': method(z.object({})).returns<null>(),
};

export interface MutationEvents {
  'mutation.progress': MutationProgress & { run: string };
}
