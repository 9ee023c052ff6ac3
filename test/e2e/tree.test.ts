import { expect, test } from './support/app.ts';
import { drawTree, expectSummary, fails, passes, suiteOf, testRow } from './support/window.ts';

test('the tree is filtered, folded and walked from the keyboard', async ({ openApp, workspace }) => {
  const source = suiteOf(
    'describe "score"',
    passes('adds'),
    fails('carries'),
    'describe "sprites"',
    passes('adds'),
    fails('hides'),
  );
  const { page } = await openApp(workspace.write('suite.asm', source));
  await expectSummary(page, '2 of 4 tests failed');
  async function expectAfter(keys: string[], tree: string[]) {
    for (const key of keys) await page.keyboard.press(key);
    await expect.poll(() => drawTree(page)).toEqual(tree);
  }

  await expectAfter(['/', 'a', 'd', 'd'], ['v score', '  passed adds', 'v sprites', '  passed adds']);
  await expectAfter(['ArrowDown', 'End'], ['v score', '  passed adds', 'v sprites', '  passed adds <=']);
  await expectAfter(
    ['/', 'Escape', 'Enter', 'Home', 'ArrowLeft'],
    ['> score', 'v sprites', '  passed adds <=', '  failed hides'],
  );
  await expectAfter(['End', 'ArrowLeft', 'ArrowLeft'], ['> score', '> sprites']);
  await expectAfter(['F8'], ['v score', '  passed adds', '  failed carries <=', '> sprites']);

  await page.getByRole('button', { name: '2 failed' }).click();
  await page.getByRole('button', { name: 'Unfold all' }).click();
  await expectAfter([], ['v score', '  failed carries <=', 'v sprites', '  failed hides']);
  await expectAfter(['/', 'z'], []);
  await page.getByRole('button', { name: 'Clear the filter' }).click();
  await expect.poll(() => drawTree(page)).toHaveLength(6);
});

test('a long list keeps only the rows in sight, and scrolls to its failure', async ({
  openApp,
  workspace,
}) => {
  const tests = Array.from({ length: 300 }, (_, index) => (index === 250 ? fails : passes)(`case ${index}`));
  const { page } = await openApp(workspace.write('suite.asm', suiteOf('describe "many"', ...tests)));
  await expectSummary(page, '1 of 300 tests failed');
  const bottomOf = async (name: string) => {
    const box = (await testRow(page, name).boundingBox())!;
    return box.y + box.height;
  };
  await expect.poll(() => bottomOf('case 250')).toBeLessThan(720);
  expect((await drawTree(page)).length).toBeLessThan(60);
});
