import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareRuns } from '../../../src/main/history/compare-runs.ts';
import { compare } from '../../../src/main/history/compare.ts';
import { figuresOf } from '../../../src/main/history/figures.ts';
import { parseThreshold, regressionsOf, undecidedTests } from '../../../src/main/history/regressions.ts';
import { totalChange } from '../../../src/shared/comparison-text.ts';
import { UserError } from '../../../src/shared/diagnostics.ts';
import type { RoutineProfile, TestResult } from '../../../src/shared/results.ts';
import { openHistory } from '../../support/history.ts';
import {
  sampleProgram,
  sampleResult,
  sampleRoutine,
  sampleRun,
  sampleTest,
  testWithoutIdle,
  waitingTest,
} from '../../support/sample-runs.ts';

const ZERO_THRESHOLD = parseThreshold('0')!;

function run(tests: TestResult[], routines: RoutineProfile[] = []) {
  const result = sampleResult(tests, routines);
  return { ...figuresOf(result, sampleProgram()), settings: result.settings };
}

const waitingRoutine = (name: string, work: number, idle: number) =>
  sampleRoutine(name, work + idle, { work: { min: work, average: work, max: work } });

test('a saving that a wait swallows shows whole, and a longer wait is no change', () => {
  const comparison = compare(
    run(
      [waitingTest('draws', 500, 500), waitingTest('naps', 30, 900)],
      [waitingRoutine('draw', 470, 500), waitingRoutine('nap', 10, 900)],
    ),
    run(
      [waitingTest('draws', 272, 727), waitingTest('naps', 30, 5000)],
      [waitingRoutine('draw', 242, 727), waitingRoutine('nap', 10, 5000)],
    ),
  );
  const differences = { work: -228, workScanlines: -1, idleCycles: 227, cycles: -1, scanlines: 0 };
  expect(comparison).toMatchObject({
    tests: [{ name: 'draws', ...differences }],
    routines: [{ name: 'draw', ...differences, maxWork: -228, maxCycles: -1 }],
    total: { tests: 2, before: 1930, after: 6029 },
  });
  expect(regressionsOf(comparison, ZERO_THRESHOLD)).toEqual([]);
  expect(totalChange(comparison)).toBe(
    '2 tests passed in both runs, in 530 → 302 cycles of work (-228, -43.0%, -1.00 scanlines). ' +
      'Idle cycles are not counted: 1,400 → 5,727.',
  );
});

test('more work is a regression though a wait hides it, and a percentage is of the work', () => {
  const comparison = compare(run([waitingTest('a', 100, 9900)]), run([waitingTest('a', 110, 9890)]));
  expect(regressionsOf(comparison, parseThreshold('9%')!)).toMatchObject([{ work: 10, cycles: 0 }]);
  expect(regressionsOf(comparison, parseThreshold('10%')!)).toEqual([]);
});

test('tests of one name are paired by their work, however their waits moved', () => {
  const before = run([waitingTest('a', 10, 90), waitingTest('a', 60, 20)]);
  expect(compare(before, run([waitingTest('a', 60, 40), waitingTest('a', 10, 70)])).tests).toEqual([]);
});

describe('against figures without idle time', () => {
  test('a test that does not wait is compared as a bound, and one that waits shows no saving', () => {
    const comparison = compare(
      run(
        [testWithoutIdle('adds', 50), testWithoutIdle('naps', 9000)],
        [sampleRoutine('nap', 8980, { work: undefined })],
      ),
      run([sampleTest('adds', 46), waitingTest('naps', 30, 8974)], [waitingRoutine('nap', 10, 8974)]),
    );
    expect(comparison).toMatchObject({
      tests: [{ name: 'adds', work: -4, workIsLowerBound: true, idleCycles: null }],
      routines: [],
      unmeasured: [{ name: 'naps', unexplainedCycles: 0 }],
      totalWork: { tests: 1, before: 50, after: 46, isLowerBound: true },
      totalIdle: { before: null, after: 8974 },
    });
    expect(totalChange(comparison)).toContain('1 of them in 50 → 46 cycles of work (up to -4,');
  });

  test('a waiting test that takes longer is undecided, unless an earlier saving accounts for it', () => {
    const undecided = (...after: TestResult[]) => {
      const before = run(after.map(({ name }) => testWithoutIdle(name, 1000)));
      return undecidedTests(compare(before, run(after)), ZERO_THRESHOLD).map((one) => [
        one.name,
        one.unexplainedCycles,
      ]);
    };
    expect(undecided(sampleTest('a', 900), waitingTest('b', 10, 1090))).toEqual([]);
    expect(undecided(sampleTest('a', 900), waitingTest('b', 10, 1091))).toEqual([['b', 1]]);
    expect(undecided(sampleTest('a', 900), waitingTest('b', 10, 990), waitingTest('c', 10, 1090))).toEqual([
      ['c', 100],
    ]);
    expect(undecided(waitingTest('a regression', 1001, 5))).toEqual([]);
  });

  test('no regression is reported that is not real, and no saving without saying that it is a bound', () => {
    const cost = fc.tuple(fc.nat(6), fc.nat(6));
    fc.assert(
      fc.property(cost, cost, fc.boolean(), fc.boolean(), (before, after, knowsBefore, knowsAfter) => {
        const side = ([work, idle]: number[], knows: boolean) =>
          run([knows ? waitingTest('a', work, idle) : testWithoutIdle('a', work + idle)]);
        const comparison = compare(side(before, knowsBefore), side(after, knowsAfter));
        const truth = after[0] - before[0];
        for (const { work, workIsLowerBound } of comparison.tests) {
          if (workIsLowerBound) expect(work).toBeLessThanOrEqual(truth);
          else expect(work).toBe(truth);
        }
        // Whatever a comparison of cycles would have caught does not pass in silence.
        const stops =
          regressionsOf(comparison, ZERO_THRESHOLD).length +
          undecidedTests(comparison, ZERO_THRESHOLD).length;
        if (truth > 0 && after[0] + after[1] > before[0] + before[1]) expect(stops).toBe(1);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe('a stored run without idle figures', () => {
  function compareWithReplay(replay: Parameters<typeof compareRuns>[3]) {
    const history = openHistory();
    history.saveRun(sampleRun([testWithoutIdle('a', 1000), testWithoutIdle('b', 1000)]));
    history.saveRun(sampleRun([waitingTest('a', 70, 930), waitingTest('b', 70, 930)]));
    return compareRuns(history, 1, 2, replay);
  }

  test('takes them from a replay, but only for the tests that replay to their stored cycles', () => {
    expect(
      compareWithReplay(() => sampleResult([waitingTest('a', 100, 900), waitingTest('b', 100, 901)])),
    ).toMatchObject({
      tests: [{ name: 'a', work: -30, workIsLowerBound: false }],
      unmeasured: [{ name: 'b' }],
    });
  });

  test('is still compared when it cannot be replayed', () => {
    const refuse = () => {
      throw new UserError('This Program cannot run.');
    };
    expect(compareWithReplay(refuse)).toMatchObject({
      tests: [],
      unmeasured: [{ name: 'a' }, { name: 'b' }],
      notes: [expect.stringContaining('do not tell work from waiting')],
    });
  });
});
