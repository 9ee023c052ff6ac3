/** These are the forms that `--json`, `--list --json` and the `jsonl` reporter share. */
import type { TestResult } from '../../../shared/results.ts';
import { testIds } from '../../../shared/test-ids.ts';
import { withShownPaths } from '../json-report.ts';
import type { Problem } from '../test-run/problems.ts';

export type IdsOfTests = Map<TestResult, string>;

/** Adds all the tests of one suite to `ids`. */
export function noteIds(ids: IdsOfTests, tests: TestResult[]): void {
  for (const [index, id] of testIds(tests).entries()) ids.set(tests[index], id);
}

export function problemsJson(
  problems: readonly Problem[],
  ids: IdsOfTests,
): { errors: object[]; problems: object[] } {
  return {
    errors: problems
      .filter(({ kind }) => kind === 'couldNotRun')
      .map(({ file = '', message, diagnostics }) => ({
        file,
        ...withShownPaths({ message, diagnostics }, file),
      })),
    problems: problems.map(({ kind, message, file, location, test }) => ({
      kind,
      message,
      file,
      ...(file && withShownPaths({ location }, file)),
      test: test && { id: ids.get(test), describe: test.describe, name: test.name },
    })),
  };
}
