import type { Moment } from '../../../shared/debug.ts';
import type { TestResult } from '../../../shared/results.ts';
import type { LabelIndex } from '../../program/label-index.ts';
import type { Program, Site } from '../../program/program.ts';
import type { CodeOwners } from '../../runner/code-owners.ts';
import type { Replay } from '../../runner/replay/replay.ts';

/** This stands for the moment of code that ran only outside a test's replay, such as a hook. */
export const NO_MOMENT = -1;

/** Holds each instruction of the user's that a test ran, and the last moment at which it did. */
export type Coverage = Map<Site, Moment>;

export interface RomPatch {
  site: Site;
  bytes: Uint8Array;
}

export interface Retest {
  /** These are the tests that passed, among those that were asked for. */
  passed: Set<number>;
  work: number;
}

/** The unit of work is one cycle of a Z80. A cycle of the Neo Geo takes longer to emulate. */
export function workPerCycle({ system }: Program): number {
  return system === 'neogeo' ? 2 : 1;
}

/** This is all that the search for suspects needs of a run, whichever kind its tests are. */
export interface ExaminedRun {
  program: Program;
  labels: LabelIndex;
  owners: CodeOwners;
  tests: readonly TestResult[];
  /** A test that did not run has no coverage. */
  coverage: (Coverage | undefined)[];
  /** Returns whether a statement in the ROM was written as part of a test, or of a helper for tests. */
  isTestCode(site: Site): boolean;
  /** Returns whether a site is in a test's body, where the outermost macro call is the test's own line. */
  isInTestBody(site: Site): boolean;
  /** A game test's own part begins at this moment, after any checkpoint that it starts from. */
  bodyStartOf(test: number): Moment;
  /** Returns null for a test that has nothing to replay. The replay lasts until the next one is opened. */
  open(test: number): Replay | null;
  /** Estimates the work of running these tests with a patch at these sites. */
  retestCost(sites: Site[], tests: number[]): number;
  /**
   * Runs tests, given in ascending order, on a patched ROM. With `isExact` each starts from just the state that a whole
   * run would give it. Without, it may start from the state that it had in the examined run.
   */
  retest?(patches: RomPatch[], tests: number[], isExact: boolean): Retest | Promise<Retest>;
}
