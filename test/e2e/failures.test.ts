import { expect, test } from './support/app.ts';
import { drawTree, expectSummary, markedLines, readTable, suiteOf, testRow } from './support/window.ts';

test('the buggy example shows all four failures, each with its line', async ({ openApp }) => {
  const { page } = await openApp();
  await page.getByRole('button', { name: /bug/i }).click();
  await expectSummary(page, /^4 of \d+ tests failed$/);

  const result = page.getByRole('region', { name: 'Result' });
  const failure = result.locator('.callout[data-tone=fail]');
  async function summary() {
    const tables = await result.getByRole('table').evaluateAll((all) => all.map((table) => table.ariaLabel));
    return [await failure.locator('strong').first().innerText(), ...tables].join(': ');
  }
  for (const expected of [
    'Assertion failed: Expected and actual value',
    'Assertion failed: Clobbered registers',
    'Overwrite: Overwritten variables',
    'Timeout',
  ]) {
    await expect.poll(summary).toBe(expected);
    const place = await failure.locator('.heading').getByRole('button').innerText();
    // The source opens on the instruction to blame, and the link leads to the failure's own line.
    await expect
      .poll(async () => {
        await failure.locator('.heading').getByRole('button').click();
        return page.getByRole('group', { name: 'Source', exact: true }).innerText();
      })
      .toContain(place);
    expect(place).toMatch(/^(src|tests)\/\w+(\.test)?\.asm:\d+$/);
    await page.keyboard.press('F8');
  }
});

test('the first failure is selected, with its values, its line and the screen', async ({
  openApp,
  workspace,
}) => {
  const source = suiteOf(
    'describe "sums"',
    'it "passes"',
    'nop',
    'it "is wrong"',
    ...Array(200).fill('nop'),
    'ld a, $FE',
    'expect.a.toBe 7',
    'it "clobbers"',
    'zest.initRegisters',
    'ld b, $12',
    'ld e, $34',
    'expect.all.toBeUnclobbered',
  );
  const { page } = await openApp(workspace.write('suite.asm', source));
  await expectSummary(page, '2 of 3 tests failed');
  await expect
    .poll(() => drawTree(page))
    .toEqual(['v sums', '  passed passes', '  failed is wrong <=', '  failed clobbers']);
  expect(await testRow(page, 'passes').locator('.figure').innerText()).toBe('4');
  expect(await readTable(page, 'Expected and actual value')).toEqual([
    ['A', 'Expected', 'Actual'],
    ['Hex', '$07', '$FE'],
    ['Decimal', '7', '254'],
    ['Signed', '7', '-2'],
    ['Binary', '%00000111', '%11111110'],
  ]);
  await expect.poll(() => markedLines(page)).toEqual(['ld a, $FE', 'expect.a.toBe 7']);

  await testRow(page, 'clobbers').click();
  const clobbers = await readTable(page, 'Clobbered registers');
  expect(clobbers.slice(1).map(([register, , actual]) => [register, actual])).toEqual([
    ['B', '$12'],
    ['E', '$34'],
  ]);

  await page.getByRole('tab', { name: 'Screen' }).click();
  const screen = page.getByRole('img', { name: 'screen at this failure' }).locator('canvas');
  const colours = (canvas: HTMLCanvasElement) =>
    new Set(
      new Uint32Array(canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height).data.buffer),
    ).size;
  await expect.poll(() => screen.evaluate(colours)).toBeGreaterThan(1);
});

test('a syntax error is shown at its line with its macro calls, and goes once mended', async ({
  openApp,
  workspace,
}) => {
  const macros = (line: string) => `.macro inner\n  ${line}\n.endm\n.macro outer\n  inner\n.endm\n`;
  workspace.write('lib/macros.asm', macros('ld q, (a'));
  const source = `.include "lib/macros.asm"\n${suiteOf('describe "d"', 'it "works"', 'outer')}`;
  const { page } = await openApp(workspace.write('suite.asm', source));
  await expectSummary(page, 'Could not run');

  const errors = page.getByRole('region', { name: 'Errors' });
  expect(await errors.locator('.callout button').allInnerTexts()).toEqual([
    'lib/macros.asm:2',
    'lib/macros.asm:5',
    'suite.asm:6',
  ]);
  await expect.poll(() => markedLines(page)).toEqual(['ld q, (a']);
  await errors.getByRole('button', { name: 'suite.asm:6' }).click();
  await expect.poll(() => markedLines(page, 'accent')).toEqual(['outer']);

  workspace.write('lib/macros.asm', macros('nop'));
  await expectSummary(page, '1 test passed');
  expect(await errors.count()).toBe(0);
});

test('names and messages stay text, and a file:line in the output opens that line', async ({
  openApp,
  workspace,
}) => {
  const source = suiteOf(
    'describe "<img src=x onerror=alert(1)>"',
    'it "<b>bold</b> \x1b[2J\x1b[31mred"',
    'zest.fail "<i>why</i>"',
    'it "second"',
    'zest.fail "two"',
  );
  const { page } = await openApp(workspace.write('my suite.asm', source), {
    viewport: { width: 1920, height: 1080 },
  });
  await expectSummary(page, '2 of 2 tests failed');

  const name = '<b>bold</b> \\x1b[2J\\x1b[31mred';
  await expect
    .poll(() => drawTree(page))
    .toEqual(['v <img src=x onerror=alert(1)>', `  failed ${name} <=`, '  failed second']);
  expect(await page.getByRole('heading', { level: 3 }).innerText()).toBe(name);
  await expect.poll(() => page.locator('.source-note').allInnerTexts()).toContain('<i>why</i>');
  expect(await page.locator('main :is(img:not(.cm-widgetBuffer), b, i)').count()).toBe(0);

  await page.locator('.cm-line[aria-current]').waitFor();
  const link = page.locator('.xterm-rows span', { hasText: 'my suite.asm:7' }).last();
  await link.waitFor();
  const { x, y, width, height } = (await link.boundingBox())!;
  await page.mouse.move(x + width - 10, y + height / 2);
  await page.locator('.xterm-cursor-pointer').waitFor();
  await page.mouse.click(x + width - 10, y + height / 2);
  await expect.poll(() => markedLines(page, 'accent')).toEqual(['zest.fail "two"']);

  await page.getByRole('textbox', { name: 'Build and run output' }).press('Home');
  await expect.poll(() => page.locator('.xterm-rows').innerText()).toContain(name);
});
