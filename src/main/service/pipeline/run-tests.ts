import type { RunSettings, SuiteResult, TestResult, TestTitle } from '../../../shared/results.ts';
import { findCulprits } from '../../debug/diagnosis/culprits.ts';
import { observeWarnings } from '../../debug/warnings/warning-observer.ts';
import type { Program } from '../../program/program.ts';
import { observeAssertions } from '../../runner/assertion-observer.ts';
import { observeConsole } from '../../runner/console-observer.ts';
import { observeRoutines } from '../../runner/profiling/routine-observer.ts';
import type { ObserverFactory } from '../../runner/run-observer.ts';
import { SuiteRun } from '../../runner/suite-run.ts';
import { Suite } from '../../runner/suite.ts';
import { checkIdleLabels } from '../project/idle-labels.ts';

interface RunListener {
  planned?(tests: TestTitle[]): void;
  /** Runs as each test gets its verdict, in order. */
  judged?(index: number, result: TestResult): void;
}

/** Every run has these observers. */
const OBSERVERS: ObserverFactory[] = [observeRoutines, observeWarnings, observeAssertions, observeConsole];

/** Runs every test of a Program. Throws a `UserError` if the Program has no test library. */
export function runTests(program: Program, settings: RunSettings, listener: RunListener = {}): SuiteResult {
  const suite = new Suite(program, settings);
  checkIdleLabels(program, settings);
  listener.planned?.(suite.tests.map((test) => test.title));
  return new SuiteRun(suite, OBSERVERS).finish((verdict) => {
    const { failure } = verdict.result;
    if (failure) Object.assign(failure, findCulprits(suite, verdict, failure));
    listener.judged?.(verdict.index, verdict.result);
  });
}
