import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { debuggerOf } from './support/debugger.ts';
import { drawTree, fails, suiteOf } from './support/window.ts';

const masks = (name: string) =>
  `it "${name}"\nld hl, $0123\ncall setTop\nld a, h\nand $c0\nexpect.a.toBe $40`;
const SUITE = `${suiteOf('describe "d"', masks('one'), fails('other'), masks('two'))}
.section "code" free\nsetTop:\nld a, $40\nand h\nld h, a\nret\n.ends\n`;

test('a failure opens on its first suspect, with steps to click, and its like are grouped', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const { standsAt, registers } = debuggerOf(page);
  const first = page.getByRole('group', { name: 'First suspect' });
  await textsOf(first).toEqual([
    expect.stringMatching(/^Likely cause ?and h .*Fix: and h to or h here .*1 more test fails with the same/),
  ]);
  await standsAt('and h');
  await registers('af', 'hl').toEqual([expect.stringMatching(/^\$40/), '$0123']);

  await first.getByText('steps back from the failure', { exact: false }).last().click();
  await first.getByRole('button', { name: /^ld a, h/ }).click();
  await standsAt('ld a, h');
  await page.keyboard.press('Alt+KeyG');
  await standsAt('and h');

  await page.getByRole('button', { name: /^and h .* 2 tests$/ }).click();
  await expect.poll(() => drawTree(page)).toEqual(['v d', '  failed one <=', '  failed two']);
  expect(await accessibilityProblems(page)).toEqual([]);
});
