import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { debuggerOf } from './support/debugger.ts';
import { blamedRoutines, clickDroppedFrame } from './support/frame-chart.ts';
import { playOf } from './support/play.ts';
import { expectSummary, runCommand } from './support/window.ts';

const SAUCER = 0xffaa00;
/** The saucer starts in this column, and moves 2 pixels a frame. */
const START_X = 120;

async function openExample({ openApp, workspace }, input) {
  const folder = workspace.copy('resources/examples/starfield', 'starfield');
  const args = ['--input', workspace.write('start.input', input)];
  const { page } = await openApp(join(folder, 'game.asm'), undefined, args);
  await expectSummary(page, /^Ran \d+ frames/);
  const play = playOf(page);
  await play.open();
  return { page, play, folder };
}

async function savedInput(page) {
  const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Save input').click()]);
  expect(download.suggestedFilename()).toBe('game.input');
  return readFileSync(await download.path(), 'utf8');
}

test('plays the example with keys, drops a frame, and lands in the guilty routine from its bar', async ({
  openApp,
}) => {
  const { page } = await openApp();
  await page.getByText('Play and profile').click();
  const play = playOf(page);
  await play.standsAt(0);
  await play.step(12);
  await play.step(4, 'ArrowLeft');
  expect(await play.leftEdgeOf(SAUCER)).toBe(START_X - 6);
  await play.step(1, 'KeyX');
  await play.step(7);
  await page.keyboard.press('Escape');
  await expectSummary(page, /^Ran 24 frames/);

  expect(await clickDroppedFrame(page)).toBe(16);
  await textsOf(blamedRoutines(page).first()).toEqual([expect.stringMatching(/^sortStars /)]);
  await page.getByRole('button', { name: 'Debug sortStars in this frame' }).click();
  await debuggerOf(page).standsAt('ld c, STARS - 1');
});

test('goes back, plays on in place of the later frames, and saves and loads the buttons', async ({
  openApp,
  workspace,
}) => {
  const { page, play } = await openExample({ openApp, workspace }, '# Start\n15\n10 Right\n');
  await play.standsAt(25);
  expect(await play.leftEdgeOf(SAUCER)).toBe(START_X + 18);
  for (const colorScheme of ['light', 'dark']) {
    await page.emulateMedia({ colorScheme });
    expect(await accessibilityProblems(page)).toEqual([]);
  }

  await page.getByRole('slider', { name: 'Frame' }).fill('19');
  await play.standsAt(19, 25);
  await play.screen.press('k');
  await play.standsAt(20, 25);
  expect(await play.leftEdgeOf(SAUCER)).toBe(START_X + 8);
  await play.step(2, 'ArrowLeft', 'KeyZ');
  expect(await savedInput(page)).toBe('15\n5 right\n2 left+button1\n');

  await page.keyboard.press('Escape');
  await expectSummary(page, /^Ran 22 frames/);
  await page.reload();
  await expectSummary(page, /^Ran 22 frames/);
  await play.open();
  await play.standsAt(22);

  const load = async (text) => {
    const chooser = page.waitForEvent('filechooser');
    await page.getByText('Load input').click();
    await (await chooser).setFiles(workspace.write('other.input', text));
  };
  await load('20\n3 lfet\n');
  await textsOf(page.getByRole('alert')).toEqual([
    expect.stringMatching(/^other\.input:2: .*Did you mean "left"\?/),
  ]);
  await load('20\n11 left\n');
  await play.standsAt(31);
  expect(await play.leftEdgeOf(SAUCER)).toBe(START_X - 20);
});

test('a save replays the same buttons on the new build, and a failed build leaves the last one', async ({
  openApp,
  workspace,
}) => {
  const { page, play, folder } = await openExample({ openApp, workspace }, '15\n');
  await play.step(6, 'ArrowRight');
  expect(await play.leftEdgeOf(SAUCER)).toBe(START_X + 10);
  const path = join(folder, 'src/saucer.asm');
  const source = readFileSync(path, 'utf8');

  writeFileSync(path, source.replace('SAUCER_SPEED 2', 'SAUCER_SPEED 5'));
  await expect.poll(() => play.leftEdgeOf(SAUCER)).toBe(START_X + 25);
  await play.standsAt(21);

  writeFileSync(path, source.replace('SAUCER_SPEED 2', 'SAUCER_SPEED noSuchValue'));
  await page.getByText('The new build failed').waitFor();
  await play.step(1, 'ArrowRight');
  expect(await play.leftEdgeOf(SAUCER)).toBe(START_X + 30);
});

test('a breakpoint stops play and opens the debugger there, and play goes on from it', async ({
  openApp,
  workspace,
}) => {
  const { page, play } = await openExample({ openApp, workspace }, '15\n');
  const debug = debuggerOf(page);
  await page.keyboard.press('i');
  await debug
    .region('Registers')
    .getByText(/^\s*Cycle /)
    .waitFor();
  await runCommand(page, 'Add a breakpoint');
  await page.getByRole('dialog').getByRole('textbox').first().fill('jumpToNewSky');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'hidden' });

  await page.keyboard.press('Alt+Enter');
  await expect.poll(play.frame).toBeGreaterThan(20);
  await page.keyboard.down('KeyX');
  await debug.standsAt('call scatterStars');
  await page.keyboard.up('KeyX');

  await page.keyboard.press('Alt+Shift+Enter');
  await page.getByRole('button', { name: 'Play from here' }).waitFor();
  const frame = await play.frame();
  await play.standsAt(frame, frame + 1);
  expect(await savedInput(page)).toMatch(/^\d+\n\d button2\n$/);
});

test('two gamepads are the two players', async ({ openApp, workspace }) => {
  const { page, play } = await openExample({ openApp, workspace }, '15\n');
  await page.evaluate(() => {
    const pad = (axes, ...pressed) => ({
      axes,
      buttons: Array.from({ length: 16 }, (_, index) => ({ pressed: pressed.includes(index) })),
    });
    navigator.getGamepads = () => [null, pad([-0.9, 0.2], 0), pad([0, 0], 12, 1)];
  });
  await play.step(2);
  expect(await savedInput(page)).toBe('15\n2 left+button1+p2.up+p2.button2\n');
});

test('a suite of tests has nothing to play', async ({ openApp, workspace }) => {
  const { page } = await openApp(workspace.copy('resources/examples/sms-game', 'game'));
  await expectSummary(page, '23 tests passed');
  await page.getByRole('tab', { name: 'Play' }).click();
  await textsOf(page.locator('main .hint')).toEqual([expect.stringContaining('is a suite of tests')]);
});
