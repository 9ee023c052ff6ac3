import { expect, test } from 'vitest';
import { trend } from '../../../src/main/history/trend.ts';
import type { TrendSubject } from '../../../src/shared/history.ts';
import type { SuiteResult } from '../../../src/shared/results.ts';
import { openHistory } from '../../support/history.ts';
import {
  sampleResult,
  sampleRoutine,
  sampleRun,
  sampleTest,
  testWithoutIdle,
  unreachedTest,
  waitingTest,
} from '../../support/sample-runs.ts';

function historyOf(...results: SuiteResult[]) {
  const history = openHistory();
  for (const result of results) history.saveRun(sampleRun([], { result }));
  history.saveRun(sampleRun([], { result: results[0], suitePath: '/game/other.asm' }));
  const points = (id: number, subject: TrendSubject) =>
    trend(history, id, subject).map(
      ({ run, cycles, failed }) => `${run}: ${cycles}${failed ? ' failed' : ''}`,
    );
  return { history, points };
}

test('a trend follows its subject through the runs of its suite that measured it', () => {
  const [other, routine] = [sampleTest('other', 1), (cycles: number) => [sampleRoutine('double', cycles)]];
  const { points } = historyOf(
    sampleResult([sampleTest('a', 40), other], routine(20)),
    sampleResult([other, sampleTest('a', 9, { status: 'failed' })], routine(18.5)),
    sampleResult([other, sampleTest('a', 0, { status: 'skipped' })]),
    sampleResult([other, sampleTest('a', 34)], routine(14)),
    sampleResult([other, sampleTest('a', 34)], routine(14)),
  );
  expect(points(4, { kind: 'test', index: 1 })).toEqual(['1: 40', '2: 9 failed', '4: 34', '5: 34']);
  expect(points(3, { kind: 'test', index: 1 })).toEqual(['1: 40', '2: 9 failed', '4: 34', '5: 34']);
  expect(points(1, { kind: 'routine', index: 0 })).toEqual(['1: 20', '2: 18.5', '4: 14', '5: 14']);
  expect(points(1, { kind: 'suite' })).toEqual(['1: 41', '2: 10 failed', '4: 35', '5: 35']);
  expect(() => points(1, { kind: 'routine', index: 1 })).toThrow('Run 1 has no such routine.');
});

test('a trend tells work from waiting, and has no point for a test that was never reached', () => {
  const tests = [
    testWithoutIdle('a', 900),
    waitingTest('a', 40, 860),
    unreachedTest('a'),
    waitingTest('a', 30, 870),
  ];
  const { history } = historyOf(...tests.map((one) => sampleResult([one])));
  expect(trend(history, 3, { kind: 'test', index: 0 })).toMatchObject([
    { run: 1, cycles: 900, work: null, idleCycles: null },
    { run: 2, cycles: 900, work: 40, idleCycles: 860 },
    { run: 4, cycles: 900, work: 30, idleCycles: 870 },
  ]);
  expect(trend(history, 3, { kind: 'suite' })).toMatchObject([
    { work: null },
    { work: 40 },
    { failed: true },
    { work: 30 },
  ]);
});

test('tests of one name keep their own lines when they swap places', () => {
  const duplicates = (...cycles: number[]) => sampleResult(cycles.map((count) => sampleTest('works', count)));
  const { points } = historyOf(
    duplicates(10, 500),
    duplicates(500, 12),
    duplicates(12, 400),
    duplicates(400),
  );
  expect(points(2, { kind: 'test', index: 0 })).toEqual(['1: 500', '2: 500', '3: 400', '4: 400']);
  expect(points(2, { kind: 'test', index: 1 })).toEqual(['1: 10', '2: 12', '3: 12']);
});

test('deleting a run keeps the points that it shared with another', () => {
  const { history, points } = historyOf(
    ...[5, 5, 6].map((cycles) => sampleResult([sampleTest('a', cycles)])),
  );
  history.delete([1, 4]);
  expect(points(3, { kind: 'test', index: 0 })).toEqual(['2: 5', '3: 6']);
});
