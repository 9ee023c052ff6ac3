/** What the profiler tells the page and the terminal. Moments are cycles since power-on, as in the debugger. */
import type { RoutineProfile } from './results.ts';

/** The first instruction of one call. */
export interface CallRef {
  /** Absent for a program that is run for some frames. */
  test?: number;
  moment: number;
}

export interface ProfileRow extends RoutineProfile {
  minCall: CallRef;
  maxCall: CallRef;
}

/** Cycles. The four add up to all that were emulated. */
export interface TimeSplit {
  /** The self time of all routines, in interrupts too. */
  routines: number;
  /** Outside any routine: the bodies of tests, or a program's code before its first label. */
  topLevel: number;
  /** The test library, hooks and set-up. */
  library: number;
  /** Entering interrupts, and whatever runs in them outside the user's routines. */
  interrupts: number;
}
