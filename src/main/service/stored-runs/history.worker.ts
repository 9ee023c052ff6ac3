import { workerData } from 'node:worker_threads';
import type { Request } from '../../../shared/api/index.ts';
import { compareRuns } from '../../history/compare-runs.ts';
import { saveFailedAttempt, type FailedAttempt } from '../../history/failed-attempts.ts';
import { startGitQuery } from '../../history/git.ts';
import { withHistory, type NewRun } from '../../history/history.ts';
import { findLastPasses, type FailedRun } from '../../history/last-pass.ts';
import { diffRoutine, diffSources, type RoutineInRun } from '../../history/source-diff.ts';
import { trend } from '../../history/trend.ts';
import { serve } from '../workers/serve.ts';
import { runRecording } from '../pipeline/run-recording.ts';

/** The file is opened for each call, so that one which the user has repaired, moved or deleted is seen as it now is. */
const file = workerData as string;

const api = {
  async save(run: NewRun) {
    const git = await startGitQuery(run.suitePath)();
    return withHistory(file, (history) => history.saveRun({ ...run, git }));
  },

  saveFailedAttempt: (attempt: FailedAttempt) =>
    withHistory(file, (history) => saveFailedAttempt(history, attempt)),

  load: (id: number) => withHistory(file, (history) => history.loadRun(id)),
  lastPasses: (run: FailedRun) => withHistory(file, (history) => findLastPasses(history, run)),
  list: (path: string) => withHistory(file, (history) => history.list(path)),
  result: (id: number) => withHistory(file, (history) => history.result(id)),

  pin: ({ id, pinned }: Request<'history.pin'>) =>
    withHistory(file, (history) => history.setPinned(id, pinned)),
  label: ({ id, label }: Request<'history.label'>) =>
    withHistory(file, (history) => history.setLabel(id, label)),
  delete: (ids: number[]) => withHistory(file, (history) => history.delete(ids)),

  compare: ({ before, after }: Request<'history.compare'>) =>
    withHistory(file, (history) => compareRuns(history, before, after, runRecording)),

  diffSources: ({ before, after }: Request<'history.diffSources'>) =>
    withHistory(file, (history) => diffSources(history.program(before), history.program(after))),

  diffRoutine: ({ before, after, routine }: Request<'history.diffRoutine'>) =>
    withHistory(file, (history) => {
      const inRun = (id: number, index: number | null): RoutineInRun => ({
        program: history.program(id),
        routine: index === null ? null : (history.figures(id).routines[index] ?? null),
      });
      return diffRoutine(inRun(before, routine.before), inRun(after, routine.after));
    }),

  trend: ({ id, subject }: Request<'history.trend'>) =>
    withHistory(file, (history) => trend(history, id, subject)),
};

export type HistoryApi = typeof api;
serve(api);
