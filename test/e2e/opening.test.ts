import { rmSync } from 'node:fs';
import { expect, test } from './support/app.ts';
import { expectSummary, suiteOf } from './support/window.ts';

const HALT = 0x76;
const PASSING = suiteOf('describe "d"', 'it "passes"', 'nop');

test('a suite and a bare ROM are opened from the dialog, and then stand among the recent ones', async ({
  openApp,
  workspace,
}) => {
  const path = workspace.write('game/tests.asm', PASSING);
  const rom = workspace.write('bare.sms', new Uint8Array(0x8000).fill(HALT));
  const { page } = await openApp();
  await page.getByRole('button', { name: 'Open a suite' }).click();
  const field = page.getByRole('combobox', { name: 'File or folder' });

  await field.fill('no/such.asm');
  await field.press('Enter');
  await expect.poll(() => page.getByRole('dialog').getByRole('alert').innerText()).toContain('such.asm');

  await field.fill('gam');
  await page.getByRole('option', { name: 'game' }).waitFor();
  await field.press('Enter');
  await page.getByRole('option', { name: 'tests.asm' }).click();
  await expectSummary(page, '1 test passed');
  expect(await page.title()).toBe('tests.asm – Zester');

  await page.keyboard.press('ControlOrMeta+O');
  await field.fill(rom);
  await field.press('Enter');
  await expectSummary(page, 'Ran 600 frames');
  await page.getByText('needs its .sym beside it').waitFor();

  rmSync(path);
  await page.getByRole('button', { name: 'Close suite' }).click();
  await page.getByRole('button', { name: /tests\.asm.*Moved or deleted/ }).click();
  await expect.poll(() => page.getByRole('alert').innerText()).toContain('tests.asm');

  workspace.write('game/tests.asm', PASSING);
  await page.getByRole('button', { name: /tests\.asm/ }).click();
  await page.getByRole('tab', { name: 'Tests', selected: true }).waitFor();
});

test('a dropped folder is opened with the files that its suite includes', async ({ openApp, workspace }) => {
  workspace.write('game/lib/tests.inc', 'describe "d"\nit "passes"\nnop\n');
  workspace.write('game/suite.asm', suiteOf('.include "lib/tests.inc"'));
  const { page } = await openApp();
  await page.getByRole('button', { name: 'Open a suite' }).waitFor();

  const devtools = await page.context().newCDPSession(page);
  const drag = {
    x: 600,
    y: 300,
    data: { items: [], files: [`${workspace.folder}/game`], dragOperationsMask: 1 },
  };
  await devtools.send('Input.dispatchDragEvent', { type: 'dragEnter', ...drag });
  await devtools.send('Input.dispatchDragEvent', { type: 'dragOver', ...drag });
  await page.getByText('Drop to open').waitFor();
  await devtools.send('Input.dispatchDragEvent', { type: 'drop', ...drag });

  await expectSummary(page, '1 test passed');
  expect(await page.getByRole('alert').innerText()).toContain('a copy of what you dropped');
});
