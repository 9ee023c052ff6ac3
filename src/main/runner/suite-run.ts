import type { Failure, SuiteResult, TestResult } from '../../shared/results.ts';
import { TraceBlock } from '../emulator/trace-block.ts';
import { CallStack } from '../profile/call-stack.ts';
import type { Site } from '../program/program.ts';
import { CycleLimit, CycleLimitExceeded, type CycleLimits } from './cycle-limit.ts';
import { boundaryAround, findDeparture, type Departure } from './departure.ts';
import { HookGuard } from './hook-guard.ts';
import { isInBody } from './libraries/boundaries.ts';
import type { Boundary } from './libraries/test-library.ts';
import type { Harness, HarnessSnapshot } from './harness.ts';
import type { ObserverFactory, RunObserver } from './run-observer.ts';
import type { Suite } from './suite.ts';
import { VerdictQueue, type Outcome, type TestSpan, type Verdict } from './verdict-queue.ts';
import { explainLostStackOrBank } from './run-loop/lost-stack-or-bank.ts';
import { crash, timeout, type DetectedFailure } from './run-loop/detected-failure.ts';
import { RunLoop } from './run-loop/run-loop.ts';

export type { Verdict };

/**
 * The phase says which part of the suite is running. `setUp` is the code that follows a `describe`. A test's `opening`
 * is the library's set-up and the preTest hooks. Its `closing` is the library's checks and the postTest hooks, which
 * run only once the next `describe` or `it` has begun.
 */
type Phase = 'between' | 'setUp' | 'opening' | 'body' | 'closing';

/** A suite may loop back over a test to run it with other values. More repeats than this count as an endless loop. */
const MAX_REPEATS = 256;

/** A checkpoint is the state to restore after a failure, with the index of the boundary that it lies in. */
interface Checkpoint {
  snapshot: HarnessSnapshot;
  boundary: number;
}

/** Runs a suite once. It only observes the machine, except after a failure, when it rewinds and skips the test. */
export class SuiteRun {
  readonly suite: Suite;
  readonly harness: Harness;
  private readonly calls: CallStack;
  private readonly observers: RunObserver[];
  private readonly runLoop: RunLoop;
  private readonly hookGuard: HookGuard;
  private readonly cycleLimit?: CycleLimit;
  private readonly verdicts: VerdictQueue;
  private readonly boundaryAt = new Map<Site, number>();
  /** These are the starts and ends of all tests and describes, and the end of the suite. */
  private readonly boundarySites: Set<Site>;
  private readonly testOfBoundary = new Map<number, number>();

  private phase: Phase = 'between';
  /** This is the index of the furthest boundary reached. A jump back to an earlier one does not start a new test. */
  private boundary = -1;
  /** This is the index of the test that has begun and has no verdict yet, if there is one. */
  private test: number | null = null;
  private checkpoint: Checkpoint;
  /** This is the last checkpoint from which the run resumed without the postTest hooks. */
  private abandoned: Checkpoint | null = null;
  private bodyEnd = 0;
  /** Counts how often the running code has looped back to its own `it` or `describe`. */
  private repeats = 0;
  /** A failure outside any test waits here, to be reported against the next test. */
  private pendingFailure: { failure: Failure; span: TestSpan } | null = null;
  private isOver = false;

  /** A test that runs past its limit in `cycleLimits` fails as a timeout, whatever the ROM would do. */
  constructor(suite: Suite, observerFactories: ObserverFactory[] = [], cycleLimits?: CycleLimits) {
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
    if (cycleLimits)
      this.observers.push((this.cycleLimit = new CycleLimit(this.harness.machine, cycleLimits)));
    library.boundaries.forEach(({ site }, index) => this.boundaryAt.set(site, index));
    tests.forEach(({ boundary }, index) => this.testOfBoundary.set(boundary, index));
    this.boundarySites = new Set([
      library.suiteEnds,
      ...library.boundaries.flatMap(({ site, end }) => (end === null ? [site] : [site, end])),
    ]);
    this.hookGuard = new HookGuard(suite, this.harness);
    const internalBreakpoints = [
      ...this.hookGuard.sites,
      library.testOpens,
      ...this.boundarySites,
      ...library.boundaries.map(({ body }) => body),
    ];
    this.verdicts = new VerdictQueue(suite, this.observers, this.harness.machine.timing.cyclesPerLine);
    this.runLoop = new RunLoop(context, internalBreakpoints, this.observers);
    this.checkpoint = { snapshot: this.harness.snapshot(), boundary: -1 };
  }

