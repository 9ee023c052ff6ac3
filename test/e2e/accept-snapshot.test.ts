import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { firstPixelOf, GREEN, RED, snapshotSuite } from '../support/snapshot-suite.ts';
import { expect, test, textsOf } from './support/app.ts';
import { historyOf } from './support/history.ts';
import { expectSummary, runCommand, testRow } from './support/window.ts';

test('a new picture is accepted by button or palette, but not from a past run', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('suite.asm', snapshotSuite(RED)));
  const { footer, runs, region } = historyOf(page);
  const file = join(workspace.folder, 'snapshots/title.png');
  const offer = page.getByRole('group', { name: 'Snapshot' });
  async function expectInPalette(titles: string[]) {
    await page.keyboard.press('ControlOrMeta+K');
    await page.getByRole('combobox', { name: 'Command' }).fill('accept');
    await textsOf(page.getByRole('dialog').getByRole('option')).toEqual(titles);
    await page.keyboard.press('Escape');
  }

  await textsOf(offer).toEqual(['Accept the new picture Writes snapshots/title.png']);
  await testRow(page, 'test 1').click();
  await expectInPalette([]);
  await testRow(page, 'test 0').click();
  expect(existsSync(file)).toBe(false);
  await offer.getByRole('button').click();
  await expectSummary(page, '1 of 2 tests failed');
  await textsOf(page.getByRole('alert')).toEqual([`Wrote ${file}`]);
  expect(firstPixelOf(file)).toBe(RED.rgba);

  await page.getByRole('button', { name: 'Watch', exact: true }).click();
  workspace.write('suite.asm', snapshotSuite(GREEN));
  await page.keyboard.press('ControlOrMeta+Enter');
  await expectSummary(page, '2 of 2 tests failed');
  const topOf = async (name: string) => (await page.getByRole('img', { name }).boundingBox())!.y;
  await expect.poll(async () => (await topOf('Actual picture')) - (await topOf('Expected picture'))).toBe(0);
  await expectInPalette(['Accept the new picture: write snapshots/title.png']);
  await runCommand(page, 'accept');
  await expectSummary(page, '1 of 2 tests failed');
  expect(firstPixelOf(file)).toBe(GREEN.rgba);

  await footer('Run').click();
  await runs.filter({ hasText: 'Run 1' }).dblclick();
  await region('Past run').waitFor();
  await page.getByRole('img', { name: 'Actual picture' }).waitFor();
  expect(await offer.count()).toBe(0);
  await expectInPalette([]);
});
