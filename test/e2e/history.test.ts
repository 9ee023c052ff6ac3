import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { defaultHistoryPath } from '../../src/main/service/paths.ts';
import { hex } from '../../src/shared/format.ts';
import { zester } from '../support/cli.ts';
import { openHistory } from '../support/history.ts';
import { sampleProgram, sampleResult, sampleRoutine, sampleTest } from '../support/sample-runs.ts';
import { DOUBLE, routine, SUITE } from '../support/small-suites.ts';
import { historyFiles, writeUnusableHistory } from '../support/unusable-histories.ts';
import { expect, test, textsOf } from './support/app.ts';
import { debuggerOf } from './support/debugger.ts';
import { historyOf } from './support/history.ts';

test('an edit shows its saving, and the older run opens as it was', async ({ openApp, workspace }) => {
  const game = workspace.copy('resources/examples/sms-game', 'game');
  const { page } = await openApp(join(game, 'suite.asm'));
  const { region, footer, test, runs, changes } = historyOf(page);
  await footer('Run 1').waitFor();

  await page.getByRole('button', { name: 'Watch', exact: true }).click();
  const edit = (file: string, from: string, to: string) =>
    workspace.write(file, readFileSync(join(workspace.folder, file), 'utf8').replaceAll(from, to));
  // `inc l` takes 4 cycles where `inc hl` takes 6, and score.add has two.
  edit('game/src/score.asm', 'inc hl', 'inc l');
  edit('game/tests/score.test.asm', '$0017', '$0017 ; seventeen');
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await footer('Run 2 against run 1').waitFor();
  await textsOf(test('adds in decimal').getByTitle('Cycles of work since run 1')).toEqual(['-4']);
  expect(await test('repeats a byte').getByTitle('since run').count()).toBe(0);

  await footer('Run 2 against run 1').click();
  const saving = changes.filter({ hasText: 'adds in decimal' });
  await textsOf(saving).toEqual(['adds in decimal score.add 221 → 217 -4 -1.8% -0.02']);
  await textsOf(changes.filter({ hasText: /^\s*score\.add\s/ })).toEqual([
    expect.stringMatching(/^score\.add [\d.]+ → [\d.]+ -4 /),
  ]);
  await saving.click();
  await textsOf(region('Source changes').locator('tr[data-tone] .text')).toEqual([
    'inc hl',
    'inc l',
    'inc hl',
    'inc l',
    'ld de, $0017',
    'ld de, $0017 ; seventeen',
  ]);
  await region('Trend')
    .getByRole('img', { name: 'adds in decimal over 2 runs, from 221 to 217 cycles' })
    .waitFor();

  await runs.filter({ hasText: 'Run 1' }).dblclick();
  await textsOf(region('Past run')).toEqual([expect.stringContaining('This is run 1')]);
  await textsOf(test('adds in decimal')).toEqual(['adds in decimal 221']);
  await page.getByText('A past run’s output is not kept').waitFor();
  const source = page.locator('.cm-content');
  await textsOf(source).toEqual([expect.stringContaining('ld de, $0017 call score.add')]);

  // It is the older program that is stepped: `inc hl` takes 6 cycles.
  const { press, standsAt, registers, cost } = debuggerOf(page);
  await standsAt('setScore $00, $00, $25');
  await page.keyboard.press('F11');
  await standsAt('ld a, low');
  await press('F11', 14);
  await standsAt('inc hl');
  await registers('af').toEqual([expect.stringMatching(/^\$42/)]);
  const score = parseInt((await page.locator('[data-register=hl] .value').innerText()).slice(1), 16);
  await press('F11');
  await cost().toEqual(['+6 cycles']);
  await registers('hl').toEqual([hex(score + 1, 16)]);
  await press('Alt+F11');
  await standsAt('inc hl');
  await registers('hl').toEqual([hex(score, 16)]);

  await page.getByRole('button', { name: 'Back to the latest' }).click();
  await textsOf(source).toEqual([expect.stringContaining('ld de, $0017 ; seventeen')]);
});

