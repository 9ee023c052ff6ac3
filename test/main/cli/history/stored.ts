import { join } from 'node:path';
import type { NewRun } from '../../../../src/main/history/history.ts';
import type { RoutineProfile, TestResult } from '../../../../src/shared/results.ts';
import { zester } from '../../../support/cli.ts';
import { openHistory } from '../../../support/history.ts';
import { sampleResult, sampleRun } from '../../../support/sample-runs.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';

interface Stored extends Partial<NewRun> {
  suite?: string;
  routines?: RoutineProfile[];
}

/** A project folder with a history in it, whose runs are a minute apart from 09:01, and commands that use it. */
export function projectWithHistory() {
  const cwd = temporaryFolder({ 'suite.asm': '', 'other.asm': '' });
  const history = openHistory(join(cwd, 'runs.db'));
  let minute = 0;
  const run = (...args: string[]) => zester([...args, '--db', 'runs.db'], { cwd });
  return {
    cwd,
    history,
    run,
    json: async (...args: string[]) => JSON.parse((await run(...args, '--json')).stdout),
    store(tests: TestResult[], { suite = 'suite.asm', routines, ...rest }: Stored = {}) {
      const time = new Date(2026, 2, 14, 9, ++minute).getTime();
      const result = sampleResult(tests, routines);
      return history.saveRun(sampleRun(tests, { suitePath: join(cwd, suite), time, result, ...rest }));
    },
  };
}
