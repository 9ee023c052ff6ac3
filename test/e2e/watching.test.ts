import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { routine, SUITE } from '../support/small-suites.ts';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { LAUNCHER, runZester } from './support/launcher.ts';
import { drawTree, expectSummary, fails, passes, suiteOf, testRow } from './support/window.ts';

test('saves of every kind rerun: our selection follows the failures, and the user’s stays', async ({
  openApp,
  workspace,
}) => {
  const path = workspace.write('suite.asm', suiteOf('describe "d"', '.include "tests.inc"'));
  const save = (...tests: string[]) => workspace.write('tests.inc', tests.join('\n'));
  const included = save(passes('a'), fails('b'), fails('c'));
  const { page } = await openApp(path);
  const expectTree = (...rows: string[]) =>
    expect.poll(() => drawTree(page)).toEqual(['v d', ...rows.map((row) => `  ${row}`)]);
  await expectTree('passed a', 'failed b <=', 'failed c');

  renameSync(workspace.write('tests.inc~', [passes('a'), passes('b'), fails('c')].join('\n')), included);
  await expectTree('passed a', 'passed b', 'failed c <=');

  await testRow(page, 'a').click();
  save(fails('c'), 'it "half writ');
  await expectSummary(page, 'Could not run');
  save(passes('overtaken'), passes('a'));
  save(fails('c'), passes('b'), passes('a'));
  await expectTree('failed c', 'passed b', 'passed a <=');

  const suite = readFileSync(path);
  rmSync(path);
  await expect.poll(() => page.getByRole('region', { name: 'Errors' }).innerText()).toContain('no such file');
  save(passes('b'), fails('c'));
  workspace.write('suite.asm', suite);
  await expectTree('passed b', 'failed c <=');

  // Whether the overtaken save got a run of its own is a matter of timing.
  const storedRuns = () =>
    JSON.parse(runZester(['history', '--json'], workspace).stdout)
      .runs.map(({ passed, failed }) => `${passed}/${passed + failed}`)
      .join(' ');
  await expect.poll(storedRuns).toMatch(/^1\/2 2\/3 (2\/2 )?2\/3 1\/3$/);
});

test('a project’s build command waits for consent, and again once it has changed', async ({
  openApp,
  workspace,
}) => {
  workspace.write('suite.asm', SUITE);
  workspace.write('generated.inc', '.db 1');
  workspace.write('double.asm', routine('inc a'));
  workspace.write(
    'make.cjs',
    `require('fs').appendFileSync('builds.log', process.argv[2] + ' ');
     require('fs').writeFileSync('generated.inc', '.db 1');
     require('child_process').execFileSync(process.execPath, ${JSON.stringify([LAUNCHER, 'build', 'suite.asm', '-o', 'tests.sms'])});`,
  );
  const log = join(workspace.folder, 'builds.log');
  const builds = () => (existsSync(log) ? readFileSync(log, 'utf8').trim() : 'none');
  function setCommand(argument: string) {
    const command = `"${process.execPath}" make.cjs ${argument}`;
    workspace.write('zester.json', JSON.stringify({ build: { command, rom: 'tests.sms' } }));
    return command;
  }

  const command = setCommand('first');
  const { page } = await openApp(workspace.folder);
  const shownCommand = textsOf(page.locator('pre.command'));
  await shownCommand.toEqual([command]);
  await expectSummary(page, 'Waiting for your consent');
  expect(await accessibilityProblems(page)).toEqual([]);
  expect(builds()).toBe('none');

  await page.getByRole('button', { name: 'Allow and run' }).click();
  await expectSummary(page, '1 of 1 test failed');
  workspace.write('double.asm', routine('add a, a'));
  await expectSummary(page, '1 test passed');
  expect(builds()).toBe('first first');

  await shownCommand.toEqual([setCommand('second')]);
  expect(builds()).toBe('first first');
});
