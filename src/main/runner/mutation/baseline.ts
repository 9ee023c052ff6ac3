import { hasRun } from '../../../shared/results.ts';
import { SiteCounts } from '../../profile/site-counts.ts';
import type { Site } from '../../program/program.ts';
import type { HarnessSnapshot } from '../harness.ts';
import { SuiteRun } from '../suite-run.ts';
import type { Suite } from '../suite.ts';

interface BaselineTest {
  /** This snapshot of the body's start exists only if the test passed, since only a passing test can kill a mutant. */
  start?: HarnessSnapshot;
  /** Counts the cycles from the previous verdict to this one, which include the test's set-up and hooks. */
  cycles: number;
}

/**
 * A range of tests runs from the start of the body of `first`, or from power-on if that is null, to the verdict of
 * `last`.
 */
export interface TestRange {
  first: number | null;
  last: number;
}

/** Runs the unmutated suite, and records where each test starts, how long it takes and which code it covers. */
export class Baseline {
  readonly tests: BaselineTest[] = [];
  readonly failingTests: number = 0;
  private readonly suite: Suite;
  /** Test n has two coverage slots: 2n for what ran before its body, and 2n + 1 for the rest. */
  private readonly counts: SiteCounts;

  constructor(suite: Suite) {
    const counts = (this.counts = new SiteCounts(suite.program.rom.length));
    this.suite = suite;
    let cycles = 0;
    const run = new SuiteRun(suite, [
      () => ({
        steps(traceBlock, start, end) {
          counts.add(traceBlock, start, end);
          if (end === traceBlock.length) cycles += traceBlock.elapsed;
        },
        testStarted: (index) => counts.creditTest(2 * index),
        testEnded: (index, result) => {
          this.tests[index] = { cycles: hasRun(result) ? cycles : 0 };
          if (!hasRun(result)) return;
          counts.creditTest(2 * index + 1);
          cycles = 0;
        },
      }),
    ]);
    for (let verdict = run.next(); verdict; verdict = run.next()) {
      if (verdict.result.status === 'failed') this.failingTests++;
      else this.tests[verdict.index].start = verdict.span?.start;
    }
  }

  /**
   * Returns the passing tests that a change at these sites can affect, and the range that runs them. The range has no
   * gaps, because a later snapshot holds what the unchanged code left in memory, which can both hide a change and fail
   * a harmless one. A snapshot is taken after a test's set-up, so code in the set-up is run from the test before.
   */
  reach(sites: Site[]): { tests: number[]; testRange: TestRange | null } {
    const slots = [...new Set(sites.flatMap((site) => this.counts.testsAt(site)))].sort((a, b) => a - b);
    const isInSetUp = (slot: number): boolean => slot % 2 === 0;
    const passing = (slot: number): number[] =>
      (isInSetUp(slot) ? this.testsSharingSetUp(slot >> 1) : [slot >> 1]).filter(
        (test) => this.tests[test].start,
      );
    const earliest = slots.find((slot) => passing(slot).length > 0);
    if (earliest === undefined) return { tests: [], testRange: null };
    const tests = [...new Set(slots.flatMap(passing))];
    const first = isInSetUp(earliest) ? this.passedBefore(earliest >> 1) : earliest >> 1;
    return { tests, testRange: { first, last: tests.at(-1)! } };
  }

  /**
   * Returns the tests that depend on this test's set-up, which are the rest of its `describe`. The first test's set-up
   * includes the start-up code, on which any test may rely.
   */
  private testsSharingSetUp(index: number): number[] {
    const { tests } = this.suite;
    if (index === this.tests.findIndex(({ cycles }) => cycles > 0)) return [...tests.keys()];
    const group = [index];
    for (let next = index + 1; tests[next]?.boundary === tests[next - 1].boundary + 1; next++)
      group.push(next);
    return group;
  }

  private passedBefore(index: number): number | null {
    for (let test = index - 1; test >= 0; test--) if (this.tests[test].start) return test;
    return null;
  }
}
