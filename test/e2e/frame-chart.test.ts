import type { Page } from 'playwright-core';
import { gameSource } from '../support/sms-games.ts';
import { lineOf } from '../support/suites.ts';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { interceptCalls } from './support/calls.ts';
import { blamedRoutines, clickFrame, dragFrames, frameChart } from './support/frame-chart.ts';

/**
 * It loads with the display off through frames 0 and 1, and then counts its updates. The 20th sets off `explode`, which
 * takes more than a frame, and the 40th sets off `flash`, which takes 14.6 lines and turns the backdrop white.
 */
const GAME = gameSource(
  `  call unpack
  ld a, $24 ; the left column shows the backdrop
  out ($bf), a
  ld a, $80
  out ($bf), a
  ld a, $60
  out ($bf), a
  ld a, $81
  out ($bf), a
  ld de, 0
  in a, ($bf)
  ei
  jp loop
loop:
  halt
  call update
  jr loop`,
  `unpack:
  ld bc, 6500
-: dec bc
  ld a, b
  or c
  jr nz, -
  ret
update:
  inc de
  ld a, d
  or a
  ret nz
  ld a, e
  cp 20
  call z, explode
  ld a, e
  cp 40
  call z, flash
  ret
explode:
  ld hl, 3000 ; explode starts
-: dec hl
  ld a, h
  or l
  jr nz, -
  ret
flash:
  ld a, $10 ; flash starts
  out ($bf), a
  ld a, $c0
  out ($bf), a
  ld a, $3f
  out ($be), a
  ld b, 251
-: djnz -
  ret
.org $38
onFrame:
  in a, ($bf)
  ei
  ret`,
);
const DROPPED = 22;
const FLASHED = 43;

function partsOf(page: Page) {
  const chart = frameChart(page);
  return {
    chart,
    controls: page.getByRole('group', { name: 'Frame chart controls' }),
    routines: page.getByRole('table', { name: 'Routines', exact: true }).locator('tbody tr'),
    expectFrame: (frame: number) => expect.poll(() => chart.getAttribute('aria-valuenow')).toBe(`${frame}`),
    expectSourceAt: (text: string) =>
      textsOf(page.getByRole('group', { name: 'Source', exact: true })).toEqual([
        expect.stringMatching(`game.asm ?:${lineOf(GAME, text)}$`),
      ]),
  };
}

async function runFor(page: Page, frames: number) {
  await page.getByRole('spinbutton', { name: 'Frames' }).fill(`${frames}`);
  await page.getByRole('button', { name: 'Apply' }).click();
}

async function openSixtyFrames(page: Page) {
  await runFor(page, 61);
  await page.getByRole('heading', { name: '60 frames' }).waitFor();
}

test('opens on the dropped frame, names its routine, and leads to the source and the debugger', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('game.asm', GAME));
  const { chart, controls, routines, expectFrame, expectSourceAt } = partsOf(page);
  await textsOf(controls).toEqual([
    expect.stringMatching(/^599 frames 1 dropped 2 loading .* worst 261.0 lines/),
  ]);
  // The frame interrupt comes one line into VBlank, and the CPU is halted until then.
  expect(await chart.getAttribute('aria-valuetext')).toBe(`Frame ${DROPPED}: 261.0 of 262 lines, dropped`);
  await textsOf(blamedRoutines(page).first()).toEqual([expect.stringMatching(/^explode 260\.\d 0\.0$/)]);
  await expectSourceAt('explode:');
  await page.getByRole('img', { name: `Frame ${DROPPED}: 262 lines` }).waitFor();
  await textsOf(page.getByRole('list', { name: 'Scanline scale' }).getByRole('listitem').first()).toEqual([
    '192',
  ]);
  await textsOf(routines.filter({ hasText: 'loop' })).toEqual([expect.stringMatching(/ spans frames$/)]);

  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    expect(await accessibilityProblems(page)).toEqual([]);
  }

  // At 600 frames a bar is thinner than the pointer's aim, so a click beside the dropped one still takes it.
  await chart.press('End');
  await expectFrame(598);
  await clickFrame(page, DROPPED + 2);
  await expectFrame(DROPPED);

  await page.getByRole('button', { name: 'Debug explode in this frame' }).click();
  await expect
    .poll(() => page.getByRole('slider', { name: 'Moment' }).getAttribute('aria-valuetext'))
    .toContain(`frame ${DROPPED}, line 193`);
  await expectSourceAt('explode starts');
});

test('a click shows that frame’s own picture, raster and routines, and they outlast a visit to the debugger', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('game.asm', GAME));
  const { expectFrame, expectSourceAt } = partsOf(page);
  const cornerOf = (frame: number) =>
    page
      .getByRole('img', { name: `The program’s screen in frame ${frame}`, exact: true })
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => canvas.getContext('2d')!.getImageData(0, 0, 1, 1).data.join());
  await openSixtyFrames(page);

  await clickFrame(page, 50);
  expect(await cornerOf(50)).toBe('255,255,255,255');
  await page.getByText('No routine took more here than in a typical frame.').waitFor();
  await clickFrame(page, 10);
  expect(await cornerOf(10)).toBe('0,0,0,255');

  await clickFrame(page, FLASHED);
  await textsOf(blamedRoutines(page).first()).toEqual(['flash 14.6 0.0']);
  await textsOf(
    page.getByRole('list', { name: 'Scanlines in this frame' }).getByRole('listitem').first(),
  ).toEqual(['flash 14.6']);
  await expectSourceAt('flash:');
  await page.keyboard.press('Alt+Shift+G');
  await expectSourceAt('flash starts');
  await page.getByRole('tab', { name: 'Profile' }).click();
  await expectFrame(FLASHED);
});

