import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WALKER } from '../support/game-tests.ts';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { debuggerOf } from './support/debugger.ts';
import { playOf } from './support/play.ts';
import { drawTree, expectSummary, markedLines, passes, suiteOf, testRow } from './support/window.ts';

const stepBar = (page) => page.getByRole('group', { name: 'Script step' });
const showsLine = (page, tone, text) => expect.poll(() => markedLines(page, tone)).toContain(text);

async function allowScripts(page) {
  await expectSummary(page, 'Waiting for your consent');
  await page.getByRole('heading', { name: 'Run the game tests in this folder?' }).waitFor();
  await page.getByRole('button', { name: 'Allow and run' }).click();
}

test('the lost carry and the torn score open on their guilty lines, and each step leads to its own', async ({
  openApp,
  workspace,
}) => {
  workspace.copy('test/cases/game', '.');
  const { page } = await openApp(join(workspace.folder, 'walker.test.ts'));
  const { region, registers, standsAt } = debuggerOf(page);
  const result = region('Result');
  await allowScripts(page);
  await expectSummary(page, '3 of 8 tests failed');

  await testRow(page, 'finds the lost carry').click();
  await standsAt('srl a');
  await showsLine(page, 'fail', 'srl a');
  await textsOf(result.locator('[data-failing-case]')).toEqual([
    '32,640 cases failed, the first with a: 1, b: 255',
  ]);
  await result.getByRole('button', { name: 'walker.test.ts:54', exact: true }).click();
  await showsLine(page, 'fail', 'expect(out.a).toBe((a + b) >> 1);');
  await result.getByRole('button', { name: /^First failure/ }).click();
  await standsAt('add a, b');
  await registers('bc').toEqual(['$FFFF']);

  await testRow(page, 'finds the torn score').click();
  await standsAt('ret nz');
  await textsOf(page.locator('.source-note')).toEqual(['An interrupt just before this line fails the test']);
  await textsOf(result.locator('[data-failing-case]')).toEqual([
    '3 cases failed, the first with the interrupt just before walker.asm:106',
  ]);

  await testRow(page, 'multiplies every pair').click();
  const bars = result.getByRole('list', { name: 'Cases by cycles' }).getByRole('img');
  await expect.poll(() => bars.count()).toBe(9);
  await result.getByRole('button', { name: 'Slowest h: 255, e: 0 359 cycles' }).click();
  await standsAt('ld d, 0');
  await registers('de').toEqual(['$FF00']);
  expect(await accessibilityProblems(page)).toEqual([]);

  await testRow(page, 'walks a pixel a frame, with a sound for each').click();
  const lanes = page.getByRole('list', { name: 'Lanes' }).getByRole('listitem');
  await textsOf(lanes.nth(1)).toEqual(['Buttons']);
  await showsLine(page, 'accent', "it('walks a pixel a frame, with a sound for each', () => {");
  const lane = (await lanes.getByText('Script').boundingBox())!;
  await page.mouse.click(lane.x + lane.width + 300, lane.y + lane.height / 2);
  await showsLine(page, 'accent', "const { dropped, worst } = game.hold('right', 60);");
  await region('Registers')
    .getByText(/^\s*Cycle 955,785,/)
    .waitFor();
  await page.keyboard.press('}');
  await showsLine(page, 'accent', "expect(game.byte('playerX')).toBe(60);");
  await textsOf(stepBar(page)).toEqual([expect.stringMatching(/^Step 6 of 10 byte playerX is 60 /)]);
});

test('a play is saved as a test that passes, and its script is watched like any source', async ({
  openApp,
  workspace,
}) => {
  const input = workspace.write('start.input', '4\n3 button1\n3\n');
  const { page } = await openApp(workspace.write('walker.asm', WALKER), undefined, ['--input', input]);
  await expectSummary(page, 'Ran 10 frames');
  const play = playOf(page);
  await play.open();
  await play.step(2, 'ArrowRight');
  await page.getByRole('button', { name: 'Save as test' }).click();
  await page.getByLabel('Name').fill('walks <b>far</b>');
  await page.getByLabel('Add a watch').fill('[playerX]');
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').getByText("expect(game.byte('playerX')).toBe(2);").waitFor();
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await page.getByRole('button', { name: 'Open the test' }).click();
  await allowScripts(page);
  await expectSummary(page, '1 test passed');
  expect(await drawTree(page)).toEqual(['  passed walks <b>far</b> <=']);

  const file = 'walks-b-far-b.test.ts';
  const script = readFileSync(join(workspace.folder, file), 'utf8');
  workspace.write(file, script.replace('toBe(2)', 'toBe(2 +)'));
  await expectSummary(page, 'Could not run');
  await showsLine(page, 'fail', "expect(game.byte('playerX')).toBe(2 +);");

  const loop = "for (let n = 0; n < 2500; n++) game.byte('playerX');";
  workspace.write(
    file,
    script.replace(
      "expect(game.byte('playerX')).toBe(2)",
      `${loop} expect(game.bytes('playerX', 1)).toEqual([3])`,
    ),
  );
  await expectSummary(page, '1 of 1 test failed');
  await debuggerOf(page).standsAt('inc (hl)');
  await textsOf(page.getByRole('group', { name: 'Difference' })).toEqual([
    expect.stringContaining('- 3, + 2,'),
  ]);
  await page.getByRole('listbox', { name: 'Steps' }).press('End');
  await textsOf(stepBar(page)).toEqual([expect.stringMatching(/^Step 2,505 of 2,505 expect/)]);

  // The folder's scripts are allowed by now, so the window switches between its two kinds of suite without a question.
  workspace.write('a-suite.asm', suiteOf('describe "d"', passes('is assembly')));
  await page.keyboard.press('ControlOrMeta+O');
  await page.getByRole('button', { name: 'Open this folder' }).click();
  await page.getByRole('button', { name: '2 suites' }).click();
  await page.getByRole('option', { name: 'a-suite.asm' }).click();
  await expect.poll(() => drawTree(page)).toEqual(['v d', '  passed is assembly <=']);
  await page.keyboard.press('Alt+Shift+O');
  await page.getByRole('option', { name: file }).click();
  await expectSummary(page, '1 of 1 test failed');
});
