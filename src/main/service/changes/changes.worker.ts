import { LRUCache } from 'lru-cache';
import type { Both, MatchedMoments, Side, TestChanges } from '../../../shared/changes.ts';
import type { Recording } from '../../../shared/recording.ts';
import { PassedRun, type TestComparison } from '../../debug/changes/passed-run.ts';
import type { Program } from '../../program/program.ts';
import { createReplayer } from '../../runner/replay/create-replayer.ts';
import { serve } from '../workers/serve.ts';

interface TestOfRun {
  program: Program;
  recording: Recording;
  test: number;
}

const comparisons = new LRUCache<string, TestComparison>({ max: 3 });

const api = {
  /** The comparison is kept under `key`, for `match`. */
  compare({ key, passed, failed }: { key: string } & Both<TestOfRun>): TestChanges {
    const replay = createReplayer(failed.program, failed.recording).open(failed.test);
    const comparison = new PassedRun(passed).compareInFull(passed.test, replay);
    comparisons.set(key, comparison);
    return { edits: comparison.edits, parting: comparison.parting };
  },

  /** Returns null if the comparison must be made first. */
  match({ key, side, moment }: { key: string; side: Side; moment: number }): MatchedMoments | null {
    return comparisons.get(key)?.moments.match(side, moment) ?? null;
  },
};

export type ChangesWorkerApi = typeof api;
serve(api);
