import { readFileSync } from 'node:fs';
import type { Locator, Page } from 'playwright-core';
import { SLEEPY_GAME } from '../support/sms-games.ts';
import { lineOf, section, suiteSource } from '../support/suites.ts';
import { expect, test, textsOf } from './support/app.ts';
import { interceptCalls } from './support/calls.ts';
import { testRow } from './support/window.ts';

const SUITE =
  '.macro wait\n ld b, \\1\n call delay\n.endm\n' +
  suiteSource(
    'describe "delay"\nit "is <b>short</b>"\nwait 1\nit "is long"\nwait 20\nwait 100',
    section('delay', 'delay:\n djnz delay\n ret z ; either way\n ret') + section('spare', 'spare:\n ret'),
  )
    .replace('wait 1\n', 'xor a\nwait 1\n')
    .replace('wait 20', 'or 1\nwait 20');

function partsOf(page: Page) {
  const rows = (table: string): Locator => page.getByRole('table', { name: table }).locator('tbody tr');
  return {
    rows,
    goTo: (name: string) => page.getByRole('tab', { name, exact: true }).click(),
    legend: page.getByRole('list', { name: 'Scanlines in this frame' }).getByRole('listitem'),
    sourceBar: page.getByRole('group', { name: 'Source', exact: true }),
  };
}

test('costs a suite, shows its coverage, and goes from a max to that call', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const { rows, goTo, legend, sourceBar } = partsOf(page);
  await goTo('Profile');
  await textsOf(rows('Routines')).toEqual(['delay 3 19 533 1,310 1,599 1,599 4 8.2% 4.7%']);
  await page.getByTitle('121 hits, 1,558 cycles').first().waitFor();

  await page.getByLabel('Scope').selectOption('Selected test');
  await textsOf(rows('Routines')).toEqual(['delay 1 19 19 19 19 19 4 0.1% <0.1%']);
  await page.getByLabel('Scope').selectOption('Whole run');
  await page.getByLabel('Unit').selectOption('Scanlines');
  await goTo('Macros');
  await textsOf(rows('Macros')).toEqual(['wait 3 0.19 2.44 5.85 0.32 7.33 5 8.4% 4.8%']);
  await rows('Macros').getByText('wait').click();
  await textsOf(legend).toContain('delay 6.9');

  await page.getByRole('button', { name: 'Fit the frame' }).click();
  await page.getByRole('img', { name: /^Frame \d+: [89] lines of 228 cycles/ }).waitFor();

  const download = page.waitForEvent('download');
  await page.getByRole('button', { name: 'CSV' }).click();
  expect((await download).suggestedFilename()).toBe('suite.csv');
  expect(readFileSync(await (await download).path(), 'utf8')).toContain('macro,wait,3,0,43,557,1334,');

  await goTo('Coverage');
  await textsOf(rows('Coverage').last()).toEqual(['suite.asm 5 of 6 83.3% 4 of 4 100%']);
  await rows('Coverage').last().click();
  const reaching = page.getByRole('region', { name: 'Tests that reach the line' });
  await textsOf(reaching).toEqual([`Line ${lineOf(SUITE, 'spare:') + 1}: Never ran`]);
  await page.getByTitle('Ran 3 times, taken 1').click();
  await textsOf(reaching.getByRole('button')).toEqual(['is <b>short</b> delay', 'is long delay']);

  await goTo('Routines');
  await page.getByTitle('Debug the slowest call').click();
  await textsOf(page.getByRole('treeitem', { selected: true })).toEqual([expect.stringContaining('is long')]);
  await textsOf(sourceBar).toEqual([expect.stringMatching(`suite.asm ?:${lineOf(SUITE, 'djnz')}`)]);
});

test('opens a program with no tests in its profile, for as many frames as asked', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('game.asm', SLEEPY_GAME));
  const { rows, legend, sourceBar } = partsOf(page);
  const work = rows('Routines').filter({ hasText: 'work' });
  await textsOf(work).toEqual(['work 600 1,312 1,312 1,312 787,200 787,200 5 8.2% 4.8%']);

  await page.getByRole('spinbutton', { name: 'Frames' }).fill('5');
  await page.keyboard.press('Enter');
  await textsOf(work).toEqual([expect.stringMatching(/^work 5 /)]);
  await page.getByRole('spinbutton', { name: 'Frame', exact: true }).fill('0');
  await page.keyboard.press('Enter');
  await page.getByRole('button', { name: 'Show the next frame' }).click();
  const raster = page.getByRole('img', { name: 'Frame 1: 262 lines of 228 cycles' });
  await raster.waitFor();
  await textsOf(legend).toEqual(['work 5.8', 'vblank 0.2', '(interrupt) 0.1', '(idle) 256.0']);

  const { width, height } = (await raster.boundingBox())!;
  // A game's raster starts at VBlank, so its fifth row is line 196.
  const position = { x: width / 2, y: (height * 4.5) / 262 };
  await raster.hover({ position });
  await page.getByText('(interrupt) › vblank › work').waitFor();
  await raster.click({ position });
  await textsOf(sourceBar).toEqual([expect.stringMatching(`game.asm ?:${lineOf(SLEEPY_GAME, 'djnz')}`)]);
});

