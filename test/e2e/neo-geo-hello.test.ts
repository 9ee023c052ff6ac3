import { join } from 'node:path';
import { expect, test } from './support/app.ts';
import { frameChart } from './support/frame-chart.ts';
import { expectSummary } from './support/window.ts';

test('runs the Neo Geo example from the welcome screen', async ({ openApp }) => {
  const { page } = await openApp();
  await page.getByText('Hello, Neo Geo').click();
  await expectSummary(page, '10 tests passed');
});

test('shows the screen of a program that has no tests', async ({ openApp, workspace }) => {
  const { page } = await openApp(
    join(workspace.copy('resources/examples/neogeo-hello', 'hello'), 'hello.asm'),
  );
  // The view opens on the busiest frame, in which the program is still setting up its screen.
  await frameChart(page).press('End');
  const canvas = page.getByRole('img', { name: 'The program’s screen' }).locator('canvas');
  const colours = () =>
    canvas.evaluate((element) => {
      const { data } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
      return [...new Set(new Uint32Array(data.buffer))].map((abgr) => abgr.toString(16));
    });
  await expect.poll(colours).toEqual([expect.stringMatching(/^ff7.0000$/), 'ffffffff']);
});
