import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { defaultHistoryPath } from '../../src/main/service/paths.ts';
import { zester } from '../support/cli.ts';
import { DOUBLE, routine, SUITE } from '../support/small-suites.ts';
import { historyFiles, writeUnusableHistory } from '../support/unusable-histories.ts';
import { expect, test } from './support/app.ts';

/** Polls the text of everything that matches, each with its white space made single. */
const textsOf = (locator: Locator) =>
  expect.poll(async () => (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim()));

function partsOf(page: Page) {
  const region = (name: string) => page.getByRole('region', { name, exact: true });
  return {
    region,
    goTo: (name: string) => page.getByRole('tab', { name, exact: true }).click(),
    footer: (name: string) => region('Test list').getByRole('button', { name }),
    test: (name: string) => page.getByRole('treeitem').filter({ hasText: name }),
    runs: page.getByRole('listbox', { name: 'Runs' }).getByRole('option'),
    changes: page.getByRole('table', { name: 'Changes' }).getByRole('row'),
  };
}

test('an edit shows its saving, and the older run opens as it was', async ({ openApp, workspace }) => {
  const game = workspace.copy('resources/examples/sms-game', 'game');
  const { page } = await openApp(join(game, 'suite.asm'));
  const { region, footer, test, runs, changes } = partsOf(page);
  await footer('Run 1').waitFor();

  // `inc l` takes 4 cycles where `inc hl` takes 6, and score.add has two.
  const source = readFileSync(join(game, 'src/score.asm'), 'utf8');
  workspace.write('game/src/score.asm', source.replaceAll('inc hl', 'inc l'));
  await footer('Run 2 against run 1').waitFor();
  await textsOf(test('adds in decimal').getByTitle('Cycles since run 1')).toEqual(['-4']);
  expect(await test('repeats a byte').getByTitle('since run').count()).toBe(0);

  await footer('Run 2 against run 1').click();
  await textsOf(changes.nth(2)).toEqual([expect.stringMatching(/^adds in decimal score\.add 221 → 217 -4 /)]);
  await textsOf(region('Source changes').locator('tr[data-tone] .text')).toEqual([
    'inc hl',
    'inc l',
    'inc hl',
    'inc l',
  ]);
  await region('Trend').getByRole('img', { name: 'All tests over 2 runs' }).waitFor();

  await test('adds in decimal').click();
  await runs.filter({ hasText: 'Run 1' }).dblclick();
  await textsOf(region('Past run')).toEqual([expect.stringContaining('This is run 1')]);
  await textsOf(test('adds in decimal')).toEqual(['adds in decimal 221']);

  await page.getByRole('button', { name: 'Back to the latest' }).click();
  await footer('Run 2 against run 1').waitFor();
});

test('runs of the window and the terminal are labelled, pinned, deleted and pruned', async ({
  openApp,
  workspace,
}) => {
  const hostile = '<img src=x onerror=alert(1)>';
  const suite = workspace.write('suite.asm', SUITE.replace('doubles A', hostile));
  workspace.write('double.asm', routine(`inc a ; ${hostile}`));
  const { page } = await openApp(suite);
  const { region, goTo, footer, test, runs, changes } = partsOf(page);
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
  const { footer, runs } = partsOf(page);

  await footer('This run was not stored').click();
  await page.getByText(/is damaged .* Move it away/).waitFor();
  await textsOf(page.getByRole('status')).toEqual(['1 test passed']);
  expect(historyFiles(path)).toEqual(before);

  rmSync(path);
  await page.keyboard.press('ControlOrMeta+Enter');
  await textsOf(runs).toEqual([expect.stringContaining('Run 1')]);
});
