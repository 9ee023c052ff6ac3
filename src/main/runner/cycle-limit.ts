import type { Machine } from '../emulator/machine.ts';
import type { RunObserver } from './run-observer.ts';

/** Returns the cycles that a test's body may take or, for null, those that any stretch between two bodies may. */
export type CycleLimits = (test: number | null) => number;

/** This is thrown to break out of the run loop. */
export class CycleLimitExceeded extends Error {}
/** One instance serves every throw, since taking a stack trace costs more than a short test. */
const EXCEEDED = new CycleLimitExceeded();

/** Stops a test far sooner than a timeout would, for runs that try many changes to the code. */
export class CycleLimit implements RunObserver {
  private readonly machine: Machine;
  private readonly limits: CycleLimits;
  private deadline = 0;

  constructor(machine: Machine, limits: CycleLimits) {
    this.machine = machine;
    this.limits = limits;
    this.begin(null);
  }

  begin(test: number | null): void {
    this.deadline = this.machine.cycles + this.limits(test);
  }

  steps(): void {
    if (this.machine.cycles > this.deadline) throw EXCEEDED;
  }
}
