import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { runCli } from '../../../src/main/cli/run-cli.ts';
import { PROBLEM_KINDS } from '../../../src/main/cli/test-run/problems.ts';
import { Recorder } from '../../../src/main/cli/test-run/recorder.ts';
import { SuitePool } from '../../../src/main/cli/test-run/suite-pool.ts';
import { attemptSuite } from '../../../src/main/service/pipeline/attempt-suite.ts';
import { testIds } from '../../../src/shared/test-ids.ts';
import { zesterTest } from '../../support/cli.ts';
import { section, suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const CHECK = 'ld a, 1\n call next\n expect.a.toBe 2';
const withCode = (tests) => suiteSource(tests, section('code', 'next:\n inc a\n ret'));
const FILES = {
  'good.asm': withCode(`it "counts"\n ${CHECK}`),
  'failing.asm': suiteSource('it "fails"\n zest.fail'),
  'warned.asm': suiteSource('it "writes to ROM"\n ld ($1000), a'),
  'only.asm': withCode(`it.only "counts"\n ${CHECK}\nit "fails"\n zest.fail`),
  'skipped.asm': suiteSource('it.skip "waits"'),
  'empty.asm': suiteSource(''),
  'no-code.asm': suiteSource('it "is alone"\n nop'),
  'broken.asm': suiteSource('it "is broken"\n ld q, 1'),
  'no-suite/notes.txt': '',
  'bad-project/zester.json': '{',
  'forgetful/suite.asm': suiteSource('it "runs"'),
  'forgetful/new.test.asm': '\nit "is forgotten"\n zest.fail\n',
};

const [COUNTS_ID, WAITS_ID] = testIds(['counts', 'waits'].map((name) => ({ describe: '', name })));

/** Each has a suite that passes beside its cause, where it can, since that is what hid the cause from `prove`. */
const CAUSES = [
  { args: 'good.asm', code: 0 },
  { args: 'good.asm only.asm warned.asm skipped.asm --lcov a.info', code: 0 },
  { args: 'good.asm --db no-suite', code: 0 },
  { args: 'good.asm failing.asm', code: 1, kind: 'failedTest' },
  { args: 'good.asm warned.asm --strict', code: 1, kind: 'warning' },
  { args: 'only.asm --forbid-only', code: 1, kind: 'only' },
  { args: 'good.asm empty.asm', code: 1, kind: 'emptySuite' },
  { args: 'good.asm --grep nothing', code: 1, kind: 'nothingRan' },
  { args: 'skipped.asm', code: 1, kind: 'nothingRan' },
  { args: `good.asm skipped.asm --id ${COUNTS_ID} --id ${WAITS_ID}`, code: 1, kind: 'skippedId' },
  { args: `good.asm --id ${COUNTS_ID} --id none`, code: 2, kind: 'unknownId' },
  { args: 'forgetful', code: 1, kind: 'unreadTests' },
  { args: 'good.asm broken.asm', code: 2, kind: 'couldNotRun' },
  { args: 'good.asm absent.asm', code: 2, kind: 'couldNotRun' },
  { args: 'good.asm no-suite', code: 2, kind: 'couldNotRun' },
  { args: 'bad-project', code: 2, kind: 'couldNotRun' },
  { args: 'good.asm --lcov no-suite', code: 2, kind: 'coverage' },
  { args: 'no-code.asm --lcov a.info', code: 2, kind: 'coverage' },
  { args: 'good.asm --db runs.db', code: 2, kind: 'internal', storeError: new TypeError('A bug.') },
  { args: 'good.asm', code: 2, kind: 'output', losesErrors: true },
];

/** Runs the command as main.ts does, where an error that nothing catches is exit code 2. */
async function run({ args, storeError, losesErrors }, reporter) {
  const cwd = temporaryFolder(FILES);
  let stdout = '';
  const terminal = {
    stdout: { write: (text) => (stdout += text) },
    stderr: { write() {}, hasFailed: () => losesErrors },
    env: {},
  };
  const history = args.includes('--db') ? [] : ['--no-history'];
  const spy = vi.spyOn(Recorder.prototype, 'prepare');
  if (storeError) spy.mockReturnValue(() => Promise.reject(storeError));
  // Starting worker threads for each pair of suites would take most of this file's time.
  const pool = vi
    .spyOn(SuitePool.prototype, 'start')
    .mockImplementation(async (requests) => requests.map(async (request) => attemptSuite(request)));
  const before = process.cwd();
  process.chdir(cwd);
  try {
    const argv = ['test', ...args.split(' '), ...history, '--reporter', reporter];
    return { code: await runCli(argv, terminal).catch(() => 2), stdout };
  } finally {
    process.chdir(before);
    spy.mockRestore();
    pool.mockRestore();
  }
}

test('every kind of problem has a cause below', () => {
  expect(new Set(CAUSES.flatMap(({ kind }) => kind ?? []))).toEqual(new Set(Object.keys(PROBLEM_KINDS)));
});

test.each(CAUSES)('every reporter agrees with exit code $code for $args ($kind)', async (cause) => {
  const failing = cause.kind ? 1 : 0;
  const [json, tap, junit] = [await run(cause, 'json'), await run(cause, 'tap'), await run(cause, 'junit')];
  expect([json.code, tap.code, junit.code]).toEqual(Array(3).fill(cause.code));

  expect(JSON.parse(json.stdout).problems.map(({ kind }) => kind)).toEqual(cause.kind ? [cause.kind] : []);

  expect(tap.stdout.match(/^not ok /gm) ?? []).toHaveLength(failing);
  expect(tap.stdout).toMatch(new RegExp(`\n1\\.\\.${tap.stdout.match(/^(not )?ok /gm).length}\n$`));

  expect(junit.stdout.match(/<(failure|error) /g) ?? []).toHaveLength(failing);
  const totals = `failures="${Number(cause.code === 1)}" errors="${Number(cause.code === 2)}"`;
  expect(junit.stdout).toMatch(new RegExp(`<testsuites .*${totals}`));
});

describe('a problem says where it is', () => {
  test('in JSON', async () => {
    const { stdout } = await zesterTest(temporaryFolder(FILES), 'failing.asm', 'forgetful', '--json');
    const file = join('forgetful', 'new.test.asm');
    expect(JSON.parse(stdout).problems).toMatchObject([
      {
        file: 'failing.asm',
        location: { file: 'failing.asm', line: 4 },
        test: { describe: '', name: 'fails' },
      },
      { file, location: { file, line: 2 }, message: expect.stringContaining('no suite includes it') },
    ]);
  });

  test('in the terminal, after the counts', async () => {
    const { stdout } = await zesterTest(temporaryFolder(FILES), 'only.asm', 'forgetful', '--forbid-only');
    expect(stdout).toMatch(
      /0 failed, 1 skipped\n\nFAIL only\.asm has an it\.only\n {2}only\.asm:3: "counts"/,
    );
    expect(stdout).toMatch(/new\.test\.asm:2: The tests in this file did not run/);
  });
});

describe('a run that checked less than its counts suggest', () => {
  const report = async (source, reporter) =>
    zesterTest(temporaryFolder({ 'suite.asm': source }), 'suite.asm', '--reporter', reporter);
  const LOST = readFileSync(join(import.meta.dirname, '../../cases/verdicts/lost-section.asm'), 'utf8');

  test.each(['pretty', 'tap', 'junit'])('says so in %s', async (reporter) => {
    const says = (code, text) => ({ code, stdout: expect.stringContaining(text) });
    expect(await report(FILES['only.asm'], reporter)).toMatchObject(says(0, 'it.only is in force'));
    expect(await report(FILES['no-code.asm'], reporter)).toMatchObject(says(0, '1 test has no assertion'));
    expect(await report(LOST, reporter)).toMatchObject(says(1, '1 test did not run'));
    expect((await report(FILES['good.asm'], reporter)).stdout).not.toMatch(/in force|no assertion|not run/);
  });

  test.each(['pretty', 'tap', 'junit'])(
    'gives the reason that a test did not run in %s',
    async (reporter) => {
      const [problem] = JSON.parse((await report(LOST, 'json')).stdout).problems;
      expect(problem).toMatchObject({ kind: 'failedTest', test: { name: 'is lost' } });
      // Each format has its own way with quotation marks.
      expect((await report(LOST, reporter)).stdout).toContain(problem.message.split('"')[0]);
    },
  );
});

test('a test line gives work, and idle time apart', async () => {
  const cwd = temporaryFolder({ 'suite.asm': suiteSource('it "naps"\n ld a, 1\n halt\n expect.a.toBe 1') });
  const [{ cycles, idleCycles }] = JSON.parse((await zesterTest(cwd, 'suite.asm', '--json')).stdout).suites[0]
    .tests;
  expect(idleCycles).toBeGreaterThan(0);
  expect((await zesterTest(cwd, 'suite.asm')).stdout).toContain(
    `✓ naps (${cycles - idleCycles} cycles + ${idleCycles.toLocaleString('en')} idle)\n`,
  );
});