test('ranks by work, and shows waiting apart in the table, the gutter and the raster', async ({
  openApp,
  workspace,
}) => {
  const source = suiteSource(
    'describe "frame"\nit "draws after a wait"\ncall waitForLine\ncall draw\nhalt',
    section('wait', 'waitForLine:\n in a, ($7e)\n cp 100\n jr nz, waitForLine\n ret') +
      section('draw', 'draw:\n ld b, 0\n-: djnz -\n ret'),
  );
  const { page } = await openApp(workspace.write('suite.asm', source));
  const { rows, goTo, legend } = partsOf(page);
  await goTo('Profile');
  await textsOf(rows('Routines')).toEqual([
    'draw 1 3,340 3,340 3,340 3,340 3,340 5 20.9% 12.1%',
    expect.stringMatching(/^waitForLine 1 10 10 10 10 10 [\d,]{5,} 7 <0.1% <0.1%$/),
  ]);
  await page.getByRole('button', { name: 'Idle', exact: true }).click();
  await textsOf(rows('Routines').first()).toEqual([expect.stringContaining('waitForLine')]);
  await textsOf(page.getByTitle(/of them idle$/).filter({ hasText: 'idle' })).toEqual([
    '4 + idle',
    'idle',
    'idle',
    'idle',
  ]);

  await rows('Routines').getByText('draw').click();
  await textsOf(legend.first()).toEqual(['draw 14.6']);
  await textsOf(legend.last()).toEqual([expect.stringMatching(/^\(idle\) \d+/)]);
});

test('the debugger opens a game only once the Tests view is in front, and then keeps it', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('game.asm', SLEEPY_GAME));
  const { goTo, legend } = partsOf(page);
  await legend.first().waitFor();
  const calls = await interceptCalls(page);
  await legend.first().waitFor();
  expect(calls.requestsOf('debug.open')).toEqual([]);

  for (const view of ['Tests', 'Profile', 'Tests']) {
    await goTo(view);
    await (view === 'Tests' ? page.locator('[data-register=hl]') : legend.first()).waitFor();
  }
  expect(calls.requestsOf('debug.open')).toMatchObject([{ target: { frames: 600 } }]);
});

test('a click on the raster debugs the test that is drawn, while the next one loads', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const calls = await interceptCalls(page);
  await testRow(page, 'is long').click();
  await partsOf(page).goTo('Profile');
  await page.getByRole('button', { name: 'Fit the frame' }).click();
  const raster = page.getByRole('img', { name: /^Frame \d+: [89] lines/ });
  await raster.waitFor();

  calls.hold('profile.raster');
  await testRow(page, 'is <b>short</b>').click();
  await textsOf(page.getByRole('group', { name: 'Frame picker' })).toEqual([
    expect.stringContaining('short'),
  ]);
  await raster.click();
  await textsOf(page.getByRole('treeitem', { selected: true })).toEqual([expect.stringContaining('is long')]);
});

test('coverage, and the tests that reach a line, say why they failed and can be tried again', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const { rows, goTo } = partsOf(page);
  const calls = await interceptCalls(page);
  const allowCoverage = calls.refuse('profile.coverage', 'Out of memory.');
  const allowTests = calls.refuse('profile.testsReaching', 'No thread.');
  await goTo('Profile');
  await goTo('Coverage');
  const table = page.getByRole('region', { name: 'Profile' });
  await textsOf(table).toEqual([expect.stringContaining('Could not load the coverage Out of memory.')]);
  allowCoverage();
  await table.getByRole('button', { name: 'Try again' }).click();

  await rows('Coverage').last().click();
  await page.getByTitle('Ran 3 times, taken 1').click();
  const reaching = page.getByRole('region', { name: 'Tests that reach the line' });
  await textsOf(reaching).toEqual([expect.stringContaining('No thread.')]);
  allowTests();
  await reaching.getByRole('button', { name: 'Try again' }).click();
  await textsOf(reaching.getByRole('button')).toEqual(['is <b>short</b> delay', 'is long delay']);
});

test('a game’s screen that cannot be drawn says why', async ({ openApp, workspace }) => {
  const { page } = await openApp(workspace.write('game.asm', SLEEPY_GAME));
  const screen = page.getByRole('img', { name: 'The program’s screen in frame' });
  const calls = await interceptCalls(page);
  await screen.waitFor();
  const allow = calls.refuse('profile.screen', 'Out of memory.');
  await page.keyboard.press('ControlOrMeta+Enter');
  await textsOf(page.getByRole('region', { name: 'Test list' })).toEqual([
    expect.stringContaining('Could not load the screen Out of memory.'),
  ]);
  allow();
  await page.getByRole('button', { name: 'Try again' }).click();
  await screen.waitFor();
});