test('the routine that changed most has its diff and its trend shown', async ({ openApp, workspace }) => {
  workspace.write('double.asm', DOUBLE);
  const suitePath = workspace.write('suite.asm', SUITE);
  const history = openHistory(defaultHistoryPath(workspace.dataFolder));
  for (const times of [3, 2, 1]) {
    const at = (file: string) => ({ location: { file, line: 1 } });
    const routines = [
      sampleRoutine('small', 10 + times, at('b.asm')),
      sampleRoutine('large', 100 * times, at('a.asm')),
    ];
    const program = sampleProgram({ 'a.asm': `large:\n  ld b, ${times}\n`, 'b.asm': 'small:\n  ret\n' });
    history.saveRun({ suitePath, program, result: sampleResult([sampleTest('a', 5)], routines) });
  }
  const { page } = await openApp(suitePath);
  const { region, footer, runs, changes } = historyOf(page);
  const diff = () => textsOf(region('Source changes'));
  await footer('Run 4').click();
  await runs.filter({ hasText: 'Run 3' }).click();

  await textsOf(changes.nth(2)).toEqual(['large 200 → 100 -100 -50.0% -0.44 -100']);
  await diff().toEqual(['Changes to large All files a.asm 1 1 large: 2 − ld b, 2 2 + ld b, 1']);
  await region('Trend').getByRole('img', { name: 'large over 3 runs, from 300 to 100 cycles' }).waitFor();
  await changes.nth(3).click();
  await diff().toEqual([expect.stringMatching(/^Changes outside small.*ld b, 1$/)]);

  await region('Trend').getByRole('img', { name: 'small over 3 runs' }).waitFor();
  await page.locator('.u-over').click({ position: { x: 3, y: 20 } });
  await footer('Past run 1').waitFor();
  await page.getByLabel('Trend of').selectOption({ label: 'All tests' });
  await region('Trend').getByRole('img', { name: 'All tests over 4 runs' }).waitFor();
});

test('runs of the window and the terminal are labelled, pinned, deleted and pruned', async ({
  openApp,
  workspace,
}) => {
  const hostile = '<img src=x onerror=alert(1)>';
  const suite = workspace.write('suite.asm', SUITE.replace('doubles A', hostile));
  workspace.write('double.asm', routine(`inc a ; ${hostile}`));
  const { page } = await openApp(suite);
  const { region, goTo, footer, test, runs, changes } = historyOf(page);
  const terminal = (...args: string[]) => zester([...args, '--db', defaultHistoryPath(workspace.dataFolder)]);
  const listed = () => textsOf(runs.locator('.title'));
  await footer('Run 1').waitFor();
  workspace.write('double.asm', DOUBLE);
  await textsOf(test(hostile).getByTitle('since run 1')).toEqual(['fixed']);

  for (const label of ['third', hostile]) await terminal('test', suite, '--label', label);
  await goTo('History');
  await listed().toEqual([`Run 4 ${hostile}`, 'Run 3 third', 'Run 2', 'Run 1 compared']);
  await textsOf(changes.nth(2)).toEqual([expect.stringContaining(hostile)]);
  await textsOf(region('Source changes')).toEqual([expect.stringContaining(hostile)]);
  expect(await page.locator('img[src="x"]').count()).toBe(0);

  await runs.nth(1).click();
  await page.keyboard.press('End');
  await footer('Past run 1').waitFor();
  await page.keyboard.press('l');
  await page.getByRole('textbox', { name: 'Label' }).fill('broken');
  await page.keyboard.press('Enter');
  await page.keyboard.press('p');
  await listed().toContain('Run 1 broken baseline');
  expect(await page.getByRole('button', { name: 'Delete the selected run' }).isDisabled()).toBe(true);

  await runs.nth(0).click();
  await footer('Past run 4 against run 1').waitFor();
  await runs.nth(2).click({ modifiers: ['Shift'] });
  await footer('Past run 4 against run 2').waitFor();
  await page.getByLabel('Compare with').selectOption('previous');
  await footer('Past run 4 against run 3').waitFor();

  await page.getByRole('button', { name: 'Delete the selected run' }).click();
  await page.getByRole('button', { name: 'Delete', exact: true }).click();
  await listed().toEqual(['Run 3 third', 'Run 2', 'Run 1 broken baseline compared']);
  await page.getByRole('button', { name: 'Prune old runs' }).click();
  await page.getByLabel('Keep the last').fill('1');
  await page.getByRole('button', { name: 'Delete 1 run' }).click();
  await listed().toEqual(['Run 3 third', 'Run 1 broken baseline compared']);
  expect(JSON.parse((await terminal('history', '--json')).stdout).runs).toMatchObject([
    { id: 3 },
    { id: 1, label: 'broken', baseline: true },
  ]);
});

test('with a damaged history the tests run, and moving it away starts a new one', async ({
  openApp,
  workspace,
}) => {
  const path = defaultHistoryPath(workspace.dataFolder);
  writeUnusableHistory(path, 'cut short');
  const before = historyFiles(path);
  workspace.write('double.asm', DOUBLE);
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const { footer, runs } = historyOf(page);

  await footer('This run was not stored').click();
  await page.getByText(/is damaged .* Move it away/).waitFor();
  await textsOf(page.getByRole('status')).toEqual(['1 test passed']);
  expect(historyFiles(path)).toEqual(before);

  rmSync(path);
  await page.keyboard.press('ControlOrMeta+Enter');
  await textsOf(runs).toEqual([expect.stringContaining('Run 1')]);
});
