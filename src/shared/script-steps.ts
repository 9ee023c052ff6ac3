/** These describe what a game test's script did, for the timeline and the Result panel. They are stored with the run. */
import type { SourceLocation } from './diagnostics.ts';

export type ScriptStepKind =
  'play' | 'restore' | 'read' | 'write' | 'call' | 'stub' | 'sweep' | 'interruptEverywhere' | 'expect';

/** A step is one thing that a script did to its game, or one `expect`. */
export interface ScriptStep {
  kind: ScriptStepKind;
  /** This is short, such as `hold right 60` or `call multiply`. */
  text: string;
  location?: SourceLocation;
  /** These are moments of the test's replay. They are equal for a step that takes no time. */
  from: number;
  to: number;
  /** A long test keeps only its first and last steps. This many were left out just before this one. */
  omittedBefore?: number;
}

/** This is one case of a sweep that the test's replay holds, so that the debugger can open it. */
export interface SweepCase {
  input: Record<string, number>;
  cycles: number;
  /** This counts cycles from the start of the test's replay to the routine's first instruction, as `Failure.cycle` does. */
  cycle: number;
}

export interface SweepSummary {
  /** The cases are those of `interruptEverywhere`. */
  isInterrupts?: true;
  routine: string;
  location?: SourceLocation;
  cases: number;
  failedCases: number;
  min: SweepCase;
  max: SweepCase;
  firstFailure?: SweepCase;
  /** Each bar counts the cases that took from `from` to `to` cycles, both included. There are at most 32 bars. */
  histogram: { from: number; to: number; cases: number }[];
}
