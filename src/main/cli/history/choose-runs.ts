/** What `zester compare` compares with what. `runs` are those in scope, newest first, and there is at least one. */
import { UserError } from '../../../shared/diagnostics.ts';
import type { RunSummary } from '../../../shared/history.ts';
import type { Baseline } from '../../history/baseline-file.ts';
import type { Comparable } from '../../history/compare.ts';
import { isSuiteAt } from '../../history/suite-paths.ts';
import { shownPath } from '../terminal.ts';
import {
  findRun,
  isRunNumber,
  lastOfEachSuite,
  requireRun,
  requireRuns,
  runsOfLastCommand,
  runsOfSuite,
} from './run-names.ts';

/** A run that the user may think is covered, but that has nothing to be compared with. */
export interface UnpairedRun {
  run: RunSummary;
  message: string;
}

export interface Choice<Before> {
  pairs: { before: Before; after: RunSummary }[];
  unpaired: UnpairedRun[];
}

const ADD_TO_BASELINE = 'Add it with zester compare --save-baseline.';

function pairEach<Before>(
  laterRuns: RunSummary[],
  findBefore: (after: RunSummary) => Before | undefined,
  whyNot: string,
): Choice<Before> {
  const choice: Choice<Before> = { pairs: [], unpaired: [] };
  for (const after of laterRuns) {
    const before = findBefore(after);
    if (before) choice.pairs.push({ before, after });
    else choice.unpaired.push({ run: after, message: `${shownPath(after.suite)} ${whyNot}` });
  }
  return choice;
}

function withPrevious(runs: RunSummary[], lastRuns: RunSummary[]): Choice<RunSummary> {
  const choice = pairEach(
    lastRuns,
    // A lone suite that has no earlier run may be a copy or a new name of the one that ran before it.
    ({ suite }) => runsOfSuite(runs, suite).at(1) ?? (lastRuns.length === 1 ? runs.at(1) : undefined),
    'has only one run. Run it again to have two to compare.',
  );
  if (choice.pairs.length === 0) throw new UserError(choice.unpaired[0].message);
  return choice;
}

function withNamed(runs: RunSummary[], laterRuns: RunSummary[], name: string): Choice<RunSummary> {
  const findBefore = ({ suite }: RunSummary): RunSummary | undefined =>
    findRun(runsOfSuite(runs, suite), name);
  return pairEach(laterRuns, findBefore, `has no run "${name}", and is not compared.`);
}

/** A label or "pinned" is looked up in the suite of the later run. A number may be of any suite. */
function earlierRun(runs: RunSummary[], name: string, after: RunSummary): RunSummary {
  const ofSuite = runsOfSuite(runs, after.suite);
  return findRun(ofSuite, name) ?? requireRun(name === 'pinned' ? ofSuite : runs, name);
}

function withTwoNames(runs: RunSummary[], beforeName: string, afterName: string): Choice<RunSummary> {
  if (!isRunNumber(beforeName)) {
    const choice = withNamed(runs, requireRuns(runs, afterName), beforeName);
    if (choice.pairs.length > 0) return choice;
  }
  const suiteOfNumber = isRunNumber(beforeName) ? findRun(runs, beforeName)?.suite : undefined;
  const after =
    (suiteOfNumber && findRun(runsOfSuite(runs, suiteOfNumber), afterName)) || requireRun(runs, afterName);
  return { pairs: [{ before: earlierRun(runs, beforeName, after), after }], unpaired: [] };
}

/** With fewer than two names, the suites of the last `zester test` are compared, or else `everySuite` of `runs`. */
export function chooseRuns(runs: RunSummary[], names: string[], everySuite: boolean): Choice<RunSummary> {
  const [beforeName, afterName] = names;
  if (afterName !== undefined) return withTwoNames(runs, beforeName, afterName);

  // A game that is new must not pass on the strength of the runs before it.
  const isNewGame = runs[0].game && runsOfSuite(runs, runs[0].suite).length === 1;
  const lastRuns = everySuite ? lastOfEachSuite(runs) : isNewGame ? [runs[0]] : runsOfLastCommand(runs);
  if (beforeName === undefined) return withPrevious(runs, lastRuns);
  const choice = withNamed(runs, lastRuns, beforeName);
  if (choice.pairs.length > 0) return choice;
  const before = earlierRun(runs, beforeName, runs[0]);
  return { pairs: [{ before, after: runsOfSuite(runs, before.suite)[0] }], unpaired: [] };
}

/** Returns the suites of the baseline that are at `path`, or all of them. */
export function baselineAt(baseline: Baseline, path: string | undefined): Baseline {
  return new Map([...baseline].filter(([suite]) => path === undefined || isSuiteAt(suite, path)));
}

/** Pairs each suite of the baseline at `path` with its last run, or the named runs with their entries. */
export function chooseAgainstBaseline(
  runs: RunSummary[],
  baseline: Baseline,
  name: string | undefined,
  path: string | undefined,
): Choice<Comparable> {
  const requested = name === undefined ? runsOfLastCommand(runs) : requireRuns(runs, name);
  const choice = pairEach(
    requested,
    ({ suite }) => baseline.get(suite),
    `was run too, and is not compared. ${ADD_TO_BASELINE}`,
  );
  if (name !== undefined) {
    if (choice.pairs.length > 0) return choice;
    throw new UserError(`The baseline does not have ${shownPath(requested[0].suite)}. ${ADD_TO_BASELINE}`);
  }

  const entries = [...baselineAt(baseline, path)];
  if (entries.length === 0) throw new UserError(`The baseline has no suite at ${path}. ${ADD_TO_BASELINE}`);
  const pairs = entries.map(([suite, before]) => {
    const after = runsOfSuite(runs, suite).at(0);
    if (after) return { before, after };
    throw new UserError(
      `The baseline has ${shownPath(suite)}, which has not been run. Run it with zester test first.`,
    );
  });
  return { pairs, unpaired: choice.unpaired };
}
