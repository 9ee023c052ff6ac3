/** Every way for `compare --fail-on-regression` to have checked less than it was asked to. */
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { Recorder } from '../../../../src/main/cli/test-run/recorder.ts';
import type { TestResult } from '../../../../src/shared/results.ts';
import { zester } from '../../../support/cli.ts';
import { sampleResult, sampleTest, unreachedTest } from '../../../support/sample-runs.ts';
import { DOUBLE, routine, SUITE } from '../../../support/small-suites.ts';
import { temporaryFolder, writeFileIn } from '../../../support/temporary-folder.ts';
import { projectWithHistory } from './stored.ts';

const GATE_SUITE = readFileSync(new URL('../../../cases/verdicts/gate.asm', import.meta.url), 'utf8');
const BASELINE = ['--baseline', 'b.json'];
const SAVE = ['compare', '--save-baseline', 'b.json'];

type Run = (...args: string[]) => ReturnType<typeof zester>;

/** The gate's exit code, followed by the reason for each thing that it left unchecked. */
async function verdict(run: Run, ...args: string[]) {
  const { code, stdout } = await run('compare', '--fail-on-regression', '--json', ...args);
  return [code, ...JSON.parse(stdout).unchecked.map(({ reason }: { reason: string }) => reason)].join(' ');
}

function project(files: Record<string, string>) {
  const cwd = temporaryFolder(files);
  const run: Run = (...args) => zester([...args, '--db', 'runs.db'], { cwd });
  return { cwd, run };
}

test.each([[BASELINE], [[]]])('an it.only that hides a slower test does not pass with %j', async (args) => {
  const { run } = project({ 'gate.asm': GATE_SUITE });
  await run('test', 'gate.asm');
  await run(...SAVE);
  await run('test', 'gate.asm', '-D', 'SLOW=1', '-D', 'ONLY=1');

  const { code, stdout } = await run('compare', '--fail-on-regression', ...args);
  expect(code).toBe(2);
  expect(stdout).toMatch(/1 test passed before and did not run\n {2}○ works {2}gate.asm:11/);
  expect(stdout).not.toMatch(/no regression/i);
  expect(await verdict(run, ...args)).toBe('2 missing nothingCompared');
  expect(await verdict(run, '--allow-missing', ...args)).toBe('2 nothingCompared');
  const plain = await run('compare', '--json', ...args);
  expect(plain.code).toBe(0);
  expect(JSON.parse(plain.stdout).comparisons[0].notRun).toMatchObject([
    { name: 'works', reason: 'skipped' },
  ]);
  expect(await run(...SAVE)).toMatchObject({ code: 2, stderr: expect.stringContaining('it.only') });
});

