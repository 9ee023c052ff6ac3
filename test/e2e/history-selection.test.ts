import { DOUBLE, SUITE } from '../support/small-suites.ts';
import { SLEEPY_GAME } from '../support/sms-games.ts';
import { test as base, expect, textsOf } from './support/app.ts';
import { interceptCalls } from './support/calls.ts';
import { historyOf } from './support/history.ts';
import { expectSummary } from './support/window.ts';

/** The History view, with runs 1 and 2, of which the second is shown. */
const test = base.extend('twoRuns', async ({ openApp, workspace }) => {
  workspace.write('double.asm', DOUBLE);
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const parts = historyOf(page);
  await parts.footer('Run 1').waitFor();
  const calls = await interceptCalls(page);
  await parts.footer('Run 2 against run 1').click();
  const selected = () => textsOf(parts.runs.and(page.locator('[aria-selected=true]')).locator('strong'));
  return { ...parts, page, calls, selected };
});

test('keys act on the run that was clicked, while it is still loading', async ({ twoRuns }) => {
  const { page, calls, runs, region } = twoRuns;
  const release = calls.hold('history.result');
  await runs.last().click();
  for (const [key, title] of [
    ['l', 'Label run 1'],
    ['d', 'Delete run 1?'],
  ]) {
    await page.keyboard.press(key);
    await textsOf(page.getByRole('dialog').getByRole('heading')).toEqual([title]);
    await page.keyboard.press('Escape');
  }
  await page.keyboard.press('p');
  await textsOf(runs.locator('.title')).toEqual(['Run 2', expect.stringContaining('Run 1 baseline')]);
  await page.keyboard.press('o');
  release();
  await textsOf(region('Past run')).toEqual([expect.stringContaining('This is run 1')]);
  expect(await page.locator(':focus').getAttribute('role'), 'the focus, once History is left').toBe('tree');
});

test('keys see a pin and a label that the list has yet to bring back, even if an older list comes', async ({
  twoRuns,
}) => {
  const { page, calls, runs } = twoRuns;
  await runs.first().waitFor();
  const oldList = calls.delayAnswer('history.list');
  await page.evaluate(() => dispatchEvent(new Event('focus')));
  const deliverOldList = await oldList;
  for (const name of ['history.list', 'history.pin', 'history.label'] as const) calls.hold(name);
  await page.keyboard.press('p');
  await page.keyboard.press('p');
  await expect
    .poll(() => calls.requestsOf('history.pin'))
    .toEqual([
      { id: 2, pinned: true },
      { id: 2, pinned: false },
    ]);

  const label = page.getByRole('textbox', { name: 'Label' });
  await page.keyboard.press('l');
  await label.fill('quicker');
  await page.keyboard.press('Enter');
  deliverOldList();
  await page.evaluate(() => new Promise(requestAnimationFrame));
  await page.keyboard.press('l');
  expect(await label.inputValue()).toBe('quicker');
});

test('a run that cannot be loaded does not stay selected', async ({ twoRuns }) => {
  const { page, calls, runs, selected } = twoRuns;
  calls.refuse('history.result', 'Run 1 is damaged.');
  await runs.last().click();
  await textsOf(page.getByRole('alert')).toEqual(['Run 1 is damaged.']);
  await selected().toEqual(['Run 2']);
});

test('a past run that loads late does not replace a run started since', async ({ twoRuns }) => {
  const { page, calls, runs, footer, selected } = twoRuns;
  const release = calls.hold('history.result');
  await runs.last().click();
  await page.keyboard.press('ControlOrMeta+Enter');
  await footer('Run 3').waitFor();
  release();
  // The history answers in order, so the past run has come by the time that the pin has.
  await page.keyboard.press('p');
  await textsOf(runs.locator('.title')).toContainEqual(expect.stringContaining('baseline'));
  await selected().toEqual(['Run 3']);
});

test('a letter typed in a drop-down list chooses from it, and is no command', async ({ twoRuns }) => {
  const { page } = twoRuns;
  const trend = page.getByLabel('Trend of');
  await trend.selectOption({ label: 'All tests' });
  await trend.press('d');
  await textsOf(trend.locator('option:checked')).toEqual(['double › doubles A']);
  expect(await page.getByRole('dialog').count()).toBe(0);
});

test('selecting a past run that had no tests stays in the History view', async ({ openApp, workspace }) => {
  workspace.write('double.asm', DOUBLE);
  const { page } = await openApp(workspace.write('suite.asm', SLEEPY_GAME));
  const { footer, runs } = historyOf(page);
  await footer('Run 1').waitFor();
  workspace.write('suite.asm', SUITE);
  await expectSummary(page, '1 test passed');
  await footer('Run 2').click();
  await runs.last().click();
  await footer('Past run 1').waitFor();
  expect(await page.getByRole('tab', { name: 'History' }).getAttribute('aria-selected')).toBe('true');
});
