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
  runsOfLastCommand,
  runsOfSuite,
} from './run-names.ts';

export interface Choice<Before> {
  pairs: { before: Before; after: RunSummary }[];
  /** Suites that the user may think are covered, and are not. */
  warnings: string[];
}

function withPrevious(runs: RunSummary[], lastRuns: RunSummary[]): Choice<RunSummary> {
  const choice: Choice<RunSummary> = { pairs: [], warnings: [] };
  for (const after of lastRuns) {
    // A lone suite that has no earlier run may be a copy or a new name of the one that ran before it.
    const before = runsOfSuite(runs, after.suite).at(1) ?? (lastRuns.length === 1 ? runs.at(1) : undefined);
    if (before) choice.pairs.push({ before, after });
    else
      choice.warnings.push(
        `${shownPath(after.suite)} has only one run. Run it again to have two to compare.`,
      );
  }
  if (choice.pairs.length === 0) throw new UserError(choice.warnings[0]);
  return choice;
}

/** A label or "pinned" is looked up in the suite of the later run. A number may be of any suite. */
function earlierRun(runs: RunSummary[], name: string, after: RunSummary): RunSummary {
  const ofSuite = runsOfSuite(runs, after.suite);
  return findRun(ofSuite, name) ?? requireRun(name === 'pinned' ? ofSuite : runs, name);
}

/** With fewer than two names, the suites of the last `zester test` are compared, or else `everySuite` of `runs`. */
export function chooseRuns(runs: RunSummary[], names: string[], everySuite: boolean): Choice<RunSummary> {
  const [beforeName, afterName] = names;
  if (afterName !== undefined) {
    const suiteOfNumber = isRunNumber(beforeName) ? findRun(runs, beforeName)?.suite : undefined;
    const after =
      (suiteOfNumber && findRun(runsOfSuite(runs, suiteOfNumber), afterName)) || requireRun(runs, afterName);
    return { pairs: [{ before: earlierRun(runs, beforeName, after), after }], warnings: [] };
  }

  const lastRuns = everySuite ? lastOfEachSuite(runs) : runsOfLastCommand(runs);
  return beforeName === undefined ? withPrevious(runs, lastRuns) : withNamed(runs, lastRuns, beforeName);
}

function withNamed(runs: RunSummary[], lastRuns: RunSummary[], name: string): Choice<RunSummary> {
  const choice: Choice<RunSummary> = { pairs: [], warnings: [] };
  for (const after of lastRuns) {
    const before = findRun(runsOfSuite(runs, after.suite), name);
    if (before) choice.pairs.push({ before, after });
    else choice.warnings.push(`${shownPath(after.suite)} has no run "${name}", and is not compared.`);
  }
  if (choice.pairs.length > 0) return choice;
  const before = earlierRun(runs, name, runs[0]);
  return { pairs: [{ before, after: runsOfSuite(runs, before.suite)[0] }], warnings: [] };
}

/** Each suite of the baseline that is at `path` against its last run, or the one named run against its suite's entry. */
export function chooseAgainstBaseline(
  runs: RunSummary[],
  baseline: Baseline,
  name: string | undefined,
  path: string | undefined,
): Choice<Comparable> {
  const addIt = 'Add it with zester compare --save-baseline.';
  if (name !== undefined) {
    const after = requireRun(runs, name);
    const before = baseline.get(after.suite);
    if (!before) throw new UserError(`The baseline does not have ${shownPath(after.suite)}. ${addIt}`);
    return { pairs: [{ before, after }], warnings: [] };
  }

  const entries = [...baseline].filter(([suite]) => path === undefined || isSuiteAt(suite, path));
  if (entries.length === 0) throw new UserError(`The baseline has no suite at ${path}. ${addIt}`);
  const pairs = entries.map(([suite, before]) => {
    const after = runsOfSuite(runs, suite).at(0);
    if (after) return { before, after };
    throw new UserError(
      `The baseline has ${shownPath(suite)}, which has not been run. Run it with zester test first.`,
    );
  });
  const warnings = runsOfLastCommand(runs)
    .filter(({ suite }) => !baseline.has(suite))
    .map(({ suite }) => `${shownPath(suite)} was run too, and is not compared. ${addIt}`);
  return { pairs, warnings };
}
