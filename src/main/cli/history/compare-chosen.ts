/** Makes the comparisons that a `zester compare` asks for, and finds what they leave unchecked. */
import { existsSync } from 'node:fs';
import type { Comparison, FileDiff } from '../../../shared/comparison.ts';
import { counted } from '../../../shared/format.ts';
import type { RunSummary } from '../../../shared/history.ts';
import { readBaseline } from '../../history/baseline-file.ts';
import { comparableRun, compareWithFigures } from '../../history/compare-runs.ts';
import { compare } from '../../history/compare.ts';
import { gapsInFigures, type Gap, type SuiteComparison } from '../../history/gaps.ts';
import type { History } from '../../history/history.ts';
import type { Threshold } from '../../history/regressions.ts';
import { diffRoutine } from '../../history/source-diff.ts';
import { runRecording } from '../../service/pipeline/run-recording.ts';
import { baselineAt, chooseAgainstBaseline, chooseRuns, type UnpairedRun } from './choose-runs.ts';
import { laterRunName, type CompareTask } from './compare-task.ts';
import { outdatedRunGaps } from './outdated-runs.ts';
import { commandOf, isRunNumber, runsOfCommand } from './run-names.ts';

export interface Compared extends Comparison {
  before: RunSummary | { file: string };
  after: RunSummary;
  diffs?: (FileDiff & { routine: string })[];
}

interface Selection {
  suites: (SuiteComparison & { from: Compared['before']; to: RunSummary })[];
  unpaired: UnpairedRun[];
  gaps: Gap[];
}

function routineDiffs(
  history: History,
  before: number,
  after: number,
  { routines }: Comparison,
): Compared['diffs'] {
  const [from, to] = [history.program(before), history.program(after)];
  return routines.flatMap((change) => {
    const diff = diffRoutine(
      { program: from, routine: change.before },
      { program: to, routine: change.after },
    );
    return diff?.hunks.length && change.change === 'changed' ? [{ routine: change.name, ...diff }] : [];
  });
}

function missingSuite(suite: string, why: string): Gap {
  return { reason: 'missing', suite, message: `This suite ${why}.` };
}

function againstBaseline(file: string, task: CompareTask): Selection {
  const { history, runs, flags } = task;
  const [baseline, name] = [readBaseline(file), laterRunName(task)];
  const { pairs, unpaired } = chooseAgainstBaseline(runs, baseline, name, flags.suite);
  const suites = pairs.map(({ before, after: to }) => {
    const after = comparableRun(history, to.id, runRecording);
    return { suite: to.suite, from: { file }, to, before, after, comparison: compare(before, after) };
  });
  // A number asks for one run, and so for one suite of the baseline.
  const expected =
    name !== undefined && isRunNumber(name) ? [] : [...baselineAt(baseline, flags.suite).keys()];
  const gaps = expected
    .filter((suite) => !suites.some((compared) => compared.suite === suite))
    .map((suite) => missingSuite(suite, `is in the baseline, but is not among the runs named "${name}"`));
  return { suites, unpaired, gaps };
}

/** A suite that ran with the earlier runs and not with the later ones was left out on purpose, unless it is gone. */
function deletedSuites({ runs, names }: CompareTask, pairs: { before: RunSummary }[]): Gap[] {
  if (names.some(isRunNumber)) return [];
  const earlier = new Set(
    pairs.flatMap(({ before }) => runsOfCommand(runs, before)).map(({ suite }) => suite),
  );
  return [...earlier]
    .filter((suite) => !pairs.some(({ before }) => before.suite === suite) && !existsSync(suite))
    .map((suite) => missingSuite(suite, 'was run before, and its file is gone'));
}

function betweenRuns(task: CompareTask): Selection {
  const { history, runs, names, flags } = task;
  const { pairs, unpaired } = chooseRuns(runs, names, flags.suite !== undefined);
  const suites = pairs.map(({ before: from, after: to }) => ({
    suite: to.suite,
    from,
    to,
    ...compareWithFigures(history, from.id, to.id, runRecording),
  }));
  const sameRuns = pairs
    .filter(({ before, after }) => before.id === after.id)
    .map(({ after }): Gap => {
      const { id, suite } = after;
      return {
        reason: 'sameRun',
        suite,
        message: `Run ${id} was compared with itself. Run ${commandOf(after)} again.`,
      };
    });
  // Tests show by their names whether another suite's run is of the same code, and a game has nothing of the kind.
  const otherGames = pairs
    .filter(({ before, after }) => names.length === 0 && after.game && before.suite !== after.suite)
    .map(({ after: { suite } }): Gap => {
      const message = 'This game has only one run, and the run before it is of another program.';
      return { reason: 'notAlike', suite, message };
    });
  return { suites, unpaired, gaps: [...sameRuns, ...otherGames, ...deletedSuites(task, pairs)] };
}

/** A new suite has nothing to regress from, but like a new test it must not fail. */
function failingNewSuites(unpaired: UnpairedRun[]): Gap[] {
  return unpaired
    .filter(({ run }) => run.failed > 0)
    .map(({ run: { suite, failed } }) => ({
      reason: 'newSuiteFails',
      suite,
      message: `${counted(failed, 'test')} failed, and the suite has nothing to be compared with.`,
    }));
}

export function compareChosen(
  task: CompareTask,
  threshold: Threshold,
): { compared: Compared[]; gaps: Gap[]; warnings: string[] } {
  const { history, flags } = task;
  const { suites, unpaired, gaps } =
    flags.baseline === undefined ? betweenRuns(task) : againstBaseline(flags.baseline, task);
  const outdated = outdatedRunGaps(
    task,
    suites.map(({ to }) => to),
  );
  const allGaps = [...outdated, ...gaps, ...failingNewSuites(unpaired), ...gapsInFigures(suites, threshold)];
  return {
    compared: suites.map(({ from, to, comparison }) => ({
      before: from,
      after: to,
      ...comparison,
      ...(flags.diff && 'id' in from && { diffs: routineDiffs(history, from.id, to.id, comparison) }),
    })),
    gaps: allGaps.filter(({ reason }) => !(flags.allowMissing && reason === 'missing')),
    warnings: [...unpaired, ...outdated].map(({ message }) => message),
  };
}
