import type {
  Comparison,
  NotRunTest,
  TestChange,
  TestPair,
  Total,
  UnmeasuredTest,
} from '../../shared/comparison.ts';
import { hundredths } from '../../shared/format.ts';
import { costOf, idleOf, type Cost, type TestFigures } from '../../shared/history.ts';
import { costDifferences, difference, isWorkComparable } from './differences.ts';
import { pairSides, TEST_MATCH_KEYS } from './pairing.ts';
import { testTitle } from './points.ts';

type Costs = [before: Cost, after: Cost];

/** Returns null unless the test passed both times, since a failure cuts a test short. */
function costsOf({ before, after }: TestPair): Costs | null {
  return before?.status === 'passed' && after?.status === 'passed' ? [costOf(before), costOf(after)] : null;
}

function changeOfVerdict({ before, after }: TestPair): TestChange['change'] | null {
  if (after?.status === 'failed' && before?.status !== 'failed') return 'newlyFailing';
  if (!before || !after) return after ? 'added' : 'removed';
  return before.status === 'failed' && after.status === 'passed' ? 'fixed' : null;
}

function testChange(pair: TestPair, cyclesPerLine: number): TestChange[] {
  const { describe, name, before, after } = pair;
  const costs = costsOf(pair);
  const differences = costDifferences(costs, cyclesPerLine);
  const size = costs && difference(before?.size, after?.size);
  const change = changeOfVerdict(pair) ?? (differences.work || size ? 'changed' : null);
  return change ? [{ describe, name, change, ...differences, size, before, after }] : [];
}

function notRun(pair: TestPair): NotRunTest[] {
  const { before, after } = pair;
  if (before?.status !== 'passed') return [];
  if (!after) return [{ ...pair, reason: 'removed' }];
  if (after.unreached) return [{ ...pair, reason: 'unreached' }];
  return after.status === 'skipped' ? [{ ...pair, reason: 'skipped' }] : [];
}

/**
 * A test that waits for a point in the frame waits longer by whatever the tests before it saved, back to the last
 * one that waited. `pairs` are in the order in which the later run ran them.
 */
function unmeasuredTests(pairs: TestPair[]): UnmeasuredTest[] {
  const unmeasured: UnmeasuredTest[] = [];
  let headStart = 0;
  for (const pair of pairs) {
    const costs = costsOf(pair);
    if (!costs) continue;
    const rise = costs[1].cycles - costs[0].cycles;
    if (isWorkComparable(...costs)) {
      headStart -= rise;
    } else {
      unmeasured.push({ ...pair, unexplainedCycles: Math.max(0, rise - Math.max(0, headStart)) });
      headStart = 0;
    }
  }
  return unmeasured;
}

function totalOf(costs: Costs[], figureOf: (cost: Cost) => number, cyclesPerLine: number): Total {
  const [before, after] = [0, 1].map((side) => costs.reduce((sum, sides) => sum + figureOf(sides[side]), 0));
  return { tests: costs.length, before, after, scanlines: hundredths((after - before) / cyclesPerLine) };
}

function totalIdleOf(costs: Cost[]): number | null {
  return costs.some(({ work }) => work === null) ? null : costs.reduce((sum, cost) => sum + idleOf(cost)!, 0);
}

export function compareTests(
  earlier: TestFigures[],
  later: TestFigures[],
  cyclesPerLine: number,
): Omit<Comparison, 'routines' | 'notes'> {
  const pairs = pairSides(earlier, later, testTitle, TEST_MATCH_KEYS).map(([before, after]): TestPair => {
    const { describe, name } = (after ?? before)!;
    return { describe, name, before, after };
  });
  const passed = pairs.map(costsOf).filter((costs) => costs !== null);
  const measured = passed.filter((costs) => isWorkComparable(...costs));
  return {
    tests: pairs.flatMap((pair) => testChange(pair, cyclesPerLine)),
    notRun: pairs.flatMap(notRun),
    unmeasured: unmeasuredTests(pairs),
    stillFailing: pairs.filter(
      ({ before, after }) => before?.status === 'failed' && after?.status === 'failed',
    ).length,
    total: totalOf(passed, ({ cycles }) => cycles, cyclesPerLine),
    totalWork: {
      ...totalOf(measured, ({ work, cycles }) => work ?? cycles, cyclesPerLine),
      isLowerBound: measured.some(([before]) => before.work === null),
    },
    totalIdle: {
      before: totalIdleOf(passed.map(([before]) => before)),
      after: totalIdleOf(passed.map(([, after]) => after)),
    },
  };
}
