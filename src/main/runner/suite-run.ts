import type { Failure, SuiteResult, TestResult } from '../../shared/results.ts';
import { TraceBlock } from '../emulator/trace-block.ts';
import { CallStack } from '../profile/call-stack.ts';
import type { Site } from '../program/program.ts';
import { boundaryAround, findDeparture, type Departure } from './departure.ts';
import { isInBody } from './libraries/boundaries.ts';
import type { Boundary } from './libraries/test-library.ts';
import type { Harness, HarnessSnapshot } from './harness.ts';
import type { ObserverFactory, RunObserver } from './run-observer.ts';
import type { Suite } from './suite.ts';
import { VerdictQueue, type Outcome, type TestSpan, type Verdict } from './verdict-queue.ts';
import { explainLostStackOrBank } from './run-loop/lost-stack-or-bank.ts';
import { crash, type NoticedFailure } from './run-loop/noticed-failure.ts';
import { RunLoop } from './run-loop/run-loop.ts';

export type { Verdict };

/**
 * Where the ROM is. `setUp` is the code that follows a `describe`. A test's `opening` is the library's set-up and the
 * preTest hooks. Its `closing` is the library's checks and the postTest hooks, which run only once the next `describe`
 * or `it` has begun.
 */
type Phase = 'between' | 'setUp' | 'opening' | 'body' | 'closing';

/** A suite may loop back over a test to run it with other values. One that does so more often than this is stuck. */
const MAX_ROUNDS = 256;

/** Where to go back to after a failure, and the boundary that it is in. */
interface Checkpoint {
  snapshot: HarnessSnapshot;
  boundary: number;
}

/** One run of a suite. It only watches, except after a failure, when it goes back and passes over the test. */
export class SuiteRun {
  readonly suite: Suite;
  readonly harness: Harness;
  private readonly calls: CallStack;
  private readonly observers: RunObserver[];
  private readonly runLoop: RunLoop;
  private readonly verdicts: VerdictQueue;
  private readonly boundaryAt = new Map<Site, number>();
  /** The starts and ends of all tests and describes, and the end of the suite. */
  private readonly waypoints: Set<Site>;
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
  /** How often the code that is running has come round to its own `it` or `describe` again. */
  private rounds = 0;
  /** A failure outside any test, which is charged to the next one. */
  private orphan: { failure: Failure; span: TestSpan } | null = null;
  private isOver = false;

  constructor(suite: Suite, observerFactories: ObserverFactory[] = []) {
    const { library, tests } = suite;
    this.suite = suite;
    this.harness = suite.createHarness();
    this.calls = new CallStack(this.harness.machine);
    const context = {
      suite,
      harness: this.harness,
      calls: this.calls,
      traceBlock: new TraceBlock(suite.owners.romOwners.slice()),
    };
    this.observers = observerFactories.map((create) => create(context));
    library.boundaries.forEach(({ site }, index) => this.boundaryAt.set(site, index));
    tests.forEach(({ boundary }, index) => this.testOfBoundary.set(boundary, index));
    this.waypoints = new Set([
      library.suiteEnds,
      ...library.boundaries.flatMap(({ site, end }) => (end === null ? [site] : [site, end])),
    ]);
    const internalBreakpoints = [
      library.testOpens,
      ...this.waypoints,
      ...library.boundaries.map(({ body }) => body),
    ];
    this.verdicts = new VerdictQueue(suite, this.observers, this.harness.machine.timing.cyclesPerLine);
    this.runLoop = new RunLoop(context, internalBreakpoints, this.observers);
    this.checkpoint = { snapshot: this.harness.snapshot(), boundary: -1 };
  }

  /** Runs until the next test has its verdict. Verdicts come in order; null follows the last. */
  next(): Verdict | null {
    while (this.verdicts.isEmpty && !this.isOver) {
      const stop = this.runLoop.advance();
      if ('report' in stop) this.fail(this.explain(stop));
      else if (stop.at === 'bankExit') this.exitBank();
      else this.reach(stop.site);
    }
    return this.verdicts.take();
  }

  /** Runs every test, and returns what they and the observers found. */
  finish(onVerdict?: (verdict: Verdict) => void): SuiteResult {
    const tests: TestResult[] = [];
    for (let verdict = this.next(); verdict; verdict = this.next()) {
      tests.push(verdict.result);
      onVerdict?.(verdict);
    }
    const { system, timing } = this.harness.machine;
    const result = { system, settings: this.suite.settings, timing: { ...timing }, tests, routines: [] };
    for (const observer of this.observers) observer.suiteEnded?.(result);
    return result;
  }

  /** Makes `next` run this test again, from the start of a span in which its body ran. */
  rewindTo(index: number, start: HarnessSnapshot): void {
    this.restore(start);
    this.verdicts.restartAt(index);
    this.isOver = false;
    this.orphan = null;
    this.test = index;
    this.boundary = this.suite.tests[index].boundary;
    this.startBody(start);
  }

  private get current(): Boundary | undefined {
    return this.suite.library.boundaries[this.boundary];
  }

  /** Whether the code of a test or a describe is running, which must come to its own end before anything else. */
  private get isConfined(): boolean {
    return this.phase === 'body' || this.phase === 'setUp';
  }

