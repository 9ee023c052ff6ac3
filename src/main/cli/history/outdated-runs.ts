/** Finds out whether the runs that stand for the code as it is now are really of that code. */
import type { RunSummary } from '../../../shared/history.ts';
import { listFailedAttempts, supersedes, type StoredFailedAttempt } from '../../history/failed-attempts.ts';
import type { Gap } from '../../history/gaps.ts';
import { isSuiteAt } from '../../history/suite-paths.ts';
import { shownPath } from '../terminal.ts';
import { laterRunName, type CompareTask } from './compare-task.ts';
import { commandOf, isRunNumber, runsOfSuite } from './run-names.ts';
import { staleSourcesMessage } from './stale-sources.ts';

function failedBuildGap({ path, message }: StoredFailedAttempt, run?: RunSummary): Gap {
  const [since, again] = run ? [` after run ${run.id}`, commandOf(run)] : ['', 'zester test'];
  const [reason] = message.split('\n');
  return {
    reason: 'failedBuild',
    suite: run?.suite ?? path,
    message: `${shownPath(path)} could not be built or run${since} (${reason.replace(/\.$/, '')}). Fix that and run ${again} again.`,
  };
}

/** The suites that the chosen runs were meant to come with, but that have no run because they failed to build. */
function failedCompanions(task: CompareTask, chosen: RunSummary[]): StoredFailedAttempt[] {
  const { history, runs, flags } = task;
  // Without a baseline or a name, what is asked for is the last `zester test`, even if it stored no run at all.
  const wantsLastCommand = flags.baseline === undefined && (laterRunName(task) ?? 'last') === 'last';
  return listFailedAttempts(history).filter(({ path, time, lastRun }) => {
    const isInScope = flags.suite === undefined || isSuiteAt(path, flags.suite);
    const isMended = runs.some(({ id, suite }) => id > lastRun && isSuiteAt(suite, path));
    const belongs = chosen.some((run) => run.time === time) || (wantsLastCommand && lastRun >= runs[0].id);
    return isInScope && belongs && !isMended;
  });
}

/**
 * A run that is named by its number is taken as it is. A label may name a run of other sources than those on disk,
 * as when two branches are compared, so it is checked only for a later build that failed.
 */
export function outdatedRunGaps(task: CompareTask, chosen: RunSummary[]): Gap[] {
  const { history, runs } = task;
  const name = laterRunName(task) ?? 'last';
  if (isRunNumber(name)) return [];
  const lastRuns = chosen.filter((run) => runsOfSuite(runs, run.suite)[0] === run);
  const attempts = listFailedAttempts(history);

  const ofChosen = lastRuns.flatMap((run): Gap[] => {
    const attempt = attempts.find((each) => supersedes(each, run));
    if (attempt) return [failedBuildGap(attempt, run)];
    const message = name === 'last' ? staleSourcesMessage(history, run) : undefined;
    return message ? [{ reason: 'changedSource', suite: run.suite, message }] : [];
  });
  const ofOthers = failedCompanions(task, lastRuns)
    .filter((attempt) => !lastRuns.some((run) => supersedes(attempt, run)))
    .map((attempt) => failedBuildGap(attempt));
  return [...ofChosen, ...ofOthers];
}
