import type { Recording } from '../../shared/recording.ts';
import type { TestResult } from '../../shared/results.ts';
import type { Program } from '../program/program.ts';
import { fingerprints } from './figures.ts';
import type { History } from './history.ts';
import { pairIndexes, TEST_MATCH_KEYS } from './pairing.ts';
import { testTitle } from './points.ts';
import { suiteIdentity } from './suite-paths.ts';

/** Each run must be unpacked and replayed, so tests that last passed in yet older runs go without. */
const MAX_RUNS = 3;
/** Tests that share a title can pass and fail in one run. For each title, at most this many runs are looked into. */
const MAX_RUNS_OF_TITLE = 20;

/** This is a stored run in which some tests that fail now passed for the last time. */
export interface LastPass {
  id: number;
  program: Program;
  recording: Recording;
  /** This gives each of those tests' index in the stored run, by its index in the failed run. */
  tests: Map<number, number>;
}

export interface FailedRun {
  suitePath: string;
  /** These are all the tests of the run, whatever their verdicts. */
  tests: TestResult[];
  /** Its sources tell apart tests of the same name. */
  program?: Pick<Program, 'sources'>;
  /** For a run that is itself stored, this is its id, so that no later run is taken. */
  id?: number;
  /** Only the test at this index is looked for. */
  only?: number;
}

const RUNS_WITH_PASS = `
  SELECT id FROM runs
  WHERE suite = ? AND id < ? AND EXISTS (
    SELECT 1 FROM points
    WHERE points.figures = runs.figures AND subject = (SELECT id FROM subjects WHERE title = ?) AND NOT points.failed)
  ORDER BY id DESC LIMIT ${MAX_RUNS_OF_TITLE}`;

/** Finds the latest stored run of the suite in which each failed test passed. The newest run comes first. */
export function findLastPasses(
  history: History,
  { suitePath, tests, program, id, only }: FailedRun,
): LastPass[] {
  const unplaced = new Set(
    [...tests.keys()].filter((index) => tests[index].status === 'failed' && (only ?? index) === index),
  );
  if (unplaced.size === 0) return [];
  const checksums = program ? fingerprints(tests, program) : [];
  const now = tests.map((test, index) => ({ ...test, fingerprint: checksums[index] }));
  const suite = suiteIdentity(suitePath);
  return history.database.read(() => {
    const query = history.database.statement<{ id: number }>(RUNS_WITH_PASS);
    const runsOf = (index: number): number[] =>
      query.all(suite, id ?? Number.MAX_SAFE_INTEGER, testTitle(tests[index])).map((row) => row.id);
    const candidates = new Map([...unplaced].map((index) => [index, runsOf(index)]));
    const found: LastPass[] = [];
    for (const run of [...new Set([...candidates.values()].flat())].sort((a, b) => b - a)) {
      if (found.length === MAX_RUNS) break;
      if (![...unplaced].some((index) => candidates.get(index)!.includes(run))) continue;
      const then = history.figures(run).tests;
      const passed = new Map<number, number>();
      for (const [before, after] of pairIndexes<(typeof then)[number] | (typeof now)[number]>(
        then,
        now,
        testTitle,
        TEST_MATCH_KEYS,
      ))
        if (before !== null && after !== null && then[before].status === 'passed' && unplaced.delete(after))
          passed.set(after, before);
      if (passed.size === 0) continue;
      const stored = history.loadRun(run);
      found.push({ id: run, program: stored.program, recording: stored.recording, tests: passed });
    }
    return found;
  });
}
