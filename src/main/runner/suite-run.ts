import { toScanlines } from '../../shared/format.ts';
import type { Failure, SuiteResult, TestResult, TestStatus, TestTitle } from '../../shared/results.ts';
import { Stretch } from '../emulator/stretch.ts';
import { CallStack } from '../profile/call-stack.ts';
import type { Site } from '../program/program.ts';
import type { FailureReport } from './libraries/test-library.ts';
import type { Rig, RigSnapshot } from './rig.ts';
import { Account, type ObserverFactory, type RunObserver } from './run-observer.ts';
import type { Suite } from './suite.ts';
import { explainDerailment } from './watching/derailment.ts';
import { Watcher } from './watching/watcher.ts';

/** The stretch of a run that belongs to one test. Restoring `start` into a rig and running on replays it. */
export interface TestSpan {
  /** The start of the body; for a failure before the body, the start of the hooks or set-up that failed. */
  start: RigSnapshot;
  /** The end of the body, or the moment when the failure was noticed. */
  endCycle: number;
}

export interface Verdict {
  /** Index into `Suite.tests`, or just past it for a failure that has no test to be charged to. */
  index: number;
  result: TestResult;
  /** Null for a skipped test. */
  span: TestSpan | null;
}

/**
 * Where the ROM is. A test's `opening` is the library's set-up and the preTest hooks. Its `closing` is the
 * library's checks and the postTest hooks, which run only once the next `describe` or `it` has begun.
 */
type Phase = 'between' | 'opening' | 'body' | 'closing';

/** Where to go back to after a failure, and the boundary that it is in. */
interface Checkpoint {
  snapshot: RigSnapshot;
  boundary: number;
}

/** One run of a suite. It only watches, except after a failure, when it goes back and passes over the test. */
export class SuiteRun {
  readonly suite: Suite;
  readonly rig: Rig;
  private readonly calls: CallStack;
  private readonly observers: RunObserver[];
  private readonly watcher: Watcher;
  private readonly boundaryAt = new Map<Site, number>();
  private readonly testOfBoundary = new Map<number, number>();

  private phase: Phase = 'between';
  /** The furthest boundary reached. A test that jumps back to an earlier one is still the same test. */
  private boundary = -1;
  /** The test that is open, if its verdict is still to come. */
  private test: number | null = null;
  private checkpoint: Checkpoint;
  /** The last checkpoint that was resumed without hooks. */
  private abandoned: Checkpoint | null = null;
  private bodyEnd = 0;
  /** A failure outside any test, which is charged to the next one. */
  private orphan: { failure: Failure; span: TestSpan } | null = null;
  private readonly ready: Verdict[] = [];
  private nextIndex = 0;
  private isOver = false;

  constructor(suite: Suite, observerFactories: ObserverFactory[] = []) {
    const { library, tests } = suite;
    this.suite = suite;
    this.rig = suite.createRig();
    this.calls = new CallStack(this.rig.machine);
    const context = {
      suite,
      rig: this.rig,
      calls: this.calls,
      stretch: new Stretch(suite.owners.romOwners.slice()),
    };
    this.observers = observerFactories.map((create) => create(context));
    library.boundaries.forEach(({ site }, index) => this.boundaryAt.set(site, index));
    tests.forEach(({ boundary }, index) => this.testOfBoundary.set(boundary, index));
    const landmarks = [
      library.testOpens,
      library.suiteEnds,
      ...library.boundaries.flatMap(({ site, body }) => [site, body]),
    ];
    this.watcher = new Watcher(context, landmarks, this.observers);
    this.checkpoint = { snapshot: this.rig.snapshot(), boundary: -1 };
  }

  /** Runs until the next test has its verdict. Verdicts come in order; null follows the last. */
  next(): Verdict | null {
    while (this.ready.length === 0 && !this.isOver) {
      const stop = this.watcher.advance();
      if (stop.at === 'failure') this.fail(stop.report);
      else if (stop.at === 'bankEnd') this.endBank(stop.byUser);
      else this.reach(stop.site);
    }
    return this.ready.shift() ?? null;
  }