  /** Runs until the next test has its verdict. Verdicts come in order, and null follows the last. */
  next(): Verdict | null {
    while (this.verdicts.isEmpty && !this.isOver) {
      const stop = this.advance();
      if ('report' in stop) this.fail(this.withRootCause(stop));
      else if (stop.at === 'bankExit') this.exitBank();
      else this.onBreakpoint(stop.site);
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
    this.pendingFailure = null;
    this.test = index;
    this.boundary = this.suite.tests[index].boundary;
    this.startBody(start);
  }

  private advance(): ReturnType<RunLoop['advance']> {
    try {
      return this.runLoop.advance();
    } catch (error) {
      if (error instanceof CycleLimitExceeded) return timeout('Ran past its limit of cycles');
      throw error;
    }
  }

  private get current(): Boundary | undefined {
    return this.suite.library.boundaries[this.boundary];
  }

  /** Returns whether a test's body or a describe's set-up is running. Either must reach its own end first. */
  private get isInBodyOrSetUp(): boolean {
    return this.phase === 'body' || this.phase === 'setUp';
  }

  private onBreakpoint(site: Site): void {
    const { library } = this.suite;
    const { current } = this;
    const hookFailure = this.hookGuard.check(site);
    if (hookFailure) return this.fail(hookFailure);
    // The start of a body is handled first, because an empty body has the same site as the next boundary.
    if (site === current?.body && this.phase === 'opening') this.startBody(this.harness.snapshot());
    else if (
      site === current?.body &&
      current.kind === 'describe' &&
      this.checkpoint.boundary !== this.boundary
    )
      this.startSetUp('setUp');
    if (!this.boundarySites.has(site)) {
      if (site === library.testOpens && !this.isInBodyOrSetUp) this.openTest();
      return;
    }

    if (this.phase === 'opening')
      return this.fail(crash('A preTest hook jumped away, so the test never began'));
    if (current && this.isInBodyOrSetUp) {
      const isEarlier = site <= current.site && site !== library.suiteEnds;
      if (isEarlier && (site !== current.site || ++this.repeats <= MAX_REPEATS)) return;
      const failure = isEarlier ? this.endlessLoop() : this.checkArrival(current, site);
      if (failure) return this.fail(failure);
      this.endBodyOrSetUp();
    }
    if (site === library.suiteEnds) this.endSuite();
    else this.boundary = Math.max(this.boundary, this.boundaryAt.get(site) ?? -1);
  }

  private endlessLoop(): DetectedFailure {
    const message = `Jumped back to before its own start more than ${MAX_REPEATS} times`;
    return crash(message, this.departure().statement);
  }

  /** Checks a test or describe that has come to a later start or end. It must be its own end, reached by its own code. */
  private checkArrival(current: Boundary, site: Site): DetectedFailure | null {
    if (current.end === null) return null;
    const jump = this.runLoop.lastJump;
    if (site === current.end && (jump === null || !this.isInOtherBody(jump)))
      return this.runLoop.checkStack(current);
    const { message, statement } = this.departure();
    return crash(message, statement);
  }

  private isInOtherBody(site: Site): boolean {
    if (isInBody(this.current!, site)) return false;
    const other = boundaryAround(this.suite, site);
    return other !== undefined && isInBody(other, site);
  }

  /**
   * Handles a return from the bank's tests. If the return is early, the ROM would report that all tests passed without
   * mentioning the skipped code, so the runner reports a crash.
   */
  private exitBank(): void {
    const { end, isLastInBank } = this.current!;
    if (end === null && isLastInBank) return this.endBodyOrSetUp();
    const { message, statement, isAtEnd, isConditional, isBeforeLabel, skipsAssertion } = this.departure();
    // A last test may return early to get past its own data or routines.
    const skipsNothing = isAtEnd || (isBeforeLabel && !isConditional && !skipsAssertion);
    if (skipsNothing && isLastInBank) this.endBodyOrSetUp();
    else this.fail(crash(message, statement));
  }

  private departure(): Departure {
    return findDeparture(this.suite, this.current!, this.checkpoint.snapshot, this.harness.machine.cycles);
  }

  /** Replaces a failure with its root cause if it only follows from a lost stack, a lost bank or a stray jump. */
  private withRootCause(detected: DetectedFailure): DetectedFailure {
    if (detected.statement) return detected;
    const { current } = this;
    const report = explainLostStackOrBank(detected.report, this.harness.machine, current);
    const site = this.calls.frames.at(0)?.caller ?? this.runLoop.statementToBlame(report).site;
    if (!this.isInBodyOrSetUp || !this.isInOtherBody(site)) return { report };
    const { message, statement } = this.departure();
    return crash(`${message}, and failed there: ${report.message}`, statement);
  }

  private openTest(): void {
    const index = this.testOfBoundary.get(this.boundary);
    if (index === undefined || index < this.verdicts.nextIndex || index === this.test) return;
    this.startSetUp('opening');
    this.test = index;
    if (!this.pendingFailure) return;
    this.recordVerdict(index, { status: 'failed', ...this.pendingFailure });
    this.pendingFailure = null;
    this.rewindAndSkip(true);
  }

  private startSetUp(phase: Phase): void {
    this.passOpenTest();
    this.checkpoint = { snapshot: this.harness.snapshot(), boundary: this.boundary };
    this.beginPhase(phase);
  }

  private startBody(snapshot: HarnessSnapshot): void {
    this.checkpoint = { snapshot, boundary: this.boundary };
    this.calls.unwind();
    this.beginPhase('body');
    this.verdicts.reportUnrunBefore(this.test!);
    for (const observer of this.observers) observer.testStarted?.(this.test!);
  }

  /** Enters a phase of the current boundary, and resets the cycle accounts and the hang limit. */
  private beginPhase(phase: Phase): void {
    this.setPhase(phase);
    this.repeats = 0;
    this.runLoop.begin(this.current!.site);
    this.cycleLimit?.begin(phase === 'body' ? this.test : null);
  }

  private setPhase(phase: Phase): void {
    this.phase = phase;
    this.runLoop.accounts.inBody = phase === 'body';
    this.runLoop.guardBoundary(this.isInBodyOrSetUp ? this.current! : null);
  }

  /** Ends a test's body or a describe's set-up, if one is running. */
  private endBodyOrSetUp(): void {
    if (this.phase === 'setUp') this.setPhase('between');
    if (this.phase !== 'body') return;
    this.bodyEnd = this.harness.machine.cycles;
    this.calls.unwind();
    this.setPhase('closing');
    for (const observer of this.observers) observer.bodyEnded?.();
  }

  private passOpenTest(): void {
    if (this.test === null) return;
    const span = { start: this.checkpoint.snapshot, endCycle: this.bodyEnd };
    this.recordVerdict(this.test, { status: 'passed', span });
  }

  private fail({ report, statement = this.runLoop.statementToBlame(report) }: DetectedFailure): void {
    const { checkpoint, phase } = this;
    const location = this.suite.owners.userLocationAt(statement.site);
    const cycle = Math.max(0, statement.cycle - checkpoint.snapshot.machine.cycles);
    const failure = { ...report, ...(location && { location }), cycle };
    const span = { start: checkpoint.snapshot, endCycle: this.harness.machine.cycles };

    if (this.test !== null) this.recordVerdict(this.test, { status: 'failed', span, failure });
    // A failure in `closing` with no test open is in the hooks of a test that has already failed, so it is dropped.
    else if (phase !== 'closing')
      this.pendingFailure ??= {
        failure: { ...failure, message: `${failure.message} (before the test began)` },
        span,
      };

    // The remaining tests cannot run if there is no test or describe to rewind to, or if resuming has failed again.
    if (checkpoint.boundary < 0 || this.abandoned === checkpoint) this.endSuite();
    else this.rewindAndSkip(phase !== 'body');
  }

  /**
   * Rewinds to the checkpoint and skips its test or describe. The caller leaves the postTest hooks out if they may be
   * what failed.
   */
  private rewindAndSkip(withoutHooks: boolean): void {
    this.restore(this.checkpoint.snapshot);
    if (withoutHooks) {
      this.suite.library.abandonTest(this.harness.machine);
      this.abandoned = this.checkpoint;
    }
    this.boundary = this.checkpoint.boundary;
    this.suite.jumpPast(this.harness, this.boundary);
    this.beginPhase(withoutHooks ? 'between' : 'closing');
  }

  private restore(snapshot: HarnessSnapshot): void {
    this.calls.unwind();
    this.harness.restore(snapshot);
    this.runLoop.jumped();
    this.hookGuard.reset();
    for (const observer of this.observers) observer.rewound?.();
  }

  private endSuite(): void {
    const { tests, library } = this.suite;
    const { pendingFailure, verdicts } = this;
    this.passOpenTest();
    if (pendingFailure) {
      const waiting = tests.flatMap(({ selected, boundary }, index) =>
        index >= verdicts.nextIndex && selected && library.boundaries[boundary]?.isInSuite ? [index] : [],
      );
      for (const index of waiting.length > 0 ? waiting : [tests.length])
        this.recordVerdict(index, {
          status: 'failed',
          span: pendingFailure.span,
          failure: { ...pendingFailure.failure },
        });
    }
    verdicts.reportUnrunBefore(tests.length);
    this.calls.unwind();
    this.isOver = true;
  }

  private recordVerdict(index: number, outcome: Outcome): void {
    this.calls.unwind();
    const accounts = index === this.test ? this.runLoop.accounts.cycles : undefined;
    this.verdicts.add(index, { ...outcome, accounts });
    this.test = null;
  }
}
