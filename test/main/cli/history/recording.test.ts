import { existsSync, rmSync, symlinkSync } from 'node:fs';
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

test('compare warns when the last run is not of the sources on disk, and answers as before', async () => {
  const { cwd, run } = project();
  await run('test', 'suite.asm');
  await run('test', 'suite.asm');
  const choosing = [['--save-baseline', 'b.json'], ['--baseline', 'b.json'], [], ['1'], ['1', 'last']];
  const naming = [
    ['1', '2'],
    ['2', '--baseline', 'b.json'],
    ['2', '--save-baseline', 'b.json'],
  ];
  async function answers(commands: string[][]) {
    const all = [];
    for (const args of commands) all.push(await run('compare', ...args));
    return all;
  }
  writeFileIn(cwd, 'double.asm', DOUBLE.replaceAll('\n', '\r\n'));
  const fresh = await answers(choosing);
  expect(fresh).toMatchObject(choosing.map(() => ({ code: 0, stderr: '' })));

  writeFileIn(cwd, 'double.asm', routine('add a,, a'));
  const stderr = expect.stringMatching(/^warning: double.asm has changed since run 2, the last of suite.asm/);
  expect(await answers(choosing)).toEqual(fresh.map((answer) => ({ ...answer, stderr })));
  expect(await answers(naming)).toMatchObject(naming.map(() => ({ code: 0, stderr: '' })));

  rmSync(join(cwd, 'suite.asm'));
  expect((await run('compare')).stderr).toContain('suite.asm and 1 other file have changed');
});

test('compare takes no source for changed because its suite was named through a link', async () => {
  const cwd = temporaryFolder({ 'disk/game/suite.asm': SUITE, 'lib/double.asm': DOUBLE });
  symlinkSync(join(cwd, 'disk/game'), join(cwd, 'game'), 'junction');
  const run = (...args: string[]) => zester([...args, '--db', 'runs.db'], { cwd });
  await run('test', 'game/suite.asm', '-I', 'lib');
  await run('test', 'game/suite.asm', '-I', 'lib');
  expect(await run('compare')).toMatchObject({ code: 0, stderr: '' });

  await run('test', 'disk/game/suite.asm', '-I', 'lib');
  rmSync(join(cwd, 'lib/double.asm'));
  expect((await run('compare')).stderr).toContain('double.asm has changed');
});

test('a label that commands would take for another run is stored with a warning', async () => {
  const { run } = project();
  expect(await run('test', 'suite.asm', '--label', '12')).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('"12" cannot name a run, because it means run number 12'),
  });
  expect((await run('history', '--json')).stdout).toContain('"label": "12"');
  expect((await run('history', '--label', '1=last')).stderr).toContain('it means the last run');
  expect((await run('history', '--label', '1=v12')).stderr).toBe('');
});

test('compare sends a path to --suite, unless a run has it as its label', async () => {
  const { run } = project();
  await run('test', 'suite.asm', '--label', 'double.asm');
  await run('test', 'suite.asm');
  expect(await run('compare', '.')).toMatchObject({ code: 2, stderr: expect.stringContaining('--suite') });
  expect(await run('compare', 'double.asm')).toMatchObject({ code: 0, stderr: '' });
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
