import { send, suiteOf } from '../support/z80-suites.ts';
import { expect, test } from './support/app.ts';

test('a graphics failure shows its pictures, and a budget its count', async ({ openApp, workspace }) => {
  const suite = suiteOf([
    `${send(0x4020, 'ring', 32)}\nexpect.pattern.toMatch 1, blot`,
    'expect.screen.toMatchSnapshot "title"',
    'zest.budget.start\ncall delay\nexpect.cycles.toBeAtMost 1000',
  ]);
  const { page } = await openApp(workspace.write('suite.asm', suite));
  const picture = (name: string) => page.getByRole('img', { name: `${name} picture` });
  /** The bottom left pixel, which is one of those that differ. */
  const corner = (name: string) =>
    picture(name)
      .locator('canvas')
      .evaluate((canvas: HTMLCanvasElement) => [
        ...canvas.getContext('2d')!.getImageData(0, canvas.height - 1, 1, 1).data,
      ]);

  await expect.poll(() => corner('Expected')).toEqual([85, 85, 85, 255]);
  expect(await corner('Actual')).toEqual([0, 0, 0, 255]);
  expect(await corner('Difference')).toEqual([255, 0, 170, 255]);
  await page.getByRole('columnheader', { name: 'VRAM $003C' }).waitFor();

  await page.getByRole('treeitem', { name: /test 1/ }).click();
  await picture('Expected').waitFor({ state: 'detached' });
  await picture('Actual').waitFor();

  await page.getByRole('treeitem', { name: /test 2/ }).click();
  await page.getByRole('row', { name: 'Cycles 1,000 1,329' }).waitFor();
  await page.getByRole('columnheader', { name: 'At most' }).waitFor();
});