test('the tables, the flame graph and the gutters answer for a dragged range', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('game.asm', GAME));
  const { controls, routines, expectFrame } = partsOf(page);
  await openSixtyFrames(page);
  await dragFrames(page, 49, 40);
  await textsOf(controls).toEqual([expect.stringMatching(/^Frames 40 to 49 None dropped/)]);
  await expectFrame(FLASHED);
  await textsOf(routines.filter({ hasText: 'update' })).toEqual([expect.stringMatching(/^update 10 /)]);
  await textsOf(routines.filter({ hasText: 'explode' })).toEqual([]);
  await page.getByText(/Frames 40 to 49: 597,360 cycles .* interrupts .* idle/).waitFor();
  await routines.getByText('update').click();
  await page.getByTitle('10 hits, 60 cycles').first().waitFor();

  await page.getByRole('tab', { name: 'Flame graph' }).click();
  const flame = page.getByRole('group', { name: 'Flame graph' });
  await flame.getByRole('button', { name: 'flash' }).click();
  await textsOf(flame.getByRole('button', { name: 'onFrame' })).toEqual([]);
  await flame.getByRole('button', { name: 'All work' }).click();
  await flame.getByRole('button', { name: 'onFrame' }).waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);

  await page.getByRole('button', { name: 'clear the range' }).click();
  await flame.getByRole('button', { name: 'explode' }).waitFor();
});

test('the keys reach every frame, range and zoom', async ({ openApp, workspace }) => {
  const { page } = await openApp(workspace.write('game.asm', GAME));
  const { controls, expectFrame, expectSourceAt } = partsOf(page);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await expectFrame(DROPPED);
  await press('h', 'Home', 'ArrowRight');
  await expectFrame(1);
  await press('n');
  await expectFrame(DROPPED);
  await press('End', 'Shift+N', 'ArrowLeft', 'Shift+ArrowRight', 'Shift+ArrowRight');
  await textsOf(controls).toEqual([
    expect.stringMatching(`^Frames ${DROPPED - 1} to ${DROPPED + 1} 1 dropped`),
  ]);

  // The closest zoom shows 32 frames, and a page is a tenth of the view.
  await press('Alt+Z', 'a', 'PageDown');
  await expectFrame(DROPPED + 1 + 4);
  await press('Alt+0', 'PageDown');
  await expectFrame(DROPPED + 1 + 4 + 60);

  await press('w', 'r');
  await textsOf(controls).toEqual([expect.stringMatching(`^Frame ${DROPPED} 1 dropped`)]);
  await textsOf(blamedRoutines(page).first()).toEqual([expect.stringMatching(/^explode/)]);
  await press('g');
  await textsOf(blamedRoutines(page).and(page.locator('[aria-current=true]'))).toEqual([
    expect.stringMatching(/^explode/),
  ]);
  await expectSourceAt('explode:');
});

test('the chart and the frame’s routines have loading, error and empty states', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('game.asm', GAME));
  const calls = await interceptCalls(page);
  const panel = page.getByRole('region', { name: 'Frame chart' });
  await blamedRoutines(page).first().waitFor();

  const allowChart = calls.refuse('profile.frameChart', 'Out of memory.');
  const allowBlame = calls.refuse('profile.frameBlame', 'No thread.');
  await runFor(page, 61);
  await textsOf(panel).toEqual(['Could not load the frame chart Out of memory. Try again']);
  allowChart();
  const release = calls.hold('profile.frameChart');
  await panel.getByRole('button', { name: 'Try again' }).click();
  await textsOf(panel).toEqual(['Loading the frame chart']);
  release();

  const frame = page.getByRole('region', { name: 'Selected frame' });
  await textsOf(frame).toEqual([expect.stringContaining('No thread.')]);
  allowBlame();
  await frame.getByRole('button', { name: 'Try again' }).click();
  await blamedRoutines(page).first().waitFor();

  await runFor(page, 1);
  await textsOf(panel).toEqual([expect.stringMatching(/^No whole frame to chart/)]);
});

test('a game’s hardware warnings give their lines, and lead to their moments', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.copy('test/cases/programs/too-fast-game.asm', 'game.asm'));
  const warnings = page.getByRole('region', { name: 'Hardware warnings' });
  await textsOf(warnings.getByRole('button', { name: 'game.asm:' })).toEqual(['game.asm:18', 'game.asm:21']);
  await textsOf(page.locator('.cm-line[data-tone=warn]').first()).toEqual([
    expect.stringContaining('never written'),
  ]);
  await warnings.getByTitle('Debug that moment').last().click();
  await page.getByRole('slider', { name: 'Moment' }).waitFor();
  await textsOf(page.getByRole('group', { name: 'Source', exact: true })).toEqual([
    expect.stringMatching(/game.asm ?:21$/),
  ]);
});
