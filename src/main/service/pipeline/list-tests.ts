import type { TestTitle } from '../../../shared/results.ts';
import { namedByIds, testIds } from '../../../shared/test-ids.ts';
import { Suite } from '../../runner/suite.ts';
import { isScriptPath } from '../file-kinds.ts';
import type { SuiteRequest } from './attempt-suite.ts';
import { loadProgram, type BuildTrace } from './load-program.ts';

export interface ListedTest extends TestTitle {
  id: string;
  /** A run would leave the test out, because of its `it.skip` or another test's `it.only`. */
  skipped?: true;
}

export type TestList = BuildTrace & { tests: ListedTest[] };
type Plan = BuildTrace & { tests: { title: TestTitle; isSelected: boolean }[] };

function planAssembly({ path, options, settings }: SuiteRequest): Plan {
  const { program, ...trace } = loadProgram(path, options);
  const { tests } = new Suite(program, { region: settings.region });
  return { ...trace, tests: tests.map(({ title, selected }) => ({ title, isSelected: selected })) };
}

async function planScript(request: SuiteRequest): Promise<Plan> {
  const { ScriptRunner } = await import('../scripts/script-runner.ts');
  const runner = new ScriptRunner({ ...request, settings: { region: request.settings.region } });
  const tests = await runner.declareTests();
  await runner.close();
  return { ...runner.inputs.trace, tests };
}

/**
 * Builds a suite, and lists the tests that fit `grep` and `ids` without running any. A game test's top level does run.
 * It rejects with a `UserError` or a `BuildCommandNeeded` if the tests cannot be found.
 */
export async function listTests(request: SuiteRequest): Promise<TestList> {
  const { tests, ...trace } = isScriptPath(request.path) ? await planScript(request) : planAssembly(request);
  const titles = tests.map(({ title }) => title);
  const [ids, isNamed] = [testIds(titles), namedByIds(titles, request.settings.ids)];
  const grep = request.settings.grep?.toLowerCase() ?? '';
  const listed = tests.flatMap(({ title, isSelected }, index): ListedTest[] =>
    isNamed[index] && `${title.describe} ${title.name}`.toLowerCase().includes(grep)
      ? [{ id: ids[index], ...title, ...(!isSelected && { skipped: true }) }]
      : [],
  );
  return { ...trace, tests: listed };
}