  /** Runs every test, and returns what they and the observers found. */
  finish(onVerdict?: (verdict: Verdict) => void): SuiteResult {
    const tests: TestResult[] = [];
    for (let verdict = this.next(); verdict; verdict = this.next()) {
      tests.push(verdict.result);
      onVerdict?.(verdict);
    }
    const { system, timing } = this.rig.machine;
    const result = { system, settings: this.suite.settings, timing: { ...timing }, tests, routines: [] };
    for (const observer of this.observers) observer.suiteEnded?.(result);
    return result;
  }

  /** Makes `next` run this test again, from the start of a span in which its body ran. */
  rewindTo(index: number, start: RigSnapshot): void {
    this.restore(start);
    this.ready.length = 0;
    this.isOver = false;
    this.orphan = null;
    this.nextIndex = this.test = index;
    this.boundary = this.suite.tests[index].boundary;
    this.startBody(start);
  }

  private reach(site: Site): void {
    const { library } = this.suite;
    if (site === library.suiteEnds) return this.endSuite();
    // A body comes first: an empty one is at the very site of the next boundary.
    const current = library.boundaries[this.boundary];
    if (site === current?.body && this.phase === 'opening') this.startBody(this.rig.snapshot());
    else if (
      site === current?.body &&
      current.kind === 'describe' &&
      this.checkpoint.boundary !== this.boundary
    )
      this.startSetUp('between');
    else if (site === library.testOpens && this.phase !== 'body') return this.openTest();

    const boundary = this.boundaryAt.get(site) ?? -1;
    if (boundary <= this.boundary) return;
    this.endBody();
    this.boundary = boundary;
  }

  /** The ROM would go on to say that all passed, with no word of the tests that a stray return left out. */
  private endBank(byUser: boolean): void {
    const { boundaries } = this.suite.library;
    const bank = boundaries[this.boundary]?.bank;
    const hasTestsLeft = boundaries
      .slice(this.boundary + 1)
      .some((later) => later.kind === 'test' && later.bank === bank);
    if (!byUser || !hasTestsLeft) return this.endBody();
    this.fail({
      kind: 'crash',
      message: 'Returned from the suite, which would leave out the tests after this',
    });
  }

  private openTest(): void {
    const index = this.testOfBoundary.get(this.boundary);
    if (index === undefined || index < this.nextIndex || index === this.test) return;
    this.startSetUp('opening');
    this.test = index;
    if (!this.orphan) return;
    this.conclude(index, 'failed', this.orphan.span, this.orphan.failure);
    this.orphan = null;
    this.passOver(true);
  }

  private startSetUp(phase: Phase): void {
    this.passOpenTest();
    this.phase = phase;
    this.checkpoint = { snapshot: this.rig.snapshot(), boundary: this.boundary };
    this.watcher.begin(this.suite.library.boundaries[this.boundary].site);
  }

  private startBody(snapshot: RigSnapshot): void {
    this.phase = 'body';
    this.checkpoint = { snapshot, boundary: this.boundary };
    this.calls.unwind();
    this.watcher.begin(this.suite.library.boundaries[this.boundary].site);
    this.watcher.books.inBody = true;
    this.skipUpTo(this.test!);
    for (const observer of this.observers) observer.testStarted?.(this.test!);
  }

  private endBody(): void {
    if (this.phase !== 'body') return;
    this.phase = 'closing';
    this.bodyEnd = this.rig.machine.cycles;
    this.calls.unwind();
    this.watcher.books.inBody = false;
    for (const observer of this.observers) observer.bodyEnded?.();
  }

  private passOpenTest(): void {
    this.endBody();
    if (this.test !== null)
      this.conclude(this.test, 'passed', { start: this.checkpoint.snapshot, endCycle: this.bodyEnd });
  }

