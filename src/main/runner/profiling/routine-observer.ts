import type { SuiteResult, TestResult } from '../../../shared/results.ts';
import type { Stretch } from '../../emulator/stretch.ts';
import { Profiler } from '../../profile/profiler.ts';
import { Ledger } from '../../profile/tally.ts';
import { Owner, type CodeOwners } from '../code-owners.ts';
import { Account, type RunContext, type RunObserver } from '../run-observer.ts';
import { territoryOf } from './territory.ts';

/** Costs what the bodies of tests run, and adds it up over the run. */
export class RoutineObserver implements RunObserver {
  readonly profiler: Profiler;
  readonly routines = new Ledger();
  readonly macros = new Ledger();
  private readonly owners: CodeOwners;
  private startedTest = -1;

  constructor({ suite, rig, calls, stretch }: RunContext) {
    this.owners = suite.owners;
    this.profiler = new Profiler(
      suite.program,
      suite.labels,
      territoryOf(suite),
      rig.machine,
      stretch,
      suite.settings.idle,
    );
    calls.listener = this.profiler;
  }

  steps(stretch: Stretch, start: number, end: number, account: Account): void {
    const inInterrupt = account === Account.interrupt;
    const isUsers = inInterrupt
      ? this.owners.ownerOf(stretch.siteAt(start)) === Owner.user
      : account === Account.body;
    this.profiler.steps(start, end, isUsers, inInterrupt);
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
