import { readFileSync } from 'node:fs';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { debuggerOf } from './support/debugger.ts';
import { suiteOf } from './support/window.ts';

const ROUNDS = 12_000;
const SUITE = suiteOf(
  'it "counts down"',
  `ld de, ${ROUNDS}`,
  'tick: dec de',
  'ld a, d',
  'or e',
  'jr nz, tick',
  'nop',
);

test('a long log says how many lines it dropped, and is saved whole', async ({ openApp, workspace }) => {
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const { standsAt, press } = debuggerOf(page);
  const panel = page.getByRole('tabpanel', { name: 'Log' });
  const status = () => textsOf(panel.getByRole('status'));
  const overflowed = ['Showing 1,000 of 12,000 lines: 11,000 dropped. Save the log to get them all.'];
  await standsAt(`ld de, ${ROUNDS}`);
  await page.keyboard.press('Alt+KeyB');
  await page.getByLabel('Label', { exact: true }).fill('tick');
  await page.getByLabel('Log instead').fill('DE is {de:d}');
  await page.keyboard.press('Enter');
  await page.getByLabel('Enable tick').waitFor();

  await press('F10', 2);
  await status().toEqual(['1 line']);
  await press('F5');
  await status().toEqual(overflowed);
  expect(await panel.getByRole('listitem').count()).toBe(1000);

  // Passing some of the dropped lines again brings them into view, and does not count them twice.
  await press('Alt+F6', 4);
  await textsOf(panel.getByRole('listitem').last()).toEqual([expect.stringMatching(/DE is \d\d?$/)]);
  await status().toEqual(overflowed);

  const download = page.waitForEvent('download');
  await panel.getByRole('button', { name: 'Save' }).click();
  expect((await download).suggestedFilename()).toBe('suite.log');
  const rows = readFileSync(await (await download).path(), 'utf8').split('\n');
  expect(rows.map((row) => row.split('\t')[1])).toEqual([
    ...Array.from({ length: ROUNDS }, (_, index) => `DE is ${ROUNDS - index}`),
    undefined,
  ]);
  expect(rows.slice(0, 2)).toEqual(['10\tDE is 12000', '36\tDE is 11999']);

  await panel.getByRole('button', { name: 'Clear' }).click();
  await panel.getByText('Nothing logged yet').waitFor();
  await press('Alt+F6');
  await status().toEqual([expect.stringMatching(/^\d lines$/)]);
  expect(await accessibilityProblems(page)).toEqual([]);
});
