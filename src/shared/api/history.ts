import { z } from 'zod';
import type { Comparison, FileDiff } from '../comparison.ts';
import type { RunSummary, TrendPoint } from '../history.ts';
import type { SuiteResult } from '../results.ts';
import { method } from './method.ts';

const id = z.int().min(1);
const index = z.int().min(0);
const twoRuns = z.object({ before: id, after: id });

export const historyMethods = {
  /** Lists the stored runs of the open suite, newest first. */
  'history.list': method(z.object({})).returns<RunSummary[]>(),
  /** For all else about a stored run, use `storedRunKey(id)` with the methods that take a run key. */
  'history.result': method(z.object({ id })).returns<SuiteResult>(),
  'history.pin': method(z.object({ id, pinned: z.boolean() })).returns<null>(),
  'history.label': method(z.object({ id, label: z.string() })).returns<null>(),
  /** Deletes all of these runs, or none of them if one is pinned. */
  'history.delete': method(z.object({ ids: z.array(id) })).returns<null>(),

  'history.compare': method(twoRuns).returns<Comparison>(),
  'history.diffSources': method(twoRuns).returns<FileDiff[]>(),
  /** `routine` has its index in each run, from the comparison. The answer is null if a run has no source for it. */
  'history.diffRoutine': method(
    twoRuns.extend({ routine: z.object({ before: index.nullable(), after: index.nullable() }) }),
  ).returns<FileDiff | null>(),
  'history.trend': method(
    z.object({
      id,
      subject: z.union([
        z.object({ kind: z.literal('suite') }),
        z.object({ kind: z.enum(['test', 'routine']), index }),
      ]),
    }),
  ).returns<TrendPoint[]>(),
};
