import type { Page } from 'playwright-core';
import { lineOf } from '../support/suites.ts';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { BUSY_SUITE } from './support/busy-suite.ts';

const rowsOf = (page: Page, table: string) =>
  textsOf(page.getByRole('table', { name: table }).locator('tbody tr'));
const cycleOf = (page: Page) =>
  page.getByRole('slider', { name: 'Moment', exact: true }).getAttribute('aria-valuenow');

test('each kind of failure opens with its diagnosis', async ({ openApp, workspace }) => {
  const { page } = await openApp(`${workspace.copy('resources/examples/sms-bugs', 'bugs')}/suite.asm`);
  const result = page.getByRole('region', { name: 'Result' });
  const blamed = result.getByRole('list', { name: 'Instructions to blame' }).getByRole('listitem');

  await textsOf(blamed).toEqual([
    'adc a, $00 score.asm:21 wrote the value that reached A',
    expect.stringMatching(/^ld a, .* score.test.asm:28 last wrote A$/),
  ]);
  await expect.poll(() => cycleOf(page)).toBe('160');
  await blamed.last().getByRole('button').click();
  await expect
    .poll(() => cycleOf(page), { message: 'after an adc, a store and a ret' })
    .toBe(`${160 + 7 + 7 + 10}`);
  await page.mouse.move(0, 0);

  await page.keyboard.press('F8');
  await rowsOf(page, 'Clobbered registers').toEqual([
    'D $8D $95 pop de sprites.asm:24',
    'E $63 $71',
    'H $95 $8D pop hl sprites.asm:25',
    'L $71 $63',
  ]);

  await page.keyboard.press('F8');
  await textsOf(blamed).toEqual([expect.stringMatching(/^ldir map.asm:33 wrote 192 bytes from \$C0C5$/)]);
  await result.getByRole('img', { name: 'Map of RAM, written from $C0C5 to $C184' }).waitFor();
  await rowsOf(page, 'Overwritten variables').toEqual([
    'map.tiles+1 F0 F0… 00 00…',
    expect.stringMatching(/^zest\.\S+ (?!00).. (..) 00 \1$/),
  ]);
  await textsOf(result.getByRole('list', { name: 'Calls that led there' }).getByRole('listitem')).toEqual([
    'test',
    'map.clear',
  ]);
  expect(await accessibilityProblems(page)).toEqual([]);

  await page.keyboard.press('F8');
  await result.getByText('It cannot end by itself').waitFor();
  await textsOf(result.locator('dl').first()).toEqual([
    expect.stringMatching(
      /^Loop boulder.asm:10–13 Iterations 20,\d{3} Changing AF B Unchanged C DE HL .* Interrupts On Calls test boulder.drop$/,
    ),
  ]);
});

test('a slow test, a warning, mock calls and video memory each lead to their moment', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('suite.asm', BUSY_SUITE));
  const result = page.getByRole('region', { name: 'Result' });
  const source = page.getByRole('group', { name: 'Source', exact: true });
  const show = (part: string) => page.getByRole('radiogroup').getByText(part, { exact: true }).click();
  const described = (name: string) =>
    expect.poll(() => page.getByRole('slider', { name, exact: true }).getAttribute('aria-valuetext'));
  await result.getByText('It is only slow: zest.setTimeout 6 would do.').waitFor();

  await page.getByRole('button', { name: '1 warned' }).click();
  await textsOf(page.locator('[role=treeitem]:not([aria-expanded]) .name')).toEqual([
    expect.stringContaining('chimes'),
  ]);
  await page.getByRole('treeitem', { name: /chimes/ }).click();
  await page.keyboard.press('Alt+V');
  await show('Palette');
  await page.getByRole('slider', { name: 'Colour' }).press('ArrowRight');
  await described('Colour').toBe('Palette 0, colour 1, stored $00, #000000');

  await result.getByRole('button', { name: /^At cycle/ }).click();
  await source.getByText(`:${lineOf(BUSY_SUITE, '; to ROM')}`).waitFor();
  await page
    .locator('.cm-content')
    .getByText(/^ld .* wrote .* to ROM/)
    .waitFor();
  await described('Colour').toBe('Palette 0, colour 1, stored $03, #FF0000');
  await show('Tilemap');
  await page.getByRole('slider', { name: 'Tilemap cell' }).click({ position: { x: 12, y: 4 } });
  await described('Tilemap cell').toBe('Column 1, row 0, tile 1, at $3802, flip x');
  await show('Tiles');
  await page.getByRole('slider', { name: 'Tile' }).press('ArrowRight');
  const topRow = page.getByRole('img', { name: 'Tile 1, enlarged' }).locator('canvas');
  const reds = (canvas: HTMLCanvasElement) =>
    Array.from(
      { length: 8 },
      (_, x) => canvas.getContext('2d')!.getImageData((x * canvas.width) / 8, 0, 1, 1).data[0],
    );
  await expect
    .poll(() => topRow.evaluate(reds), { message: 'the byte $3C' })
    .toEqual([0, 0, 255, 255, 255, 255, 0, 0]);
  expect(await accessibilityProblems(page)).toEqual([]);
  await show('Sprites');
  await textsOf(page.getByRole('list', { name: 'Sprites' }).getByRole('listitem')).toEqual([
    'Sprite 0 x 20, y 10 tile 257',
    'Sprite 1 x 60, y 50 tile 258',
  ]);

  await page.keyboard.press('Alt+K');
  const from = `suite.asm:${lineOf(BUSY_SUITE, '; the mock')}`;
  await rowsOf(page, 'Calls to beep').toEqual(
    [1, 2, 3].map((call) => expect.stringMatching(new RegExp(`^${call} ${from} [\\d,]+ \\$0${4 - call}`))),
  );
  const second = page.getByRole('table', { name: 'Calls to beep' }).locator('tbody tr').nth(1);
  await second.getByRole('button').click();
  expect(await cycleOf(page)).toBe((await second.getByRole('cell').nth(2).innerText()).replace(',', ''));
  expect(await second.getAttribute('aria-current')).toBe('true');
  expect(await accessibilityProblems(page)).toEqual([]);
});
