import { resolve } from 'node:path';
import { attachSuspects, canHaveSuspects } from '../../../shared/run-suspects.ts';
import type { SuiteRequest } from '../../service/pipeline/attempt-suite.ts';
import { searchFailureMessage } from '../../service/report/suspects.ts';
import type { SuiteOutcome } from '../reporters/reporter.ts';
import { writeWarning } from '../terminal.ts';
import type { BatchContext } from './batch.ts';

export interface FinishedSuite {
  request: SuiteRequest;
  outcome: SuiteOutcome;
}

export function needsSuspects({ outcome }: FinishedSuite): boolean {
  return outcome.result.tests.some(canHaveSuspects);
}

/** Puts suspects into the failures of these suites. They are only advice, so a search that fails is only a warning. */
export async function addSuspectsTo(
  suites: FinishedSuite[],
  { pool, builds, recorder, terminal }: Pick<BatchContext, 'pool' | 'builds' | 'recorder' | 'terminal'>,
): Promise<void> {
  const searches = await pool.search(
    suites.map(({ request, outcome: { path, program, recording, result } }) => ({
      suitePath: resolve(path),
      program,
      recording,
      result,
      lastPasses: recorder?.lastPasses({ suitePath: path, tests: result.tests, program }),
      request: { ...request, builtProjects: builds.built },
    })),
  );
  for (const [index, { outcome }] of suites.entries()) {
    try {
      attachSuspects(outcome.result, await searches[index]);
    } catch (error) {
      writeWarning(terminal, `${outcome.path}: ${searchFailureMessage(error)}`);
    }
  }
}
