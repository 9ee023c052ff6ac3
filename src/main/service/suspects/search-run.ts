import type { SuspectsByTest } from '../../../shared/run-suspects.ts';
import type { SuiteRequest } from '../pipeline/attempt-suite.ts';
import { findSuspects, type SuspectSearch } from './find-suspects.ts';

/** This is plain data, so that it can be sent to a worker. */
export interface RunSearch extends Omit<SuspectSearch, 'runPatched'> {
  /** This is the request that has just made the run. Without it no script is run, so no fix is tried on a game. */
  request?: SuiteRequest;
}

/** Finds the suspects of a run of either kind of test. */
export async function searchRun({ request, ...search }: RunSearch): Promise<SuspectsByTest> {
  if (!request || search.recording.source !== 'game') return Object.fromEntries(await findSuspects(search));
  const { withScriptRetests } = await import('./script-retests.ts');
  return withScriptRetests(request, search.program, async (runPatched) =>
    Object.fromEntries(await findSuspects({ ...search, runPatched })),
  );
}
