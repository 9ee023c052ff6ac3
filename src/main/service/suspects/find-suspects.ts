/** This is the one way in to the search for suspects, which docs/suspects.md describes. */
import type { EditEvidence } from '../../../shared/changes.ts';
import type { Recording } from '../../../shared/recording.ts';
import type { SuiteResult } from '../../../shared/results.ts';
import type { Suspect } from '../../../shared/suspects.ts';
import { PassedRun } from '../../debug/changes/passed-run.ts';
import { ExaminedGame, type PatchedTestRunner } from '../../debug/suspects/examined-game.ts';
import type { ExaminedRun } from '../../debug/suspects/examined-run.ts';
import { ExaminedSuite } from '../../debug/suspects/examined-suite.ts';
import { Investigation } from '../../debug/suspects/investigation.ts';
import { SuspectWriter } from '../../debug/suspects/suspect-writer.ts';
import type { LastPass } from '../../history/last-pass.ts';
import type { Program } from '../../program/program.ts';

export interface SuspectSearch {
  /** This is the suite's absolute path. Code in a folder named for tests ranks below the code under test. */
  suitePath: string;
  program: Program;
  recording: Recording;
  result: SuiteResult;
  /** These are the stored runs in which the failed tests last passed, as `findLastPasses` gives them. */
  lastPasses?: Omit<LastPass, 'id'>[];
  /** Fixes are tried on game tests only if this is given. `withScriptRetests` makes it. */
  runPatched?: PatchedTestRunner;
}

/** A file of game tests gives a run for each game that has a failure. */
function examine({
  suitePath,
  program,
  recording,
  result: { tests },
  runPatched,
}: SuspectSearch): ExaminedRun[] {
  const failed = [...tests.keys()].filter((test) => tests[test].failure && !tests[test].unreached);
  if (failed.length === 0 || recording.source === 'frames') return [];
  if (recording.source === 'suite') return [new ExaminedSuite(program, recording, tests, suitePath)];
  const games = new Set(
    failed.flatMap((test) => (recording.tests[test] ? [recording.tests[test].game ?? 0] : [])),
  );
  // An edit may change every game that a file loads, so a patch of one ROM would prove nothing.
  const retest = recording.games.length === 1 ? runPatched : undefined;
  return [...games].map((game) => new ExaminedGame(program, recording, tests, game, retest));
}

/** Returns a function that gives the edits made since a test last passed. */
function editFinder(run: ExaminedRun, { lastPasses = [] }: SuspectSearch): (test: number) => EditEvidence[] {
  const passes = lastPasses.map((pass) => ({ tests: pass.tests, run: new PassedRun(pass) }));
  return (test) => {
    const pass = passes.find(({ tests }) => tests.has(test));
    const replay = pass && run.open(test);
    return replay ? pass.run.compare(pass.tests.get(test)!, replay).edits : [];
  };
}

/** Returns the suspects of each test that ran and failed, by its index. It changes none of its arguments. */
export async function findSuspects(search: SuspectSearch): Promise<Map<number, Suspect[]>> {
  const suspects = new Map<number, Suspect[]>();
  for (const run of examine(search)) {
    const investigation = new Investigation(run, editFinder(run, search));
    await investigation.tryFixes();
    const writer = new SuspectWriter(investigation);
    for (const test of investigation.failed) suspects.set(test, writer.suspectsOf(test));
  }
  return suspects;
}