describe('the tests of two runs', () => {
  const [a, b] = [sampleTest('a', 10), sampleTest('b', 20)];
  const failed = (one: TestResult): TestResult => ({ ...one, status: 'failed' });
  const skipped = (one: TestResult): TestResult => ({ ...one, status: 'skipped', cycles: 0 });
  const only: TestResult = { ...a, only: true };

  test.each<[string, TestResult[], TestResult[], string, string]>([
    ['the same', [a, b], [a, b], '0', '0'],
    ['one added', [a], [a, b], '0', '0'],
    ['one skipped both times', [a, skipped(b)], [a, skipped(b)], '0', '0'],
    ['one no longer skipped', [a, skipped(b)], [a, b], '0', '0'],
    ['one failing both times', [a, failed(b)], [a, failed(b)], '0', '0'],
    ['one newly skipped', [a, b], [a, skipped(b)], '2 missing', '0'],
    ['one removed', [a, b], [a], '2 missing', '0'],
    ['one renamed and slower', [a, b], [a, sampleTest('c', 99)], '2 missing', '0'],
    ['one never reached', [a, b], [a, unreachedTest('b')], '1', '1'],
    ['one removed and another slower', [a, b], [sampleTest('a', 11)], '1 missing', '1'],
    ['an it.only both times', [only, skipped(b)], [only, skipped(b)], '2 missing', '0'],
    ['an it.only before', [only, skipped(b)], [a, b], '2 missing', '0'],
    ['all renamed', [a], [b], '2 missing nothingCompared', '2 nothingCompared'],
    ['all failing before', [failed(a)], [a], '2 nothingCompared', '2 nothingCompared'],
    ['all failing both times', [failed(a)], [failed(a)], '2 nothingCompared', '2 nothingCompared'],
    ['none', [], [], '2 nothingCompared', '2 nothingCompared'],
    ['all of 0 cycles', [sampleTest('a', 0)], [sampleTest('a', 0)], '2 nothingCompared', '2 nothingCompared'],
  ])('%s', async (_, before, after, strict, allowingMissing) => {
    const { store, run } = projectWithHistory();
    store(before);
    store(after);
    expect([await verdict(run), await verdict(run, '--allow-missing')]).toEqual([strict, allowingMissing]);
  });

  test('filtered with --grep pass only if both were filtered alike', async () => {
    const { store, run } = projectWithHistory();
    const result = { ...sampleResult([a, skipped(b)]), settings: { region: 'ntsc' as const, grep: 'a' } };
    store([a, b]);
    store([], { result });
    store([], { result });
    store([a, b]);
    expect(await verdict(run, '1', '2')).toBe('2 missing');
    expect(await verdict(run, '2', '3')).toBe('0');
    expect(await verdict(run, '3', '4')).toBe('2 missing');
  });

  test('do not pass when they are one run', async () => {
    const { store, run, history } = projectWithHistory();
    history.setPinned(store([a]).id, true);
    expect(await verdict(run, 'pinned')).toBe('2 sameRun');
    store([a]);
    expect(await verdict(run, 'pinned')).toBe('0');
  });

  test('make no baseline under it.only or if none passed, and one with a warning if some failed', async () => {
    const { store, run } = projectWithHistory();
    store([only, skipped(b)]);
    expect(await run(...SAVE)).toMatchObject({ code: 2, stderr: expect.stringContaining('it.only') });
    store([failed(a)]);
    expect(await run(...SAVE)).toMatchObject({ code: 2, stderr: expect.stringContaining('No test passed') });
    store([failed(a), b]);
    expect(await run(...SAVE)).toMatchObject({ code: 0, stderr: expect.stringContaining('1 test failed') });
  });
});

describe('several suites', () => {
  const costing = (cycles: number) => [sampleTest('a', cycles)];

  test('are all compared when a label or "last" names the later run', async () => {
    const { store, run } = projectWithHistory();
    store(costing(10), { suite: 'other.asm', time: 1, label: 'base' });
    store(costing(10), { time: 1, label: 'base' });
    await run('compare', 'base', '--save-baseline', 'b.json');
    store(costing(11), { suite: 'other.asm', time: 2, label: 'edit' });
    store(costing(10), { time: 2, label: 'edit' });
    for (const args of [
      ['base', 'edit'],
      ['base', 'last'],
      ['edit', ...BASELINE],
    ])
      expect(await verdict(run, ...args)).toBe('1');
    expect(await verdict(run, '4', ...BASELINE)).toBe('0');

    store(costing(10), { time: 3, label: 'half' });
    expect(await verdict(run, 'half', ...BASELINE)).toBe('2 missing');
    expect(await verdict(run, 'half', ...BASELINE, '--suite', 'suite.asm')).toBe('0');
  });

  test.each([[BASELINE], [[]]])('may gain one, unless it fails, with %j', async (args) => {
    for (const [status, expected] of [
      ['passed', '0'],
      ['failed', '2 newSuiteFails'],
    ] as const) {
      const { store, run } = projectWithHistory();
      store(costing(10), { time: 1 });
      await run(...SAVE);
      store(costing(10), { time: 2 });
      store([sampleTest('a', 5, { status })], { suite: 'other.asm', time: 2 });
      expect(await verdict(run, ...args)).toBe(expected);
    }
  });

  test('may be run one at a time, but may not lose one', async () => {
    const { cwd, store, run } = projectWithHistory();
    store(costing(10), { suite: 'other.asm', time: 1 });
    store(costing(10), { time: 1 });
    store(costing(10), { time: 2 });
    expect(await verdict(run)).toBe('0');
    rmSync(join(cwd, 'other.asm'));
    expect(await verdict(run)).toBe('2 missing');
  });
});

