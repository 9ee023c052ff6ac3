import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { expectSummary, suiteOf, testRow } from './support/window.ts';

const CHECK = 'ld a, 1\nexpect.a.toBe 1';

test('a test that did not run is listed with its reason, and has nothing to debug', async ({
  openApp,
  workspace,
}) => {
  const lost = '.section "more" appendto zest.suit\nit "is lost"\nzest.fail\n.ends\n';
  const { page } = await openApp(workspace.write('suite.asm', suiteOf('it "runs"', CHECK) + lost));
  await expectSummary(page, '1 of 2 tests failed');
  await textsOf(page.locator('footer [role=note]')).toEqual(['1 test did not run']);
  await textsOf(testRow(page, 'is lost')).toEqual(['is lost did not run']);
  await textsOf(page.locator('.verdict')).toEqual([
    expect.stringMatching(/Did not run suite\.asm:8 .*section/),
  ]);

  await testRow(page, 'runs').click();
  await page.getByRole('region', { name: 'Registers' }).waitFor();
  await testRow(page, 'is lost').click();
  await page.getByRole('region', { name: 'Registers' }).waitFor({ state: 'detached' });
  for (const name of ['Memory', 'Screen', 'Video', 'Mocks']) {
    await page.getByRole('tab', { name, exact: true }).last().click();
    await page
      .getByRole('tabpanel', { name })
      .last()
      .getByText(/Choose a test/)
      .waitFor();
  }
  expect(await page.getByRole('alert').count()).toBe(0);
});

test('the tree shows work, and marks waiting, it.only and a missing assertion', async ({
  openApp,
  workspace,
}) => {
  const source = suiteOf(
    'it.only "naps"',
    'halt',
    CHECK,
    'it.only "asserts nothing"',
    'nop',
    'it "is left out"',
  );
  const { page } = await openApp(workspace.write('suite.asm', source));
  await expectSummary(page, '2 tests passed, 1 skipped');
  await textsOf(page.locator('footer [role=note]')).toEqual([
    'it.only is in force',
    '1 test has no assertion',
  ]);
  await textsOf(page.getByRole('treeitem')).toEqual([
    expect.stringMatching(/^naps only \d\d?$/),
    'asserts nothing only 4',
    'is left out',
  ]);
  expect(
    await testRow(page, 'naps')
      .getByRole('img', { name: /idle cycles/ })
      .count(),
  ).toBe(1);
  expect(await page.getByRole('img', { name: 'no assertion' }).count()).toBe(1);
  await textsOf(page.locator('.verdict dl')).toEqual([
    expect.stringMatching(/^Cycles \d\d? Scanlines 0\.0\d Idle [\d,]{3,} /),
  ]);
  expect(await accessibilityProblems(page)).toEqual([]);
});

test('a folder names its files of tests that the suite does not include', async ({ openApp, workspace }) => {
  workspace.write('suite.asm', suiteOf('it "runs"', CHECK));
  workspace.write('tests/new.asm', `it "is new"\n${CHECK}\n`);
  const { page } = await openApp(workspace.folder);
  const unread = page.getByRole('region', { name: 'Files of tests that did not run' });
  await textsOf(unread.getByRole('listitem')).toEqual(['tests/new.asm']);

  workspace.write('suite.asm', suiteOf('it "runs"', CHECK, '.include "tests/new.asm"'));
  await expectSummary(page, '2 tests passed');
  await textsOf(unread).toEqual([]);
});
