import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { resourcesFolder } from '../../../src/main/service/paths.ts';
import { zester } from '../../support/cli.ts';
import { section, suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const SUITE = suiteSource(
  'it "counts"\n ld a, 1\n call count\n expect.a.toBe 2\nit "fails"\n zest.fail',
  section('count', 'count:\n inc a\n scf ; \x1b[2J\n ret'),
);

test('finds a gap planted in the example game', async () => {
  const cwd = temporaryFolder();
  cpSync(join(resourcesFolder(), 'examples/sms-game'), cwd, { recursive: true });
  const mutate = () =>
    zester(['mutate', 'suite.asm', '--only', 'src/score.asm', '--fail-on-survivor'], { cwd });
  expect(await mutate()).toMatchObject({ code: 0, stdout: expect.stringMatching(/ 0 survived\n$/) });

  // The test still runs the code that stops the score, so coverage sees no gap.
  const tests = join(cwd, 'tests/score.test.asm');
  writeFileSync(
    tests,
    readFileSync(tests, 'utf8').replace('expect.address.toContain score, $99, $99, $99', ''),
  );
  const { code, stdout } = await mutate();
  expect(code).toBe(1);
  expect(stdout).toMatch(/src.score\.asm:\d+ {2}ld a, \$99\n {4}constant \+ 1, unnoticed by 1 test\n/);
}, 60_000);

test('reports as text and as JSON, with progress only on a terminal', async () => {
  const cwd = temporaryFolder({ 'suite.asm': SUITE });
  const text = await zester(['mutate', 'suite.asm'], { cwd, isTTY: true, env: { NO_COLOR: '1' } });
  expect(text.stdout).toBe(
    [
      'suite.asm:13  scf ; \\x1b[2J',
      '    dropped, unnoticed by 1 test',
      '',
      'Noticed  Survived  Not reached  File',
      '      2         1            0  suite.asm',
      '',
      '1 test fails with no change made, and took no part.',
      '3 mutants: 2 noticed, 1 survived\n',
    ].join('\n'),
  );
  expect(text.stderr).toContain('Tried 3 of 3, 1 survived');

  const { code, stdout, stderr } = await zester(['mutate', 'suite.asm', '--json'], { cwd });
  const report = JSON.parse(stdout);
  expect([code, stderr]).toEqual([0, '']);
  expect(report).toMatchObject({ version: 1, counts: { noticed: 2, survived: 1 }, failingTests: 1 });
  expect(report.mutants[0]).toEqual({
    location: { file: 'suite.asm', line: 12 },
    source: 'inc a',
    kind: 'opposite',
    original: 'inc a',
    mutated: 'dec a',
    expansions: 1,
    tests: [0],
    status: 'noticed',
    noticedBy: 0,
  });
  expect(report.tests[0].name).toBe('counts');
}, 60_000);

test('says why there is nothing to mutate', async () => {
  const cwd = temporaryFolder({ 'suite.asm': SUITE });
  await zester(['build', 'suite.asm', '-o', 'suite.sms'], { cwd });
  for (const [args, message] of [
    [['suite.sms'], 'Mutation needs the source'],
    [['suite.asm', '--only', 'suite'], 'no code to mutate in suite.'],
  ]) {
    expect(await zester(['mutate', ...args], { cwd })).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  }
}, 60_000);
