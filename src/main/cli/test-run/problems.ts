import { basename } from 'node:path';
import type { Diagnostic, SourceLocation } from '../../../shared/diagnostics.ts';
import { failsStrictly, type TestResult } from '../../../shared/results.ts';
import { countsForStrict } from '../../../shared/warnings.ts';
import { isScriptPath } from '../../service/file-kinds.ts';
import type { SuiteAttempt } from '../../service/pipeline/attempt-suite.ts';
import { unreadTestFiles } from '../../service/pipeline/find-suites.ts';
import { NO_TESTS } from '../../service/report/verdicts.ts';
import { ExitCode } from '../terminal.ts';
import { problemsOfIds } from './id-problems.ts';

/** `title` names the entry that a reporter adds for a problem that belongs to no test. */
export const PROBLEM_KINDS = {
  failedTest: { exitCode: ExitCode.failed, title: 'has a test that failed' },
  warning: { exitCode: ExitCode.failed, title: 'has a hardware warning' },
  only: { exitCode: ExitCode.failed, title: 'has an it.only' },
  emptySuite: { exitCode: ExitCode.failed, title: 'has no tests' },
  nothingRan: { exitCode: ExitCode.failed, title: 'no test ran' },
  skippedId: { exitCode: ExitCode.failed, title: 'a test named with --id did not run' },
  unreadTests: { exitCode: ExitCode.failed, title: 'has tests that did not run' },
  couldNotRun: { exitCode: ExitCode.couldNotRun, title: 'could not be run' },
  unknownId: { exitCode: ExitCode.couldNotRun, title: 'an --id names no test' },
  coverage: { exitCode: ExitCode.couldNotRun, title: 'coverage was not written' },
  output: { exitCode: ExitCode.couldNotRun, title: 'output was lost' },
  internal: { exitCode: ExitCode.couldNotRun, title: 'Zester failed through a fault of its own' },
} as const;
export type ProblemKind = keyof typeof PROBLEM_KINDS;

/** A problem is one reason why a run does not pass. The exit code and all failing entries come from problems alone. */
export interface Problem {
  kind: ProblemKind;
  message: string;
  /** This is the suite or other file that has the problem, with its path as it was given or found. */
  file?: string;
  /** The paths here and in `diagnostics` are relative to the folder of `file`, as they are in a result. */
  location?: SourceLocation;
  diagnostics?: Diagnostic[];
  /** This is the test whose entry fails because of the problem. */
  test?: TestResult;
}

/** Says why no suite was found for a folder or a zester.json. */
export type SearchProblem = Problem & { file: string };

export function exitCodeOf(problems: readonly Problem[]): ExitCode {
  const codes = new Set(problems.map(({ kind }) => PROBLEM_KINDS[kind].exitCode));
  return [ExitCode.couldNotRun, ExitCode.failed].find((code) => codes.has(code)) ?? ExitCode.ok;
}

export function problemTitle({ kind, file }: Problem): string {
  return `${file === undefined ? '' : `${file} `}${PROBLEM_KINDS[kind].title}`;
}

export function problemsOfSuite(file: string, attempt: SuiteAttempt, forbidsOnly: boolean): Problem[] {
  if (attempt.error) return [{ kind: 'couldNotRun', file, ...attempt.error }];
  const { tests, settings } = attempt.result;
  if (tests.length === 0) return [{ kind: 'emptySuite', file, message: NO_TESTS }];
  const problems: Problem[] = [];
  for (const test of tests) {
    const { failure, warnings, only, location } = test;
    if (failure) {
      problems.push({ kind: 'failedTest', file, message: failure.message, location: failure.location, test });
    } else if (failsStrictly(test, settings)) {
      const first = warnings.find((warning) => countsForStrict(warning, settings))!;
      problems.push({ kind: 'warning', file, message: first.message, location: first.location, test });
    }
    if (only && forbidsOnly) {
      const message = `"${test.name}" is marked with it.only, which --forbid-only refuses. Change it to it.`;
      problems.push({ kind: 'only', file, message, location });
    }
  }
  return problems;
}

/** A run in which every test was left out has checked nothing. */
export function problemsOfSelection(attempts: SuiteAttempt[]): Problem[] {
  const results = attempts.flatMap((attempt) => (attempt.error ? [] : [attempt.result]));
  if (results[0]?.settings.ids) return problemsOfIds(results, results.length === attempts.length);
  const tests = results.flatMap((result) => result.tests);
  if (tests.length === 0 || tests.some(({ status }) => status !== 'skipped')) return [];
  const { grep } = results[0].settings;
  const message = grep ? `--grep "${grep}" leaves no test to run.` : 'Every test is skipped.';
  return [{ kind: 'nothingRan', message }];
}

/** Reports the test files that no suite read. A failed build may stop before its includes, so then none is reported. */
export function problemsOfTestFiles(testFiles: SourceLocation[], attempts: SuiteAttempt[]): Problem[] {
  if (attempts.some(({ error }) => error)) return [];
  const filesRead = attempts.flatMap((attempt) => attempt.filesRead);
  return unreadTestFiles(testFiles, filesRead).map(({ file, line }) => ({
    kind: 'unreadTests',
    file,
    location: { file: basename(file), line },
    message: isScriptPath(file)
      ? 'The tests in this file did not run, because its name does not end in .test.ts, .test.mts, .test.js or .test.mjs. ' +
        'Rename it, or name the suites to run in place of their folder.'
      : 'The tests in this file did not run, because no suite includes it. ' +
        'Include it in a suite, or name the suites to run in place of their folder.',
  }));
}
