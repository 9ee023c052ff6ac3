import { findSuspects } from '../../../src/main/service/suspects/find-suspects.ts';
import { withScriptRetests } from '../../../src/main/service/suspects/script-retests.ts';
import type { Suspect } from '../../../src/shared/suspects.ts';
import type { Run } from './plant.ts';
import { SETTINGS } from './projects.ts';

/** Finds a run's suspects as the service does. For game tests, the files on disk must be those that it was built from. */
export function suspectsOf(suitePath: string, run: Run, passing?: Run): Promise<Map<number, Suspect[]>> {
  const { program, recording, result } = run;
  const tests = new Map(result.tests.map((_, index) => [index, index]));
  const search = {
    suitePath,
    program,
    recording,
    result,
    lastPasses: passing ? [{ ...passing, tests }] : [],
  };
  if (recording.source !== 'game') return findSuspects(search);
  const request = { path: suitePath, options: {}, settings: SETTINGS };
  return withScriptRetests(request, program, (runPatched) => findSuspects({ ...search, runPatched }));
}
