import { toScanlines } from '../../shared/format.ts';
import type { Failure, TestResult, TestStatus } from '../../shared/results.ts';
import type { HarnessSnapshot } from './harness.ts';
import { Account, type RunObserver } from './run-observer.ts';
import type { Suite } from './suite.ts';

/** The part of a run that belongs to one test. Restoring `start` into a harness and running on replays it. */
export interface TestSpan {
  /** The start of the body; for a failure before the body, the start of the hooks or set-up that failed. */
  start: HarnessSnapshot;
  /** The end of the body, or the moment when the failure was noticed. */
  endCycle: number;
}

export interface Verdict {
  /** Index into `Suite.tests`, or just past it for a failure that has no test to be charged to. */
  index: number;
  result: TestResult;
  /** Null for a test that did not run. */
  span: TestSpan | null;
}

export interface Outcome {
  status: TestStatus;
  span: TestSpan | null;
  /** The test's cycles, by `Account`. They are absent if it never began. */
  accounts?: readonly number[];
  failure?: Failure;
}

/** Gives every test of a run exactly one verdict, in order, and holds them until they are asked for. */
export class VerdictQueue {
  /** The first test that has no verdict yet. */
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
    this.passOverUpTo(index);
    this.publish(index, outcome);
  }

  /** A test that the run has gone past is skipped if it was left out on purpose, and otherwise fails. */
  passOverUpTo(index: number): void {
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
