import { workerData } from 'node:worker_threads';
import { askGit } from '../../history/git.ts';
import { History, type NewRun } from '../../history/history.ts';
import { serve } from '../workers/serve.ts';

/** Opens the file for each call, so that one which the user has mended, moved or deleted is seen as it now is. */
function withHistory<Value>(work: (history: History) => Value): Value {
  const history = new History(workerData as string);
  try {
    return work(history);
  } finally {
    history.close();
  }
}

const api = {
  async save(run: NewRun) {
    const git = await askGit(run.suitePath)();
    return withHistory((history) => history.saveRun({ ...run, git }));
  },

  load: (id: number) => withHistory((history) => history.loadRun(id)),
};

export type HistoryApi = typeof api;
serve(api);
