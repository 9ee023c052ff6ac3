import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareRuns } from '../../../src/main/history/compare-runs.ts';
import { compare } from '../../../src/main/history/compare.ts';
import { figuresOf } from '../../../src/main/history/figures.ts';
import { parseThreshold, regressionsOf } from '../../../src/main/history/regressions.ts';
import { runRecording } from '../../../src/main/service/pipeline/run-recording.ts';
import type { RoutineProfile, TestResult } from '../../../src/shared/results.ts';
import { openHistory } from '../../support/history.ts';
import {
  sampleProgram,
  sampleResult,
  sampleRoutine,
  sampleRun,
  sampleTest,
  unreachedTest,
} from '../../support/sample-runs.ts';

const failed = (name: string, cycles = 5) => sampleTest(name, cycles, { status: 'failed' });
const skipped = (name: string) => sampleTest(name, 0, { status: 'skipped' });

function run(tests: TestResult[], routines: RoutineProfile[] = [], program = sampleProgram()) {
  const result = sampleResult(tests, routines);
  return { ...figuresOf(result, program), settings: result.settings };
}

const changes = (...runs: Parameters<typeof compare>) =>
  compare(...runs).tests.map(({ name, change, cycles }) => [name, change, cycles]);

test('changes of verdict come first, then changes of cost, largest first', () => {
  const before = [
    sampleTest('a little slower', 100),
    sampleTest('much faster', 1000),
    sampleTest('the same', 7),
    sampleTest('gone', 1),
    sampleTest('breaks', 50),
    failed('mended'),
    failed('still fails'),
  ];
  const after = [
    sampleTest('new', 3),
    sampleTest('a little slower', 104),
    sampleTest('much faster', 544),
    sampleTest('the same', 7),
    failed('breaks'),
    sampleTest('mended', 80),
    failed('still fails', 900),
    failed('new and fails'),
  ];
  expect(changes(run(before), run(after))).toEqual([
    ['breaks', 'newlyFailing', null],
    ['new and fails', 'newlyFailing', null],
    ['mended', 'fixed', null],
    ['much faster', 'changed', -456],
    ['a little slower', 'changed', 4],
    ['new', 'added', null],
    ['gone', 'removed', null],
  ]);
  const { tests, total } = compare(run(before), run(after));
  expect(tests[3]).toMatchObject({ scanlines: -2, before: { index: 1 }, after: { index: 2 } });
  expect(total).toEqual({ tests: 3, before: 1107, after: 655, scanlines: -1.98 });
});

test('a skipped test is neither fixed, faster nor removed', () => {
  expect(changes(run([failed('a'), sampleTest('b', 9)]), run([skipped('a'), skipped('b')]))).toEqual([]);
});

test('tests that passed before and did not run are listed with the reason', () => {
  const names = ['kept', 'skipped', 'lost', 'removed'];
  const before = [...names.map((name) => sampleTest(name, 9)), skipped('never ran'), failed('failed')];
  const after = [
    sampleTest('kept', 9),
    skipped('skipped'),
    unreachedTest('lost'),
    skipped('never ran'),
    skipped('failed'),
  ];
  expect(compare(run(before), run(after)).notRun.map(({ name, reason }) => [name, reason])).toEqual([
    ['skipped', 'skipped'],
    ['lost', 'unreached'],
    ['removed', 'removed'],
  ]);
});

test('a test that is never reached newly fails, and its 0 cycles are no saving', () => {
  const [reached, lost] = [run([sampleTest('a', 90)]), run([unreachedTest('a')])];
  expect(changes(reached, lost)).toEqual([['a', 'newlyFailing', null]]);
  expect(changes(lost, reached)).toEqual([['a', 'fixed', null]]);
  expect(compare(reached, lost).totalWork).toMatchObject({ tests: 0, before: 0, after: 0 });
  expect(compare(lost, lost)).toMatchObject({ tests: [], stillFailing: 1 });
});

