import { toScanlines } from '../../shared/format.ts';
import type { Failure, TestResult, TestStatus } from '../../shared/results.ts';
import type { HarnessSnapshot } from './harness.ts';
import { Account, type RunObserver } from './run-observer.ts';
import type { Suite } from './suite.ts';

/** A span is the part of a run that belongs to one test. To replay it, restore `start` into a harness and run. */
export interface TestSpan {
  /** The span starts with the body or, after an earlier failure, with the hooks or set-up that failed. */
  start: HarnessSnapshot;
  /** The span ends with the body, or at the cycle when the failure was detected. */
  endCycle: number;
}

export interface Verdict {
  /** This is an index into `Suite.tests`. It is one past the end for a failure that belongs to no test. */
  index: number;
  result: TestResult;
  /** The span is null for a test that did not run. */
  span: TestSpan | null;
}

export interface Outcome {
  status: TestStatus;
  span: TestSpan | null;
  /** These are the test's cycles, indexed by `Account`. They are absent if the test never began. */
  accounts?: readonly number[];
  failure?: Failure;
}

/** Gives every test of a run exactly one verdict, in order, and queues the verdicts until they are taken. */
export class VerdictQueue {
  /** This is the index of the first test that has no verdict yet. */
  nextIndex = 0;
  private readonly ready: Verdict[] = [];
  private readonly suite: Suite;
  private readonly observers: RunObserver[];
  private readonly cyclesPerLine: number;

  constructor(suite: Suite, observers: RunObserver[], cyclesPerLine: number) {
    this.suite = suite;
    this.observers = observers;
    this.cyclesPerLine = cyclesPerLine;
  }

  get isEmpty(): boolean {
    return this.ready.length === 0;
  }

  take(): Verdict | null {
    return this.ready.shift() ?? null;
  }

  restartAt(index: number): void {
    this.ready.length = 0;
    this.nextIndex = index;
  }

  add(index: number, outcome: Outcome): void {
    this.reportUnrunBefore(index);
    this.publish(index, outcome);
  }

  /** Gives a verdict to each test before `index` that has none: skipped if it was excluded, and otherwise failed. */
  reportUnrunBefore(index: number): void {
    while (this.nextIndex < index) {
      const { selected, title, reasonIfUnreached: message } = this.suite.tests[this.nextIndex];
      const { location } = title;
      const failure: Failure = { kind: 'unreached', message, ...(location && { location }), cycle: 0 };
      this.publish(
        this.nextIndex,
        selected ? { status: 'failed', span: null, failure } : { status: 'skipped', span: null },
      );
    }
  }

  private publish(index: number, { status, span, accounts = [0, 0, 0], failure }: Outcome): void {
    const planned = this.suite.tests.at(index);
    const cycles = accounts[Account.body];
    const result: TestResult = {
      ...(planned?.title ?? { describe: '', name: '(outside any test)' }),
      status,
      ...(failure?.kind === 'unreached' && { unreached: true }),
      ...(planned?.isOnly && { only: true }),
      ...(failure && { failure }),
      cycles,
      frameworkCycles: accounts[Account.framework],
      interruptCycles: accounts[Account.interrupt],
      scanlines: toScanlines(cycles, this.cyclesPerLine),
      warnings: [],
      routines: [],
    };
    for (const observer of this.observers) observer.testEnded?.(index, result);
    this.ready.push({ index, result, span });
    this.nextIndex = index + 1;
  }
}
