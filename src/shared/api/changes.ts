import { z } from 'zod';
import type { LastPassComparison, MatchedMoments } from '../changes.ts';
import { method, runKey } from './method.ts';

/** This names a failed test. */
const target = z.object({ run: runKey, test: z.int().min(0) });

export const changesMethods = {
  /** Compares a failed test with the latest stored run in which it passed. The answer is null if there is none. */
  'changes.compare': method(z.object({ target })).returns<LastPassComparison | null>(),
  /**
   * Takes a moment of one of those two runs, and gives the matching moment of the other. To step them together, step
   * either with `debug.step`, match the result, and show `debug.state` of both.
   */
  'changes.match': method(
    z.object({ target, side: z.enum(['passed', 'failed']), moment: z.number().min(0) }),
  ).returns<MatchedMoments>(),
};
