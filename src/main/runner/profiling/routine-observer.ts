import type { SuiteResult, TestResult } from '../../../shared/results.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import { Profiler } from '../../profile/profiler.ts';
import { CostTotals } from '../../profile/tally.ts';
import { Owner, type CodeOwners } from '../code-owners.ts';
import { Account, type RunContext, type RunObserver } from '../run-observer.ts';
import { classifierOf } from './suite-classifier.ts';

/** Costs what the bodies of tests run, and adds it up over the run. */
export class RoutineObserver implements RunObserver {
  readonly profiler: Profiler;
  readonly routines = new CostTotals();
  readonly macros = new CostTotals();
  private readonly owners: CodeOwners;
  private startedTest = -1;

  constructor({ suite, harness, calls, traceBlock }: RunContext) {
    this.owners = suite.owners;
    this.profiler = new Profiler(
      suite.program,
      suite.labels,
      classifierOf(suite),
      harness.machine,
      traceBlock,
      suite.settings.idle,
    );
    calls.listener = this.profiler;
  }

  steps(traceBlock: TraceBlock, start: number, end: number, account: Account): void {
    const inInterrupt = account === Account.interrupt;
    const isUserCode = inInterrupt
      ? this.owners.ownerOf(traceBlock.siteAt(start)) === Owner.user
      : account === Account.body;
    this.profiler.steps(start, end, isUserCode, inInterrupt);
  }

  testStarted(index: number): void {
    this.startedTest = index;
    this.profiler.begin(index);
  }

  bodyEnded(): void {
    this.profiler.end();
  }

  testEnded(index: number, result: TestResult): void {
    result.idleCycles = 0;
    if (index !== this.startedTest) return;
    const { profiler } = this;
    profiler.end();
    result.idleCycles = profiler.idleInMain;
    result.routines = profiler.routines.figures();
    this.routines.absorb(profiler.routines);
    this.macros.absorb(profiler.macros);
  }

  suiteEnded(result: SuiteResult): void {
    result.routines = this.routines.figures();
    result.macros = this.macros.figures();
  }
}

export function observeRoutines(context: RunContext): RunObserver {
  return new RoutineObserver(context);
}
