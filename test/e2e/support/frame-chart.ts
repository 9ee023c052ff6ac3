import type { Page } from 'playwright-core';

export const frameChart = (page: Page) => page.getByRole('slider', { name: 'Work in each frame' });

/** The rows that name the routines that took more in the selected frame than in a typical one. */
export const blamedRoutines = (page: Page) =>
  page.getByRole('table', { name: 'Routines that took more than in a typical frame' }).locator('tbody tr');

/** Where a frame's bar is on the page. The chart must not be zoomed. */
export async function framePoint(page: Page, frame: number): Promise<[number, number]> {
  const chart = frameChart(page);
  const first = Number(await chart.getAttribute('aria-valuemin'));
  const last = Number(await chart.getAttribute('aria-valuemax'));
  const { x, y, width, height } = (await chart.boundingBox())!;
  return [x + (width * (frame - first + 0.5)) / (last - first + 1), y + height / 2];
}

export async function clickFrame(page: Page, frame: number) {
  await page.mouse.click(...(await framePoint(page, frame)));
}

export async function dragFrames(page: Page, from: number, to: number) {
  await page.mouse.move(...(await framePoint(page, from)));
  await page.mouse.down();
  await page.mouse.move(...(await framePoint(page, to)));
  await page.mouse.up();
}

/** Finds the first dropped frame with the keys, leaves it, clicks its bar and returns its number. */
export async function clickDroppedFrame(page: Page) {
  const chart = frameChart(page);
  await chart.press('Home');
  await chart.press('n');
  await chart.and(page.locator('[aria-valuetext$=dropped]')).waitFor();
  const frame = Number(await chart.getAttribute('aria-valuenow'));
  await chart.press('Home');
  await clickFrame(page, frame);
  return frame;
}
