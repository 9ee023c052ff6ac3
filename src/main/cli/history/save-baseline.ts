import { UserError } from '../../../shared/diagnostics.ts';
import { counted, printable } from '../../../shared/format.ts';
import type { RunSummary } from '../../../shared/history.ts';
import { writeBaseline } from '../../history/baseline-file.ts';
import { comparableRun } from '../../history/compare-runs.ts';
import type { Comparable } from '../../history/compare.ts';
import { isNarrowedByOnly } from '../../history/gaps.ts';
import { joinLines } from '../../service/report/style.ts';
import { runRecording } from '../../service/pipeline/run-recording.ts';
import { jsonReport } from '../json-report.ts';
import { shownPath, writeWarning } from '../terminal.ts';
import type { CompareTask } from './compare-task.ts';
import { describeRun, runAsJson } from './format-runs.ts';
import { outdatedRunGaps } from './outdated-runs.ts';
import { lastOfEachSuite, requireRuns, runsOfLastCommand } from './run-names.ts';

/** A baseline that lacks the figures of tests would let those tests through every later gate. */
function refuseIncomplete({ id, settings, passed }: RunSummary, figures: Comparable): void {
  const filter = settings.grep ? '--grep or --id' : isNarrowedByOnly(figures) ? 'it.only' : null;
  if (filter)
    throw new UserError(`Run ${id} skipped tests with ${filter}. Run the whole suite to make a baseline.`);
  const isProfileOnly = figures.tests.length === 0 && figures.routines.length > 0;
  if (passed === 0 && !isProfileOnly && !figures.game)
    throw new UserError(`No test passed in run ${id}, so a baseline of it would check nothing.`);
}

function failingTestsWarning({ id, failed }: RunSummary): string[] {
  if (failed === 0) return [];
  return [
    `${counted(failed, 'test')} failed in run ${id}. The gate lets a test go on failing if it fails in the baseline.`,
  ];
}

export function saveBaseline(file: string, task: CompareTask): void {
  const { history, runs, names, flags, terminal } = task;
  const unnamed = flags.suite === undefined ? runsOfLastCommand : lastOfEachSuite;
  const saved = names.length > 0 ? requireRuns(runs, names[0]) : unnamed(runs);
  const outdated = outdatedRunGaps(task, saved);
  const failedBuild = outdated.find(({ reason }) => reason === 'failedBuild');
  if (failedBuild) throw new UserError(`${failedBuild.message} The baseline was not saved.`);
  const entries = saved.map((run): [string, Comparable] => {
    const figures = comparableRun(history, run.id, runRecording);
    refuseIncomplete(run, figures);
    return [run.suite, figures];
  });
  writeBaseline(file, new Map(entries));

  const lines = saved.map(
    (run) => `Saved ${describeRun(run)} of ${printable(`${shownPath(run.suite)} in ${file}`)}.`,
  );
  terminal.stdout.write(flags.json ? jsonReport({ file, runs: saved.map(runAsJson) }) : joinLines(lines));
  for (const warning of [...outdated.map(({ message }) => message), ...saved.flatMap(failingTestsWarning)])
    writeWarning(terminal, warning);
}
