import { section, suiteSource } from '../support/suites.ts';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { expectSummary, markedLines, readTable } from './support/window.ts';

const SUITE = suiteSource(
  'it "<b>counts</b>"\n ld a, 1\n call count\n expect.a.toBe 2',
  section('count', 'count:\n inc a\n scf ; <i>spare</i>\n ld b, a\n ret nz\n cpl\n ret'),
);
/** Thousands of mutants that each run a long test to its end. */
const SLOW_SUITE = suiteSource(
  'it "idles"\n zest.setTimeout 250\n call idle',
  section(
    'idle',
    `idle:\n${' ld c, 1\n'.repeat(1500)} ld de, 0\n-: dec de\n ld a, d\n or e\n jr nz, -\n ret`,
  ),
);

test('lists the changes that no test noticed, beside their source', async ({ openApp, workspace }) => {
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const rows = async () => (await readTable(page, 'Mutants')).slice(1).map((row) => row.join('|'));
  await expectSummary(page, '1 test passed');
  await page.getByRole('tab', { name: 'Mutations' }).click();
  await page.getByRole('button', { name: 'Mutate' }).click();
  await expect
    .poll(rows, { timeout: 30_000 })
    .toEqual(['suite.asm:11|scf ; <i>spare</i>|dropped||1', 'suite.asm:12|ld b, a|dropped||1']);
  await page.getByText('7 mutants: 4 noticed, 2 survived, 1 not reached').waitFor();
  await expect.poll(() => markedLines(page, 'accent')).toContainEqual('scf ; <i>spare</i>');
  expect(await page.getByText('Unnoticed: dropped').count()).toBe(2);
  expect(await accessibilityProblems(page)).toEqual([]);

  await page.getByRole('button', { name: 'suite.asm:11' }).press('ArrowDown');
  await expect.poll(() => markedLines(page, 'accent')).toContainEqual('ld b, a');

  await page.getByRole('tab', { name: 'Noticed (4)' }).click();
  await page.getByRole('cell', { name: 'changed to dec' }).click();
  await textsOf(page.getByRole('region', { name: 'Mutant', exact: true })).toEqual([
    'Mutant − inc a + dec a Noticed by <b>counts</b>',
  ]);

  // The mutants of one run say nothing of the next, and a cancel keeps what has been found.
  workspace.write('suite.asm', SLOW_SUITE);
  await page.getByRole('button', { name: 'Run', exact: true }).click();
  await page.getByRole('treeitem', { name: /idles/ }).waitFor();
  await page.getByRole('button', { name: 'Mutate', exact: true }).click();
  await page.getByText(/^[1-9]\d* of 4,5\d\d/).waitFor();
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.getByRole('button', { name: 'Cancel', exact: true }).click();
  await page.getByText(/ [1-9]\d* survived, [\d,]+ not tried/).waitFor();
});