describe('a run that is out of date', () => {
  const BREAKABLE = `${SUITE}.ifdef BROKEN\n    frobnicate a\n.endif\n`;

  async function ranTwice() {
    const made = project({ 'suite.asm': BREAKABLE, 'other.asm': SUITE, 'double.asm': DOUBLE });
    await made.run('test', '.', '--label', 'base');
    await made.run(...SAVE);
    await made.run('test', '.', '--label', 'edit');
    return made;
  }

  test('does not pass after a failed build, though no file changed, until the suite runs again', async () => {
    const { cwd, run } = await ranTwice();
    const baseline = readFileSync(join(cwd, 'b.json'), 'utf8');
    expect((await run('test', 'suite.asm', '-D', 'BROKEN=1')).code).toBe(2);
    const choices = [
      [],
      BASELINE,
      ['base'],
      ['base', 'last'],
      ['base', 'edit'],
      ['--suite', '.', '--allow-missing'],
    ];
    for (const args of choices) expect(await verdict(run, ...args)).toBe('2 failedBuild');
    expect(await verdict(run, '2', '4')).toBe('0');
    expect(await verdict(run, '--suite', 'other.asm')).toBe('0');

    const stderr = expect.stringContaining('suite.asm could not be built or run after run 4');
    expect(await run('compare')).toMatchObject({ code: 0, stderr });
    expect(await run(...SAVE)).toMatchObject({ code: 2, stderr });
    expect(readFileSync(join(cwd, 'b.json'), 'utf8')).toBe(baseline);

    await run('test', 'suite.asm');
    for (const args of [[], BASELINE]) expect(await verdict(run, ...args)).toBe('0');
  });

  test('does not pass because the other suites of the command built', async () => {
    const { run } = await ranTwice();
    await run('test', '.', '-D', 'BROKEN=1');
    for (const args of [[], BASELINE, ['base']]) expect(await verdict(run, ...args)).toBe('2 failedBuild');
  });

  test('does not pass after the suites of its project could not be found', async () => {
    const { cwd, run } = await ranTwice();
    const silent = { write() {} };
    const recorder = new Recorder(join(cwd, 'runs.db'), undefined, {
      stdout: silent,
      stderr: silent,
      env: {},
    });
    recorder.recordFailedSearch(join(cwd, 'zester.json'), Date.now(), 'It is not valid JSON.');
    recorder.close();
    expect(await verdict(run, ...BASELINE)).toBe('2 failedBuild failedBuild');
    await run('test', '.');
    expect(await verdict(run, ...BASELINE)).toBe('0');
  });

  test('does not stand in for a suite that has never run', async () => {
    const { run } = await ranTwice();
    await run('test', 'misspelt.asm');
    expect(await verdict(run)).toBe('2 failedBuild');
    await run('test', '.');
    expect(await verdict(run, '--suite', '.')).toBe('0');
  });

  test('does not pass when a source has changed since, unless it is named', async () => {
    const { cwd, run } = await ranTwice();
    writeFileIn(cwd, 'double.asm', routine('nop\n    add a, a'));
    await run('test', '.', '--no-history');
    expect(await verdict(run, ...BASELINE)).toBe('2 changedSource changedSource');
    expect(await verdict(run, 'base', 'edit')).toBe('0');
  });
});
