import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { zester, zesterTest } from '../../support/cli.ts';
import { section, suiteSource } from '../../support/suites.ts';
import { temporaryFolder, writeFileIn } from '../../support/temporary-folder.ts';

const CASES = join(import.meta.dirname, '../../cases/verdicts');
const COUNTS = 'it "counts"\n ld a, 1\n call next\n expect.a.toBe 2';
const NEXT = section('next', 'next:\n inc a\n ret');
const UNUSED = '.section "unused" free keep\nunused:\n dec a\n ret\n.ends\n';
const refusal = (text) => ({ code: 2, stderr: expect.stringContaining(text) });

describe('mutate --fail-on-survivor', () => {
  const gate = (tests, code) =>
    zester(['mutate', 'suite.asm', '--fail-on-survivor'], {
      cwd: temporaryFolder({ 'suite.asm': suiteSource(tests, code) }),
    });

  test('does not pass when the only test of the code fails already', async () => {
    const mutate = (...flags) => zester(['mutate', 'mutate-gate.asm', ...flags], { cwd: CASES });
    expect(await mutate('--fail-on-survivor')).toMatchObject(refusal('1 test fails with no change made'));
    expect((await mutate()).code).toBe(0);
  });

  test.each([
    [
      'a test fails, though every mutant is noticed',
      `${COUNTS}\nit "fails"\n zest.fail`,
      NEXT,
      '1 test fails',
    ],
    ['no test reaches a mutant', 'it "idles"\n nop', UNUSED, 'checked nothing'],
    ['it.only leaves out the test of the code', `${COUNTS}\nit.only "idles"`, NEXT, 'checked nothing'],
    ['there is no mutant', 'it "idles"\n nop', '', 'no code outside its tests'],
    ['there is no test', '', UNUSED, 'No test passes'],
  ])('does not pass when %s', async (_, tests, code, message) => {
    expect(await gate(tests, code)).toMatchObject(refusal(message));
  });

  test('does not pass when a test was written and did not run', async () => {
    const lost = '.section "more" appendto zest.suit\nit "is lost"\n.ends\n';
    expect(await gate(COUNTS, NEXT + lost)).toMatchObject(refusal('1 test fails'));
  });

  test('passes on the mutants that were tried, and says how many were not', async () => {
    expect(await gate(COUNTS, NEXT)).toMatchObject({ code: 0, stderr: '' });
    const stderr = expect.stringContaining('did not check 2 mutants');
    expect(await gate(COUNTS, NEXT + UNUSED)).toMatchObject({ code: 0, stderr });
  });
});

test('--lcov with no lines fails, and leaves the old file', async () => {
  const cwd = temporaryFolder({ 'suite.asm': suiteSource('it "idles"\n nop'), 'a.info': 'old' });
  expect(await zesterTest(cwd, 'suite.asm', '--lcov', 'a.info')).toMatchObject(refusal('no line to count'));
  expect(readFileSync(join(cwd, 'a.info'), 'utf8')).toBe('old');
});

test.each([
  ['a build', 'suite.asm', 'ld q, 1'],
  ['a search', 'zester.json', '{'],
])('%s that failed keeps compare from passing on the runs before it', async (_, file, text) => {
  const files = { 'suite.asm': suiteSource(COUNTS, NEXT), 'zester.json': '{}' };
  const cwd = temporaryFolder(files);
  const codeOf = async (...args) => (await zester([...args, '--db', 'runs.db'], { cwd })).code;
  const compare = () => codeOf('compare', '--fail-on-regression');
  expect([await codeOf('test', '.'), await codeOf('test', '.'), await compare()]).toEqual([0, 0, 0]);
  writeFileIn(cwd, file, files[file] + text);
  expect(await codeOf('test', '.')).toBe(2);
  writeFileIn(cwd, file, files[file]);
  expect(await compare()).toBe(2);
});