test('routines change in their average, their slowest call and their size, but not in their calls', () => {
  const before = [
    sampleRoutine('smaller', 10, { size: 9 }),
    sampleRoutine('faster', 300, { size: 4 }),
    sampleRoutine('called more', 10),
    sampleRoutine('old', 10),
  ];
  const after = [
    sampleRoutine('smaller', 10, { size: 6 }),
    sampleRoutine('faster', 186, { size: 20, max: 250 }),
    sampleRoutine('called more', 10, { calls: 5 }),
    sampleRoutine('new', 10),
  ];
  const caller = (routines: RoutineProfile[]) => [sampleTest('calls', 27, { routines: [routines[0]] })];
  expect(compare(run(caller(before), before), run(caller(after), after))).toMatchObject({
    tests: [{ name: 'calls', change: 'changed', cycles: 0, size: -3 }],
    routines: [
      { name: 'faster', change: 'changed', cycles: -114, scanlines: -0.5, maxCycles: -50, size: 16 },
      { name: 'smaller', change: 'changed', cycles: 0, size: -3 },
      { name: 'new', change: 'added', cycles: null },
      { name: 'old', change: 'removed', cycles: null },
    ],
  });
});

test('runs that differ in suite, region or filter say so', () => {
  const history = openHistory();
  const other = sampleRun(undefined, { suitePath: '/game/other.asm' });
  other.result.settings = { region: 'pal', grep: 'dou' };
  const { notes } = compareRuns(
    history,
    history.saveRun(sampleRun()).id,
    history.saveRun(other).id,
    runRecording,
  );
  expect(notes.join(' ')).toMatch(/different suites.*NTSC to PAL.*filtered differently/);
});

describe('identity', () => {
  test('no order of the same tests is a change, however many share a name', () => {
    const one = fc
      .tuple(fc.constantFrom('a', 'b'), fc.nat(3), fc.constantFrom('passed', 'failed', 'skipped'))
      .map(([name, cycles, status]) => sampleTest(name, cycles, { status }));
    const orders = fc
      .array(one)
      .chain((tests) =>
        fc.tuple(fc.constant(tests), fc.shuffledSubarray(tests, { minLength: tests.length })),
      );
    fc.assert(
      fc.property(orders, ([before, after]) => {
        expect(changes(run(before), run(after))).toEqual([]);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test('tests of one name that swap places and both change cost are followed by their source', () => {
    const suite = (...tests: [body: string, cycles: number][]) =>
      run(
        tests.map(([, cycles], index) =>
          sampleTest('works', cycles, { location: { file: 't.asm', line: index * 2 + 1 } }),
        ),
        [],
        sampleProgram({ 't.asm': tests.map(([body]) => `it "works"\n${body}\n`).join('') }),
      );
    const before = suite(['call small', 10], ['call large', 500]);
    const after = suite(['call other', 10], ['  call  large ; moved up', 400], ['call small', 12]);
    expect(changes(before, after)).toEqual([
      ['works', 'changed', -100],
      ['works', 'changed', 2],
      ['works', 'added', null],
    ]);
  });

  test('where the describe ends and the name starts is part of it', () => {
    const titled = (describe: string, name: string) => run([sampleTest(name, 1, { describe })]);
    expect(changes(titled('a b', 'c'), titled('a', 'b c')).map(([, change]) => change)).toEqual([
      'added',
      'removed',
    ]);
  });
});

describe('regressions', () => {
  test.each([
    [100, 101, '0', true],
    [100, 99, '0', false],
    [100, 110, '10', false],
    [100, 111, '10', true],
    [1000, 1007, '0.7%', false],
    [1000, 1008, '0.7%', true],
    [0, 4, '500%', true],
  ])('%i to %i cycles with a threshold of %s: %s', (before, after, threshold, expected) => {
    const comparison = compare(run([sampleTest('a', before)]), run([sampleTest('a', after)]));
    expect(regressionsOf(comparison, parseThreshold(threshold)!).length > 0).toBe(expected);
  });

  test('no threshold excuses a new failure', () => {
    const comparison = compare(run([sampleTest('a', 9), failed('b')]), run([failed('a'), failed('b', 99)]));
    expect(regressionsOf(comparison, parseThreshold('1000%')!)).toMatchObject([{ name: 'a' }]);
  });

  test.each(['', '-1', '1.5', '%', '5 %', '1e3', '2,5%'])('"%s" is no threshold', (text) => {
    expect(parseThreshold(text)).toBeNull();
  });
});