  private reach(site: Site): void {
    const { library } = this.suite;
    const { current } = this;
    // A body comes first: an empty one is at the very site of the next boundary.
    if (site === current?.body && this.phase === 'opening') this.startBody(this.harness.snapshot());
    else if (
      site === current?.body &&
      current.kind === 'describe' &&
      this.checkpoint.boundary !== this.boundary
    )
      this.startSetUp('setUp');
    if (!this.waypoints.has(site)) {
      if (site === library.testOpens && !this.isConfined) this.openTest();
      return;
    }

    if (this.phase === 'opening')
      return this.fail(crash('A preTest hook jumped away, so the test never began'));
    if (current && this.isConfined) {
      const isEarlier = site <= current.site && site !== library.suiteEnds;
      if (isEarlier && (site !== current.site || ++this.rounds <= MAX_ROUNDS)) return;
      if (isEarlier || (site !== current.end && current.end !== null)) {
        const { message, statement } = this.departure();
        return this.fail(crash(message, statement));
      }
      const lostStack = current.end !== null && this.runLoop.checkStack(current);
      if (lostStack) return this.fail(lostStack);
      this.endOwnCode();
    }
    if (site === library.suiteEnds) this.endSuite();
    else this.boundary = Math.max(this.boundary, this.boundaryAt.get(site) ?? -1);
  }

  /** The ROM would go on to say that all passed, with no word of what a stray return left out. */
  private exitBank(): void {
    const { end, isLastInBank } = this.current!;
    if (end === null && isLastInBank) return this.endOwnCode();
    const { message, statement, isAtEnd } = this.departure();
    if (isAtEnd && isLastInBank) this.endOwnCode();
    else this.fail(crash(message, statement));
  }

  private departure(): Departure {
    return findDeparture(this.suite, this.current!, this.checkpoint.snapshot, this.harness.machine.cycles);
  }

  /** Reports the cause in place of a failure that only follows from a lost stack or bank, or from a stray jump. */
  private explain(noticed: NoticedFailure): NoticedFailure {
    if (noticed.statement) return noticed;
    const { current } = this;
    const report = explainLostStackOrBank(noticed.report, this.harness.machine, current);
    const site = this.calls.frames.at(0)?.caller ?? this.runLoop.culprit(report).site;
    const other = this.isConfined && boundaryAround(this.suite, site);
    if (!other || other === current || !isInBody(other, site)) return { report };
    const { message, statement } = this.departure();
    return crash(`${message}, and failed there: ${report.message}`, statement);
  }

  private openTest(): void {
    const index = this.testOfBoundary.get(this.boundary);
    if (index === undefined || index < this.verdicts.nextIndex || index === this.test) return;
    this.startSetUp('opening');
    this.test = index;
    if (!this.orphan) return;
    this.conclude(index, { status: 'failed', ...this.orphan });
    this.orphan = null;
    this.passOver(true);
  }

  private startSetUp(phase: Phase): void {
    this.passOpenTest();
    this.checkpoint = { snapshot: this.harness.snapshot(), boundary: this.boundary };
    this.begin(phase);
  }

  private startBody(snapshot: HarnessSnapshot): void {
    this.checkpoint = { snapshot, boundary: this.boundary };
    this.calls.unwind();
    this.begin('body');
    this.verdicts.passOverUpTo(this.test!);
    for (const observer of this.observers) observer.testStarted?.(this.test!);
  }

  /** Enters a phase of the current boundary, with fresh accounts and limits. */
  private begin(phase: Phase): void {
    this.enter(phase);
    this.rounds = 0;
    this.runLoop.begin(this.current!.site);
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    this.runLoop.accounts.inBody = phase === 'body';
    this.runLoop.confineTo(this.isConfined ? this.current! : null);
  }

  /** Ends a test's body or a describe's set-up, if one is running. */
  private endOwnCode(): void {
    if (this.phase === 'setUp') this.enter('between');
    if (this.phase !== 'body') return;
    this.bodyEnd = this.harness.machine.cycles;
    this.calls.unwind();
    this.enter('closing');
    for (const observer of this.observers) observer.bodyEnded?.();
  }

  private passOpenTest(): void {
    if (this.test === null) return;
    const span = { start: this.checkpoint.snapshot, endCycle: this.bodyEnd };
    this.conclude(this.test, { status: 'passed', span });
  }

  private fail({ report, statement = this.runLoop.culprit(report) }: NoticedFailure): void {
    const { checkpoint, phase } = this;
    const location = this.suite.owners.userLocationAt(statement.site);
    const cycle = Math.max(0, statement.cycle - checkpoint.snapshot.machine.cycles);
    const failure = { ...report, ...(location && { location }), cycle };
    const span = { start: checkpoint.snapshot, endCycle: this.harness.machine.cycles };

    if (this.test !== null) this.conclude(this.test, { status: 'failed', span, failure });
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
      this.suite.library.abandonTest(this.harness.machine);
      this.abandoned = this.checkpoint;
    }
    this.boundary = this.checkpoint.boundary;
    this.suite.jumpPast(this.harness, this.boundary);
    this.begin(withoutHooks ? 'between' : 'closing');
  }

  private restore(snapshot: HarnessSnapshot): void {
    this.calls.unwind();
    this.harness.restore(snapshot);
    this.runLoop.jumped();
    for (const observer of this.observers) observer.rewound?.();
  }

  private endSuite(): void {
    const { tests, library } = this.suite;
    const { orphan, verdicts } = this;
    this.passOpenTest();
    if (orphan) {
      const waiting = tests.flatMap(({ selected, boundary }, index) =>
        index >= verdicts.nextIndex && selected && library.boundaries[boundary]?.isInSuite ? [index] : [],
      );
      for (const index of waiting.length > 0 ? waiting : [tests.length])
        this.conclude(index, { status: 'failed', span: orphan.span, failure: { ...orphan.failure } });
    }
    verdicts.passOverUpTo(tests.length);
    this.calls.unwind();
    this.isOver = true;
  }

  private conclude(index: number, outcome: Outcome): void {
    this.calls.unwind();
    const accounts = index === this.test ? this.runLoop.accounts.cycles : undefined;
    this.verdicts.add(index, { ...outcome, accounts });
    this.test = null;
  }
}
