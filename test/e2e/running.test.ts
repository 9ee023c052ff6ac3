import type { WebSocketRoute } from 'playwright-core';
import { expect, test } from './support/app.ts';
import { drawTree, ENDLESS_SUITE, expectSummary, suiteOf } from './support/window.ts';

test('verdicts come in live, and a cancelled run leaves the window usable', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('suite.asm', ENDLESS_SUITE));
  await expectSummary(page, /^Running: [1-9]\d* of 400 tests$/);
  await page.getByRole('button', { name: 'Cancel run' }).click();
  await expectSummary(page, /^Cancelled after \d+ of 400 tests$/);

  await page.getByRole('tree').press('End');
  await expect.poll(() => drawTree(page)).toContain('  not run hangs 399 <=');
  await page.getByText('The run stopped before this test').waitFor();

  await page.getByRole('button', { name: 'Watch', exact: true }).click();
  workspace.write('suite.asm', suiteOf('describe "d"', 'it "passes"', 'nop'));
  await page.keyboard.press('ControlOrMeta+Enter');
  await expectSummary(page, '1 test passed');
});

test('a change of region reruns on that timing', async ({ openApp, workspace }) => {
  // After a frame interrupt, the V counter first jumps back: to $D5 on NTSC, to $BA on PAL.
  const source = suiteOf(
    'describe "d"',
    'it "is PAL"',
    'halt',
    'di',
    'xor a',
    '-: ld b, a',
    'in a, ($7E)',
    'cp b',
    'jr nc, -',
    'ei',
    'expect.a.toBe $BA',
  );
  const { page } = await openApp(workspace.write('suite.asm', source));
  await expectSummary(page, '1 of 1 test failed');
  await page.getByRole('combobox', { name: 'Region' }).selectOption('PAL');
  await expectSummary(page, '1 test passed');
});

test('a lost connection is announced, and the suite is taken up again when it is back', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('suite.asm', suiteOf('describe "d"', 'it "passes"', 'nop')));
  let reachable = true;
  let link: WebSocketRoute;
  await page.routeWebSocket(/socket$/, (socket) => {
    link = socket;
    if (reachable) socket.connectToServer();
    else void socket.close();
  });
  await page.reload();
  await expectSummary(page, '1 test passed');

  reachable = false;
  await link.close();
  await expect.poll(() => page.getByRole('alert').innerText()).toContain('Connection lost');
  expect(await page.getByRole('button', { name: 'Run', exact: true }).isDisabled()).toBe(true);
  expect(await drawTree(page)).toEqual(['v d', '  passed passes <=']);

  workspace.write('suite.asm', suiteOf('describe "d"', 'it "passes"', 'nop', 'it "is new"', 'nop'));
  reachable = true;
  await expectSummary(page, '2 tests passed');
  expect(await page.getByRole('alert').count()).toBe(0);
});
