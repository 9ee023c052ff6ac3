import type { Locator } from 'playwright-core';
import { expect, test, textsOf } from './support/app.ts';
import { interceptCalls } from './support/calls.ts';
import { debuggerOf } from './support/debugger.ts';
import { testRow } from './support/window.ts';

const SUITE = `.include "zest.asm"
.macro "one"
    ld a, 1
.endm
.section "suite" appendto zest.suite
    it "first"
        one
    it "second"
        ld b, 2
.ends
`;

const isFaded = (locator: Locator) =>
  locator.first().evaluate((element) => {
    const box = element.closest('[aria-busy=true] > *');
    return box !== null && Number(getComputedStyle(box).opacity) < 0.5;
  });

test('the last test is marked as stale until each panel has the next', async ({ openApp, workspace }) => {
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const calls = await interceptCalls(page);
  const { region, standsAt } = debuggerOf(page);
  await standsAt('one');
  await page.keyboard.press('Alt+KeyV');
  const panels = {
    registers: page.locator('[data-register]'),
    calls: region('Call stack').getByRole('listitem'),
    source: page.locator('.cm-line'),
    timeline: page.locator('.lanes'),
    video: page.getByRole('slider', { name: 'Tile' }),
  };
  const faded = () =>
    expect.poll(async () => {
      const all = await Promise.all(Object.values(panels).map(isFaded));
      return Object.keys(panels).filter((_, index) => all[index]);
    });
  await faded().toEqual([]);

  const [open, showVideo] = [calls.hold('debug.open'), calls.hold('debug.video')];
  await testRow(page, 'second').click();
  await faded().toEqual(Object.keys(panels));
  await page.getByRole('group', { name: 'Stepping' }).getByText('Loading').waitFor();
  await textsOf(page.locator('[aria-busy=true] .cm-line[aria-current]')).toEqual(['one']);
  open();
  await standsAt('ld b, 2');
  await faded().toEqual(['video']);
  showVideo();
  await faded().toEqual([]);
});

test('each panel says why a test did not open, and can try again', async ({ openApp, workspace }) => {
  const { page } = await openApp(workspace.write('suite.asm', SUITE));
  const calls = await interceptCalls(page);
  const { standsAt } = debuggerOf(page);
  await standsAt('one');
  const relent = calls.refuse('debug.open', 'No room.');
  await testRow(page, 'second').click();
  const dock = (name: string) => page.getByRole('tabpanel', { name, exact: true });
  for (const name of ['Memory', 'Video', 'Mocks']) {
    await page.getByRole('tab', { name, exact: true }).click();
    await textsOf(dock(name)).toEqual([expect.stringMatching(/^Could not load .* No room\. Try again$/)]);
  }
  relent();
  await dock('Mocks').getByRole('button', { name: 'Try again' }).click();
  await textsOf(dock('Mocks')).toEqual([expect.stringContaining('This suite has no mocks')]);
  await standsAt('ld b, 2');
});
