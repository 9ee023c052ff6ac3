import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { zester } from '../../../support/cli.ts';
import { DOUBLE, routine, SUITE } from '../../../support/small-suites.ts';
import { temporaryFolder, writeFileIn } from '../../../support/temporary-folder.ts';
import { historyFiles, SPOILERS, writeUnusableHistory } from '../../../support/unusable-histories.ts';

function project() {
  const cwd = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': DOUBLE });
  return { cwd, run: (...args: string[]) => zester([...args, '--db', 'runs.db'], { cwd }) };
}

test('an edit that costs cycles in any suite of a folder fails the gate', async () => {
  const { cwd, run } = project();
  writeFileIn(cwd, 'z/suite.asm', SUITE);
  writeFileIn(cwd, 'z/double.asm', DOUBLE);
  await run('test', '.', '--label', 'short');
  writeFileIn(cwd, 'double.asm', routine('ld b, a\n    add a, b'));
  await run('test', '.');
  const { code, stdout } = await run('compare', 'short', '--fail-on-regression', '--diff');
  expect(code).toBe(1);
  expect(stdout).toMatch(/38 → 42 .*doubles A: 4 cycles slower/s);
});

test('--no-history stores nothing', async () => {
  const { cwd, run } = project();
  expect((await run('test', 'suite.asm', '--no-history')).code).toBe(0);
  expect(existsSync(join(cwd, 'runs.db'))).toBe(false);
});

test.each(Object.keys(SPOILERS))('the tests still run when the history is %s', async (how) => {
  const { cwd, run } = project();
  const path = join(cwd, 'runs.db');
  writeUnusableHistory(path, how);
  const before = historyFiles(path);
  const stderr = expect.stringMatching(SPOILERS[how].message);

  const tested = await run('test', 'suite.asm', '--reporter', 'json');
  expect(tested).toMatchObject({ code: 0, stderr });
  expect(JSON.parse(tested.stdout).suites[0].tests).toMatchObject([{ status: 'passed' }]);
  expect(await run('history', '--delete', '1')).toEqual({ code: 2, stdout: '', stderr });
  expect(historyFiles(path)).toEqual(before);
});
