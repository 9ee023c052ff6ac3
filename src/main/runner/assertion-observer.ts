import { AssertionFinder } from './assertion-finder.ts';
import type { RunContext, RunObserver } from './run-observer.ts';

/**
 * Flags a passing test that has no assertion. The observer searches the code statically, because a `zest.fail` that a
 * test rightly jumps over is an assertion too, and would never be seen to run.
 */
export function observeAssertions({ suite, harness }: RunContext): RunObserver {
  const finder = new AssertionFinder(suite, harness.machine);
  let hasAssertion = true;
  return {
    testStarted(index) {
      const { address, site, body, end } = suite.library.boundaries[suite.tests[index].boundary];
      hasAssertion = end === null || finder.existsBetween(address + body - site, address + end - site);
    },
    testEnded(_index, result) {
      if (result.status === 'passed' && !hasAssertion) result.noAssertion = true;
    },
  };
}
