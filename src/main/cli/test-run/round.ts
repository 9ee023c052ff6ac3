import { UserError } from '../../../shared/diagnostics.ts';
import { countStatuses, failsStrictly } from '../../../shared/results.ts';
import {
  refusedAttempt,
  type SuiteAttempt,
  type SuiteRequest,
} from '../../service/pipeline/attempt-suite.ts';
import { projectWatchList } from '../../service/project/project-files.ts';
import { formatError } from '../../service/report/diagnostics.ts';
import { runOwnBuild, writeBuildTrace } from '../load.ts';
import type { Reporter, SuiteOutcome } from '../reporters/reporter.ts';
import { ExitCode, styleFor, type Terminal } from '../terminal.ts';
import type { Recorder } from './recorder.ts';
import type { SuitePool } from './suite-pool.ts';

export interface RoundParts {
  terminal: Terminal;
  pool: SuitePool;
  recorder: Recorder | null;
  createReporter(terminal: Terminal): Reporter;
  reportCoverage?(suites: SuiteOutcome[]): void;
}

async function refusalOfOwnBuild(path: string, terminal: Terminal): Promise<SuiteAttempt | null> {
  try {
    await runOwnBuild(path, terminal);
    return null;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return refusedAttempt(path, error, { warnings: [], output: '', filesRead: projectWatchList(path) });
  }
}

/** Builds, runs, reports and stores each suite. They run side by side, and are reported in the order given. */
export async function runRound(
  requests: SuiteRequest[],
  { terminal, pool, recorder, createReporter, reportCoverage }: RoundParts,
): Promise<SuiteAttempt[]> {
  // One time for them all, by which `zester compare` knows the suites that were run together.
  const time = Date.now();
  const stores = requests.map(({ path }) => recorder?.prepare(path, time));
  const refusals: (SuiteAttempt | null)[] = [];
  for (const { path } of requests) refusals.push(await refusalOfOwnBuild(path, terminal));
  const running = await pool.start(requests.filter((_, index) => !refusals[index]));

  const reporter = createReporter(terminal);
  const attempts: SuiteAttempt[] = [];
  for (const [index, { path }] of requests.entries()) {
    const attempt = refusals[index] ?? (await running.shift()!);
    attempts.push(attempt);
    writeBuildTrace(attempt, path, terminal);
    if (attempt.error) {
      terminal.stderr.write(formatError(attempt.error, styleFor(terminal, 'stderr', path)));
      reporter.couldNotRun(path, attempt.error);
    } else {
      reporter.suiteEnded({ path, ...attempt });
    }
  }
  reporter.end();
  // Last, so that nobody waits on the disk for a verdict.
  for (const [index, attempt] of attempts.entries()) {
    if (!attempt.error) await stores[index]?.({ path: requests[index].path, ...attempt });
  }
  reportCoverage?.(
    attempts.flatMap((attempt, index) => (attempt.error ? [] : [{ path: requests[index].path, ...attempt }])),
  );
  return attempts;
}

export function exitCodeOf(attempts: SuiteAttempt[]): ExitCode {
  const suites = attempts.flatMap((attempt) => (attempt.error ? [] : [attempt.result]));
  if (suites.length < attempts.length) return ExitCode.couldNotRun;
  const { passed, failed } = countStatuses(suites.flatMap(({ tests }) => tests));
  const isAmiss = suites.some(
    ({ tests, settings }) => tests.length === 0 || tests.some((test) => failsStrictly(test, settings)),
  );
  return failed > 0 || passed === 0 || isAmiss ? ExitCode.failed : ExitCode.ok;
}
