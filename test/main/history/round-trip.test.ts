import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openHistory } from '../../support/history.ts';
import { sampleProgram, sampleRun, sampleTest } from '../../support/sample-runs.ts';

test('a run comes back with its time, label, commit and counts', () => {
  const history = openHistory();
  const run = sampleRun([sampleTest('a', 10), sampleTest('b', 5, { status: 'failed' })], {
    label: 'unrolled',
    git: { commit: 'abc123', dirty: true },
    time: 1_700_000_000_000,
  });
  const { id } = history.saveRun(run);
  history.close();

  expect(openHistory(history.database.path).loadRun(id)).toMatchObject({
    summary: {
      label: 'unrolled',
      git: run.git,
      time: run.time,
      passed: 1,
      failed: 1,
      skipped: 0,
      cycles: 15,
    },
    program: run.program,
    result: run.result,
  });
});

test('fields that the history has never heard of survive', () => {
  const history = openHistory();
  const leaf = fc.oneof(
    fc.double().filter((value) => !Object.is(value, -0)),
    fc.constantFrom(NaN, Infinity, null, undefined, true, '\ufeffé'.repeat(300), '\ud800'.repeat(300)),
    fc.string({ unit: 'binary' }),
    fc.uint8Array(),
    fc.int32Array({ minLength: 60 }),
    fc.uint8ClampedArray(),
    fc.int32Array().map((words) => words.subarray(1)),
    fc.uint16Array(),
    fc.float64Array(),
  );
  const key = fc.constantFrom('a', 'value', 'pieces', '__proto__', '0', 'toJSON');
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie('data')), fc.dictionary(key, tie('data'))),
  }));
  fc.assert(
    fc.property(data, (extra) => {
      const run = sampleRun();
      Object.assign(run.program, { extra });
      Object.assign(run.result.settings, { extra });
      Object.assign(run.result.tests[0], { extra });
      const { program, result } = history.loadRun(history.saveRun(run).id);
      expect({ program, result }).toEqual({ program: run.program, result: run.result });
    }),
    { seed: 1, numRuns: 150 },
  );
});

test.each([new Map(), new Date(), new ArrayBuffer(1), new BigInt64Array(1)])(
  'what would not come back whole is refused: %o',
  (extra) => {
    const history = openHistory();
    const run = sampleRun();
    Object.assign(run.program, { extra });
    expect(() => history.saveRun(run)).toThrow('cannot be stored');
    expect(history.list()).toEqual([]);
  },
);

test('a Program, and a source that two Programs share, are stored once', () => {
  const history = openHistory();
  const blobCount = () => history.database.statement('SELECT id FROM blobs').all().length;
  const library = '  nop\n'.repeat(100);
  const save = (main: string) =>
    history.saveRun(
      sampleRun(undefined, { program: sampleProgram({ 'lib.asm': library, 'main.asm': main }) }),
    );

  save('  inc a\n'.repeat(100));
  const afterFirst = blobCount();
  save('  inc a\n'.repeat(100));
  expect(blobCount()).toBe(afterFirst);
  save('  dec a\n'.repeat(100));
  expect(blobCount(), 'the edited source and its Program').toBe(afterFirst + 2);
});
