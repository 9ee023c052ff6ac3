import type { Page } from 'playwright-core';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test } from './support/app.ts';
import { expectSummary, markedLines, runCommand, suiteOf } from './support/window.ts';

const FAILING = suiteOf(
  'describe "d"',
  'it "passes"',
  'nop',
  'it "fails"',
  'ld a, 1 ; one',
  'expect.a.toBe 2',
);

const MAX_TAB_STOPS = 200;

const themeOf = (page: Page) => page.locator('html').getAttribute('data-theme');
const treeWidth = async (page: Page) =>
  Math.round((await page.getByRole('region', { name: 'Test list' }).boundingBox())!.width);

test('the theme, the dividers and the dock’s tab are there at the next launch', async ({
  openApp,
  workspace,
}) => {
  const path = workspace.write('suite.asm', FAILING);
  const { page } = await openApp(path, { colorScheme: 'dark' });
  await expectSummary(page, '1 of 2 tests failed');
  expect(await themeOf(page)).toBe('dark');

  await runCommand(page, 'theme light');
  await expect.poll(() => themeOf(page)).toBe('light');
  await page.keyboard.press('Alt+S');
  await page.mouse.move(await treeWidth(page), 400);
  await page.mouse.down();
  await page.mouse.move(512, 400, { steps: 3 });
  await page.mouse.up();
  expect(await treeWidth(page)).toBe(512);

  const registersTop = async () => (await page.getByRole('region', { name: 'Registers' }).boundingBox())!.y;
  const unfolded = await registersTop();
  const fold = page.getByRole('button', { name: 'Result', exact: true });
  await fold.click();
  const heading = (await fold.boundingBox())!;
  expect(await registersTop(), 'a folded result gives up its room').toBeLessThan(
    heading.y + heading.height + 4,
  );
  await fold.click();
  expect(await registersTop()).toBe(unfolded);
  // Calls are served in order, so the preferences are stored once this has been answered.
  await page.getByRole('button', { name: 'Close suite' }).click();
  await page.getByRole('heading', { name: 'Recent' }).waitFor();

  const { page: next } = await openApp(path, { colorScheme: 'dark' });
  await expectSummary(next, '1 of 2 tests failed');
  expect(await themeOf(next)).toBe('light');
  expect(await treeWidth(next)).toBe(512);
  expect(await next.getByRole('tab', { name: 'Screen' }).getAttribute('aria-selected')).toBe('true');
});

test('Tab passes through every panel, and axe-core finds nothing serious in either theme', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('suite.asm', FAILING), { reducedMotion: 'reduce' });
  await page.locator('.cm-line[aria-current]').waitFor();
  await page.getByRole('textbox', { name: 'Source of suite.asm' }).press('x');
  await page.keyboard.press('Delete');
  expect(await markedLines(page), 'the source, which cannot be edited').toEqual([
    'ld a, 1 ; one',
    'expect.a.toBe 2',
  ]);

  await page.getByRole('searchbox', { name: 'Filter tests' }).focus();
  const stops = [];
  while (stops.at(-1) !== 'Filter tests' && stops.length < MAX_TAB_STOPS) {
    await page.keyboard.press('Tab');
    stops.push(await page.evaluate(() => document.activeElement!.ariaLabel));
  }
  const panels = [
    'Tests',
    'Source of suite.asm',
    'Build and run output',
    'Resize the side column',
    'Filter tests',
  ];
  expect([...new Set(stops)].filter((stop) => panels.includes(stop))).toEqual(panels);

  async function check(what: string, within?: string) {
    await expect.poll(() => page.locator('.state.loading').count(), { message: what }).toBe(0);
    for (const colorScheme of ['dark', 'light'] as const) {
      await page.emulateMedia({ colorScheme });
      await expect.poll(() => themeOf(page)).toBe(colorScheme);
      expect.soft(await accessibilityProblems(page, within), `${what}, ${colorScheme}`).toEqual([]);
    }
  }

  const views = await page.getByRole('tablist', { name: 'Views' }).getByRole('tab').all();
  expect(views.length).toBeGreaterThan(2);
  for (const view of views.toReversed()) {
    await view.click();
    await check(await view.innerText());
  }
  for (const [key, name] of [
    ['ControlOrMeta+K', 'Command palette'],
    ['?', 'Keyboard shortcuts'],
    ['ControlOrMeta+O', 'Open a suite'],
  ]) {
    await page.keyboard.press(key);
    await page.getByRole('dialog', { name }).waitFor();
    await check(name, 'dialog[open]');
    await page.keyboard.press('Escape');
  }

  workspace.write('suite.asm', suiteOf('ld q, (a'));
  await expectSummary(page, 'Could not run');
  await check('a build error');

  await runCommand(page, 'close suite');
  await page.getByRole('heading', { name: 'Recent' }).waitFor();
  await check('the welcome screen');
});
