import { section, suiteSource } from '../support/suites.ts';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { markedLines, readTable } from './support/window.ts';

const SUITE = suiteSource(
  'it "loads"\n ld hl, level',
  section('<b>level</b>', 'level:\n .dsb 3000, 1') + section('unheard', 'unheard:\n .dsb 40, 2'),
);

test('maps the banks, and goes from a section to its source', async ({ openApp, workspace }) => {
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const rows = async () => (await readTable(page, 'Sections')).slice(1);
  await page.getByRole('tab', { name: 'Memory map' }).click();
  await expect.poll(rows).toContainEqual(['<b>level</b>', 'ROM bank 0', expect.any(String), '3,000']);
  const [, start] = (await rows()).find(([name]) => name === '<b>level</b>').slice(1);

  const bar = page.getByRole('row', { name: /^ROM bank 0/ }).getByRole('img');
  const [, [, , used, free]] = await readTable(page, 'Banks');
  const size = Number(used.replace(',', '')) + Number(free.replace(',', ''));
  const { width } = await bar.boundingBox();
  await bar.click({ position: { x: (width * (parseInt(start.slice(1), 16) + 1500)) / size, y: 9 } });
  await textsOf(page.locator('tr[aria-current=true] button')).toEqual(['<b>level</b>']);
  await expect
    .poll(() => markedLines(page, 'accent'))
    .toContainEqual(expect.stringContaining('<b>level</b>'));
  expect(await accessibilityProblems(page)).toEqual([]);

  await page.getByRole('tab', { name: 'Discarded (1)' }).click();
  await expect.poll(rows).toEqual([['unheard', 'ROM', '40']]);
  await page.getByRole('button', { name: 'unheard' }).click();
  await expect.poll(() => markedLines(page, 'accent')).toContainEqual(expect.stringContaining('"unheard"'));

  // Each view brings its commands, and one that takes another's key is an error in the page.
  const views = await page.getByRole('banner').getByRole('tab').all();
  expect(views.length).toBeGreaterThan(1);
  for (const view of views) {
    await view.click();
    await expect.poll(() => view.getAttribute('aria-selected')).toBe('true');
  }
});
