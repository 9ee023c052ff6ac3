import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { debuggerOf } from './support/debugger.ts';
import { historyOf } from './support/history.ts';
import { readTable } from './support/window.ts';

const suite = (padding: string, step: string) => `.include "zest.asm"
.macro "next"
    ${step} a
.endm
.section "suite" appendto zest.suite
it "counts"
    call count
    expect.a.toBe 4
.ends
.section "code" free
count:
    ${padding}
    ld a, 3
    next
    ret
.ends
`;

test('a failure is stepped beside the run in which it last passed', async ({ openApp, workspace }) => {
  const { page } = await openApp(workspace.write('suite.asm', suite('', 'inc')));
  const { footer } = historyOf(page);
  const { region, press } = debuggerOf(page);
  await footer('Run 1').waitFor();
  workspace.write('suite.asm', suite('nop', 'dec'));
  await footer('Run 2 against run 1').waitFor();

  await page.getByRole('tab', { name: 'Last pass' }).click();
  await page.getByRole('button', { name: 'Go to where they part' }).click();
  const lines = () =>
    textsOf(region('Passed in run 1').or(region('Failed')).locator('.cm-line[aria-current]'));
  await lines().toEqual([expect.stringContaining('inc a'), expect.stringContaining('dec a')]);
  await textsOf(region('Call stack').getByRole('listitem')).toEqual([
    'next suite.asm:3',
    'count suite.asm:14',
    'counts suite.asm:7',
  ]);

  await press('F11');
  await lines().toEqual([expect.stringContaining('ret'), expect.stringContaining('ret')]);
  await expect.poll(() => readTable(page, 'Registers that differ')).toContainEqual(['A', '$04', '$02']);
  expect(await accessibilityProblems(page)).toEqual([]);
});