  private fail(noticed: FailureReport): void {
    const { watcher, checkpoint, phase } = this;
    const report = explainDerailment(noticed, this.rig.machine, this.suite.library.boundaries[this.boundary]);
    const culprit = watcher.culprit(report);
    const location = this.suite.owners.userLocationAt(culprit.site);
    const cycle = Math.max(0, culprit.cycle - checkpoint.snapshot.machine.cycles);
    const failure = { ...report, ...(location && { location }), cycle };
    const span = { start: checkpoint.snapshot, endCycle: this.rig.machine.cycles };

    if (this.test !== null) this.conclude(this.test, 'failed', span, failure);
    // In `closing` with no test open, the hooks of a test that has failed already have failed too.
    else if (phase !== 'closing')
      this.orphan ??= {
        failure: { ...failure, message: `${failure.message} (before the test began)` },
        span,
      };

    // With no test or describe to go back to, or when going back fails again, the rest cannot be run.
    if (checkpoint.boundary < 0 || this.abandoned === checkpoint) this.endSuite();
    else this.passOver(phase !== 'body');
  }

  /** Resumes after the checkpoint's boundary. The postTest hooks still run, unless they may be to blame. */
  private passOver(withoutHooks: boolean): void {
    this.restore(this.checkpoint.snapshot);
    if (withoutHooks) {
      this.suite.library.abandonTest(this.rig.machine);
      this.abandoned = this.checkpoint;
    }
    this.boundary = this.checkpoint.boundary;
    this.suite.jumpPast(this.rig, this.boundary);
    this.phase = withoutHooks ? 'between' : 'closing';
    this.watcher.books.inBody = false;
    this.watcher.begin(this.suite.library.boundaries[this.boundary].site);
  }

  private restore(snapshot: RigSnapshot): void {
    this.calls.unwind();
    this.rig.restore(snapshot);
    this.watcher.jumped();
    for (const observer of this.observers) observer.rewound?.();
  }

  private endSuite(): void {
    const { tests } = this.suite;
    this.passOpenTest();
    if (this.orphan) {
      const waiting = tests.flatMap((test, index) =>
        index >= this.nextIndex && test.selected ? [index] : [],
      );
      for (const index of waiting.length > 0 ? waiting : [tests.length])
        this.conclude(index, 'failed', this.orphan.span, { ...this.orphan.failure });
    }
    this.skipUpTo(tests.length);
    this.calls.unwind();
    this.isOver = true;
  }

  /** Tests that the settings left out, or that the ROM jumped over. */
  private skipUpTo(index: number): void {
    while (this.nextIndex < index) this.publish(this.nextIndex, 'skipped', [0, 0, 0], null);
  }

  private conclude(index: number, status: TestStatus, span: TestSpan, failure?: Failure): void {
    this.calls.unwind();
    this.skipUpTo(index);
    this.publish(index, status, index === this.test ? this.watcher.books.accounts : [0, 0, 0], span, failure);
    this.test = null;
  }

  private publish(
    index: number,
    status: TestStatus,
    accounts: number[],
    span: TestSpan | null,
    failure?: Failure,
  ): void {
    const title: TestTitle = this.suite.tests[index]?.title ?? { describe: '', name: '(outside any test)' };
    const cycles = accounts[Account.body];
    const result: TestResult = {
      ...title,
      status,
      ...(status === 'skipped' && this.suite.tests[index].selected && { unreached: true }),
      ...(failure && { failure }),
      cycles,
      frameworkCycles: accounts[Account.framework],
      interruptCycles: accounts[Account.interrupt],
      scanlines: toScanlines(cycles, this.rig.machine.timing.cyclesPerLine),
      warnings: [],
      routines: [],
    };
    for (const observer of this.observers) observer.testEnded?.(index, result);
    this.ready.push({ index, result, span });
    this.nextIndex = index + 1;
  }
}
