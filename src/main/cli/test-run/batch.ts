import { UserError, type SourceLocation } from '../../../shared/diagnostics.ts';
import { attemptAnySuite } from '../../service/pipeline/attempt-any-suite.ts';
import type { SuiteAttempt, SuiteRequest } from '../../service/pipeline/attempt-suite.ts';
import { formatError } from '../../service/report/diagnostics.ts';
import { writeBuildTrace } from '../load.ts';
import type { Reporter, SuiteOutcome } from '../reporters/reporter.ts';
import { styleFor, type Terminal } from '../terminal.ts';
import {
  problemsOfSelection,
  problemsOfSuite,
  problemsOfTestFiles,
  type Problem,
  type SearchProblem,
} from './problems.ts';
import type { ProjectBuilds } from './project-builds.ts';
import type { Recorder } from './recorder.ts';
import type { SuitePool } from './suite-pool.ts';
import { addSuspectsTo, needsSuspects, type FinishedSuite } from './suspects.ts';

export interface BatchContext {
  terminal: Terminal;
  pool: SuitePool;
  builds: ProjectBuilds;
  recorder: Recorder | null;
  forbidsOnly: boolean;
  findsSuspects: boolean;
  /** Lists the paths in which no suite could be found. */
  searchProblems: SearchProblem[];
  /** Lists the test files that the suites are expected to read. */
  testFiles: SourceLocation[];
  createReporter(terminal: Terminal): Reporter;
  reportCoverage?(suites: SuiteOutcome[]): void;
}

export interface BatchResult {
  /** There is one attempt for each request. */
  attempts: SuiteAttempt[];
  problems: Problem[];
}

/** Runs the suites in parallel, and reports them in the order given. No search for suspects starts before all have run. */
async function runSuites(
  requests: SuiteRequest[],
  context: BatchContext,
  reporter: Reporter,
  batch: BatchResult,
): Promise<void> {
  const { terminal, pool, builds, forbidsOnly } = context;
  const buildFailures: (SuiteAttempt | null)[] = [];
  for (const { path } of requests) buildFailures.push(await builds.build(path));
  const running = await pool.start(
    requests
      .filter((_, index) => !buildFailures[index])
      .map((request) => ({ ...request, builtProjects: builds.built })),
  );
  const waiting: (FinishedSuite & { problems: Problem[] })[] = [];
  try {
    for (const [index, request] of requests.entries()) {
      const { path } = request;
      const attempt =
        buildFailures[index] ?? (await builds.complete(request, await running.shift()!, attemptAnySuite));
      const problems = problemsOfSuite(path, attempt, forbidsOnly);
      batch.attempts.push(attempt);
      batch.problems.push(...problems);
      writeBuildTrace(attempt, path, terminal);
      if (attempt.error) {
        terminal.stderr.write(formatError(attempt.error, styleFor(terminal, 'stderr', path)));
        continue;
      }
      const suite = { request, outcome: { path, ...attempt }, problems };
      reporter.suiteJudged?.(suite.outcome);
      if (waiting.length > 0 || (context.findsSuspects && needsSuspects(suite))) waiting.push(suite);
      else reporter.suiteEnded(suite.outcome, problems);
    }
    await addSuspectsTo(waiting.filter(needsSuspects), context);
  } finally {
    for (const { outcome, problems } of waiting) reporter.suiteEnded(outcome, problems);
  }
}

function problemsOfCoverage(outcomes: SuiteOutcome[], { reportCoverage, terminal }: BatchContext): Problem[] {
  try {
    reportCoverage?.(outcomes);
    return [];
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    terminal.stderr.write(formatError(error, styleFor(terminal, 'stderr')));
    return [{ kind: 'coverage', message: error.message }];
  }
}

/**
 * Builds, runs, reports and stores one batch of suites. In watch mode, `others` holds the latest attempts of the suites
 * that are not being run again.
 */
export async function runBatch(
  requests: SuiteRequest[],
  context: BatchContext,
  others: SuiteAttempt[] = [],
): Promise<BatchResult> {
  const { terminal, recorder, searchProblems, testFiles } = context;
  const reporter = context.createReporter(terminal);
  const batch: BatchResult = { attempts: [], problems: [...searchProblems] };
  const { attempts, problems } = batch;
  try {
    // All the suites share one timestamp, which is how `zester compare` knows that they were run together.
    const time = Date.now();
    const stores = requests.map(({ path }) => recorder?.prepare(path, time));
    await runSuites(requests, context, reporter, batch);
    const all = [...attempts, ...others];
    problems.push(...problemsOfSelection(all), ...problemsOfTestFiles(testFiles, all));
    reporter.testsEnded?.(problems);

    // The runs are stored after the verdicts are shown, so that the user does not wait for the disk.
    for (const [index, attempt] of attempts.entries()) await stores[index]?.(attempt);
    for (const { file, message } of searchProblems) recorder?.recordFailedSearch(file, time, message);
    const outcomes = attempts.flatMap((attempt, index) =>
      attempt.error ? [] : [{ path: requests[index].path, ...attempt }],
    );
    problems.push(...problemsOfCoverage(outcomes, context));
    if (terminal.stderr.hasFailed?.())
      problems.push({ kind: 'output', message: 'Standard error could not be written.' });
    return batch;
  } catch (error) {
    problems.push({ kind: 'internal', message: String(error) });
    throw error;
  } finally {
    context.builds.forget();
    reporter.end?.(problems);
  }
}
