import { testLabel, type SuiteResult } from '../../../shared/results.ts';
import { testIds } from '../../../shared/test-ids.ts';
import type { Problem } from './problems.ts';

export function unknownIdProblems(ids: readonly string[], known: ReadonlySet<string>): Problem[] {
  return ids
    .filter((id) => !known.has(id))
    .map((id) => ({ kind: 'unknownId', message: `No test has the id "${id}". --list shows the ids.` }));
}

/**
 * Every test that `--id` names must exist and run. If some suite could not be run, that suite may hold the test, so no
 * id counts as unknown.
 */
export function problemsOfIds(results: SuiteResult[], hasEveryResult: boolean): Problem[] {
  const ids = results[0]?.settings.ids;
  if (!ids) return [];
  const wanted = new Set(ids);
  const named = results
    .flatMap(({ tests }) => testIds(tests).map((id, index) => ({ id, test: tests[index] })))
    .filter(({ id }) => wanted.has(id));
  const skipped = named
    .filter(({ test }) => test.status === 'skipped')
    .map(({ id, test }): Problem => ({
      kind: 'skippedId',
      message: `--id ${id} names "${testLabel(test)}", which an it.skip, an it.only or --grep left out.`,
    }));
  return [...(hasEveryResult ? unknownIdProblems(ids, new Set(named.map(({ id }) => id))) : []), ...skipped];
}
