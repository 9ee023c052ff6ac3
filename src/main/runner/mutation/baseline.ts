import { hasRun } from '../../../shared/results.ts';
import { SiteCounts } from '../../profile/site-counts.ts';
import type { Site } from '../../program/program.ts';
import type { HarnessSnapshot } from '../harness.ts';
import { SuiteRun } from '../suite-run.ts';
import type { Suite } from '../suite.ts';

interface BaselineTest {
  /** The start of its body, if it passed. Only such a test can notice a change. */
  start?: HarnessSnapshot;
  /** The cycles that it took to reach its verdict from the one before, and so with its set-up and hooks. */
  cycles: number;
}

/** Consecutive tests to run again: from the start of one's body, or from power-on, to the verdict of `last`. */
export interface TestRange {
  first: number | null;
  last: number;
}

/** The suite with nothing changed: where each test starts, how long it takes and what it reaches. */
export class Baseline {
  readonly tests: BaselineTest[] = [];
  readonly failingTests: number = 0;
  private readonly suite: Suite;
  /** Test n is credited as 2n for what ran before its body, and as 2n + 1 for the rest. */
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
   * The passing tests that a change at these sites bears on, and the test range that runs them. It is unbroken, because a
   * later snapshot holds what the unchanged code left in memory, which can both hide a change and fail a sound one.
   * A snapshot is taken after a test's set-up, so code reached there is run from the test before.
   */
  reach(sites: Site[]): { tests: number[]; testRange: TestRange | null } {
    const credits = [...new Set(sites.flatMap((site) => this.counts.testsAt(site)))].sort((a, b) => a - b);
    const isInSetUp = (credit: number): boolean => credit % 2 === 0;
    const passing = (credit: number): number[] =>
      (isInSetUp(credit) ? this.setUpWith(credit >> 1) : [credit >> 1]).filter(
        (test) => this.tests[test].start,
      );
    const earliest = credits.find((credit) => passing(credit).length > 0);
    if (earliest === undefined) return { tests: [], testRange: null };
    const tests = [...new Set(credits.flatMap(passing))];
    const first = isInSetUp(earliest) ? this.passedBefore(earliest >> 1) : earliest >> 1;
    return { tests, testRange: { first, last: tests.at(-1)! } };
  }

  /** The rest of a test's `describe`. The first test's set-up holds the start-up, on which any test may rely. */
  private setUpWith(index: number): number[] {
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
