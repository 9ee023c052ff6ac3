import { UserError, type SourceLocation } from '../../../shared/diagnostics.ts';
import { failedAttempt, type SuiteAttempt, type SuiteRequest } from '../../service/pipeline/attempt-suite.ts';
import { projectWatchList } from '../../service/project/project-files.ts';
import { formatError } from '../../service/report/diagnostics.ts';
import { runOwnBuild, writeBuildTrace } from '../load.ts';
import type { Reporter, SuiteOutcome } from '../reporters/reporter.ts';
import { styleFor, type Terminal } from '../terminal.ts';
import {
  problemsOfSelection,
  problemsOfSuite,
  problemsOfTestFiles,
  type Problem,
  type SearchProblem,
} from './problems.ts';
import type { Recorder } from './recorder.ts';
import type { SuitePool } from './suite-pool.ts';

export interface RoundParts {
  terminal: Terminal;
  pool: SuitePool;
  recorder: Recorder | null;
  forbidsOnly: boolean;
  /** The paths in which no suite could be found. */
  searchProblems: SearchProblem[];
  /** The files of tests that the suites are expected to read. */
  testFiles: SourceLocation[];
  createReporter(terminal: Terminal): Reporter;
  reportCoverage?(suites: SuiteOutcome[]): void;
}

export interface Round {
  /** One for each request. */
  attempts: SuiteAttempt[];
  problems: Problem[];
}

async function failureOfOwnBuild(path: string, terminal: Terminal): Promise<SuiteAttempt | null> {
  try {
    await runOwnBuild(path, terminal);
    return null;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return failedAttempt(path, error, { warnings: [], output: '', filesRead: projectWatchList(path) });
  }
}

/** The suites run side by side, and are reported in the order given. */
async function runSuites(
  requests: SuiteRequest[],
  { terminal, pool, forbidsOnly }: RoundParts,
  reporter: Reporter,
  round: Round,
): Promise<void> {
  const buildFailures: (SuiteAttempt | null)[] = [];
  for (const { path } of requests) buildFailures.push(await failureOfOwnBuild(path, terminal));
  const running = await pool.start(requests.filter((_, index) => !buildFailures[index]));
  for (const [index, { path }] of requests.entries()) {
    const attempt = buildFailures[index] ?? (await running.shift()!);
    const problems = problemsOfSuite(path, attempt, forbidsOnly);
    round.attempts.push(attempt);
    round.problems.push(...problems);
    writeBuildTrace(attempt, path, terminal);
    if (attempt.error) terminal.stderr.write(formatError(attempt.error, styleFor(terminal, 'stderr', path)));
    else reporter.suiteEnded({ path, ...attempt }, problems);
  }
}

function problemsOfCoverage(outcomes: SuiteOutcome[], { reportCoverage, terminal }: RoundParts): Problem[] {
  try {
    reportCoverage?.(outcomes);
    return [];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    terminal.stderr.write(formatError(error, styleFor(terminal, 'stderr')));
    return [{ kind: 'coverage', message: error.message }];
  }
}

/** Builds, runs, reports and stores each suite. `others` are the latest attempts of suites that are not run again. */
export async function runRound(
  requests: SuiteRequest[],
  parts: RoundParts,
  others: SuiteAttempt[] = [],
): Promise<Round> {
  const { terminal, recorder, searchProblems, testFiles } = parts;
  const reporter = parts.createReporter(terminal);
  const round: Round = { attempts: [], problems: [...searchProblems] };
  const { attempts, problems } = round;
  try {
    // One time for them all, by which `zester compare` knows the suites that were run together.
    const time = Date.now();
    const stores = requests.map(({ path }) => recorder?.prepare(path, time));
    await runSuites(requests, parts, reporter, round);
    const all = [...attempts, ...others];
    problems.push(...problemsOfSelection(all), ...problemsOfTestFiles(testFiles, all));
    reporter.testsEnded?.(problems);

    // These come after the verdicts, so that a person does not wait on the disk for them.
    for (const [index, attempt] of attempts.entries()) await stores[index]?.(attempt);
    for (const { file, message } of searchProblems) recorder?.recordFailedSearch(file, time, message);
    const outcomes = attempts.flatMap((attempt, index) =>
      attempt.error ? [] : [{ path: requests[index].path, ...attempt }],
    );
    problems.push(...problemsOfCoverage(outcomes, parts));
    if (terminal.stderr.hasFailed?.())
      problems.push({ kind: 'output', message: 'Standard error could not be written.' });
    return round;
  } catch (error) {
    problems.push({ kind: 'internal', message: String(error) });
    throw error;
  } finally {
    reporter.end?.(problems);
  }
}
