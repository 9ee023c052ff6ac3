import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { runCli } from '../../../src/main/cli/run-cli.ts';
import { SuitePool } from '../../../src/main/cli/test-run/suite-pool.ts';
import { withHistory } from '../../../src/main/history/history.ts';
import { zester, zesterTest } from '../../support/cli.ts';
import { lineOf, section, suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const adds = (value) => `it "adds to ${value}"\n ld a,${value}\n call step\n expect.a.toBe ${value + 1}`;
const GOOD = suiteSource([adds(1), adds(7)].join('\n'), section('code', 'step:\n inc a\n ret'));
const BAD = GOOD.replace('inc a', 'dec a');
const FIX = '`dec a` to `inc a` here makes all 2 pass';

afterEach(() => void vi.restoreAllMocks());

test.each(['pretty', 'json', 'junit', 'tap'])('the %s report has the suspects', async (reporter) => {
  const { code, stdout } = await zesterTest(
    temporaryFolder({ 'a.asm': BAD }),
    'a.asm',
    '--reporter',
    reporter,
  );
  expect(stdout).toContain(FIX);
  expect(code).toBe(1);
});

test('suites keep their order, and each failing one has its own suspects', async () => {
  const folder = temporaryFolder({ 'a.asm': BAD, 'b.asm': GOOD, 'c.asm': `\n${BAD}` });
  const { suites } = JSON.parse((await zesterTest(folder, 'a.asm', 'b.asm', 'c.asm', '--json')).stdout);
  const line = lineOf(BAD, 'dec a');
  expect(suites.map(({ tests }) => tests[0].failure?.suspects[0].location)).toMatchObject([
    { file: 'a.asm', line },
    undefined,
    { file: 'c.asm', line: line + 1 },
  ]);
});

test('the last pass names the edit, and the suspects are stored with the run', async () => {
  const cwd = temporaryFolder({ 'a.asm': GOOD });
  await zester(['test', 'a.asm', '--db', 'h.db'], { cwd });
  writeFileSync(join(cwd, 'a.asm'), BAD);
  const { stdout } = await zester(['test', 'a.asm', '--db', 'h.db'], { cwd });
  expect(stdout).toMatch(
    /Likely cause: dec a .*\n.*`inc a` became `dec a`[^]*1 more test fails with the same/,
  );
  const { tests } = withHistory(join(cwd, 'h.db'), (history) => history.result(2));
  expect(tests[1].failure.suspects[0].fix.summary).toBe(FIX);
});

test('a search starts after the verdicts are printed, and its fault loses nothing', async () => {
  const folder = temporaryFolder({ 'a.asm': BAD });
  let text = '';
  let beforeSearch;
  vi.spyOn(SuitePool.prototype, 'search').mockImplementation(async () => {
    beforeSearch = text;
    return [Promise.reject(new TypeError('broken'))];
  });
  const output = { write: (more) => (text += more) };
  const args = ['test', join(folder, 'a.asm'), '--db', join(folder, 'h.db')];
  expect(await runCli(args, { stdout: output, stderr: output, env: {} })).toBe(1);
  expect(beforeSearch).toContain('✗ adds to 7');
  expect(text).toMatch(/search for suspects failed.*broken[^]*FAIL[^]*0 passed, 2 failed/);
  expect(withHistory(join(folder, 'h.db'), (history) => history.summary(1).failed)).toBe(2);
});

test('--no-suspects keeps the failures, and leaves out their suspects', async () => {
  const { code, stdout } = await zesterTest(
    temporaryFolder({ 'a.asm': BAD }),
    'a.asm',
    '--json',
    '--no-suspects',
  );
  const { failure } = JSON.parse(stdout).suites[0].tests[0];
  expect([code, failure.actual, failure.suspects]).toEqual([1, 0, undefined]);
});
