import { expect, test } from 'vitest';
import { findLastPasses } from '../../../src/main/history/last-pass.ts';
import { openHistory } from '../../support/history.ts';
import { sampleProgram, sampleResult, sampleTest } from '../../support/sample-runs.ts';

const STATUSES = { '+': 'passed', '-': 'failed', '?': 'skipped' };
/** Each word is a test's verdict and its name. */
const testsOf = (words: string) =>
  words.split(' ').map((word) => sampleTest(word.slice(1), 10, { status: STATUSES[word[0]] }));

function lastPasses(stored: string[], now: string, more = {}) {
  const history = openHistory();
  const save = (suitePath, words) =>
    history.saveRun({ suitePath, program: sampleProgram(), result: sampleResult(testsOf(words)) });
  for (const words of stored) save('/suite.asm', words);
  save('/other.asm', '+a +b +c');
  const found = findLastPasses(history, { suitePath: '/suite.asm', tests: testsOf(now), ...more });
  return found.map(({ id, tests }) => [id, Object.fromEntries(tests)]);
}

test('each failed test gets the latest run of its suite in which it passed, wherever it stood then', () => {
  expect(lastPasses(['+a +b', '+b +a', '+a ?b', '-a -b +c'], '-a -b +c -new')).toEqual([
    [3, { 0: 0 }],
    [2, { 1: 0 }],
  ]);
});

test('a stored run is compared only with earlier ones', () => {
  expect(lastPasses(['+a', '-a', '+a'], '-a', { id: 2 })).toEqual([[1, { 0: 0 }]]);
});

test('the pass of a namesake does not count', () => {
  expect(lastPasses(['+a +a', '+a -a'], '+a -a').map(([id]) => id)).toEqual([1]);
});

test('at most three runs are unpacked, but one test can always be asked for', () => {
  const stored = ['+a', '+b', '+c', '+d'];
  expect(lastPasses(stored, '-a -b -c -d').map(([id]) => id)).toEqual([4, 3, 2]);
  expect(lastPasses(stored, '-a -b -c -d', { only: 0 })).toEqual([[1, { 0: 0 }]]);
});
