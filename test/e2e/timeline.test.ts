import type { Page } from 'playwright-core';
import { cartridgeSource } from '../support/neo-geo.ts';
import { lineOf } from '../support/suites.ts';
import { accessibilityProblems } from './support/accessibility.ts';
import { expect, test, textsOf } from './support/app.ts';
import { BUSY_SUITE } from './support/busy-suite.ts';

function timelineOf(page: Page) {
  const scrubber = page.getByRole('slider', { name: 'Moment', exact: true });
  const lanes = page.getByRole('list', { name: 'Lanes' }).getByRole('listitem');
  const read = async (attribute: string) => Number(await scrubber.getAttribute(attribute));
  return {
    scrubber,
    lanes,
    tip: page.getByRole('tooltip'),
    cycle: () => read('aria-valuenow'),
    length: () => read('aria-valuemax'),
    /** `share` of the way across a lane's first row. */
    async point(lane: string, share: number) {
      const { x, width } = (await scrubber.boundingBox())!;
      const { y } = (await lanes.filter({ hasText: lane }).boundingBox())!;
      await page.mouse.move(x + share * width, y + 6);
    },
    /** How many pixels of the lanes have exactly a token's colour. */
    pixelsOf: (token: string) =>
      scrubber
        .locator('canvas')
        .last()
        .evaluate((canvas: HTMLCanvasElement, token) => {
          const wanted =
            parseInt(getComputedStyle(canvas).getPropertyValue(token).trim().slice(1), 16) * 256 + 255;
          const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
          const pixels = new DataView(data.buffer);
          return data.filter((_, index) => index % 4 === 0 && pixels.getUint32(index) === wanted).length;
        }, token),
  };
}

test('the timeline previews, seeks, selects and zooms, by pointer and by key', async ({
  openApp,
  workspace,
}) => {
  const { page } = await openApp(workspace.write('suite.asm', BUSY_SUITE));
  const { scrubber, lanes, tip, cycle, length, point, pixelsOf } = timelineOf(page);
  const strip = page.getByRole('slider', { name: 'Tests of the run' });
  const line = (text: string) =>
    page.getByRole('group', { name: 'Source', exact: true }).getByText(`:${lineOf(BUSY_SUITE, text)}`);

  await textsOf(lanes).toEqual([
    'Calls',
    'Failure',
    'Interrupts',
    'RAM writes',
    'Ports',
    'Stack depth',
    'Timeout',
  ]);
  await expect.poll(() => pixelsOf('--fail')).toBeGreaterThan(0);
  await strip.click({ position: { x: 5, y: 9 } });
  expect(await strip.getAttribute('aria-valuetext')).toBe('the title › draws <b>and</b> chimes, passed');
  await textsOf(lanes).toEqual([
    'Calls',
    'Events',
    'Interrupts',
    'RAM writes',
    'Video, ports',
    'Stack depth',
  ]);
  await expect.poll(() => pixelsOf('--warn')).toBeGreaterThan(0);
  expect(await pixelsOf('--fail')).toBe(0);

  // Hovering moves the source view but not the moment.
  const total = await length();
  await point('Calls', 8000 / total);
  await textsOf(tip).toEqual([
    expect.stringMatching(/^delay 1,312 cycles · 5.75 lines Cycle [78],\d{3} · frame/),
  ]);
  await line('-: djnz -').waitFor();
  expect(await cycle()).toBe(0);
  await page.mouse.down();
  await page.mouse.up();
  await expect.poll(cycle).toBeCloseTo(8000, -3);

  await point('Stack depth', 0.25);
  await page.mouse.down();
  await point('Stack depth', 0.5);
  await page.mouse.up();
  const range = page.getByRole('status', { name: 'Selected range' });
  expect(parseInt((await range.innerText()).replace(',', ''))).toBeCloseTo(total / 4, -3);
  expect(await accessibilityProblems(page)).toEqual([]);
  await page.keyboard.press('z');
  await point('Calls', 0.5);
  await page.mouse.down();
  await page.mouse.up();
  await expect.poll(cycle).toBeCloseTo(total * 0.375, -3);
  await range.waitFor({ state: 'detached' });

  // The wheel zooms about the pointer, so the left edge comes closer to it.
  await page.mouse.wheel(0, -400);
  await expect
    .poll(
      async () => (
        await point('Calls', 0.002),
        parseInt((await tip.innerText()).split('Cycle ')[1].replace(',', ''))
      ),
    )
    .toBeCloseTo(total * (0.375 - 0.125 / 4), -3);
  await page.mouse.move(0, 0);

  await scrubber.press('Home');
  await page.keyboard.press('Shift+End');
  await textsOf(range).toEqual([expect.stringContaining(`${total.toLocaleString('en')} cycles`)]);
  await page.keyboard.press('[');
  await line('expect.a.toBe 1').waitFor();
  await page.keyboard.press('c');
  await expect.poll(cycle).toBe(total);
  expect(await page.getByLabel('Show changes since').inputValue()).toBe('pinned');
  expect(await page.locator('.needle.pinned').count()).toBe(0);
  await page.keyboard.press('0');
  await page.locator('.needle.pinned').waitFor();

  await page.keyboard.press('u');
  expect(await page.getByLabel('Unit of time').inputValue()).toBe('scanlines');
  await page.keyboard.press('Alt+Shift+T');
  await textsOf(lanes).toEqual(
    expect.arrayContaining([
      'Assertions',
      'Warnings',
      'Mocks',
      'Bank switches',
      'buffer',
      'Runner state',
      'VDP data write',
      'Timeout',
    ]),
  );
  await page.emulateMedia({ colorScheme: 'dark' });
  await page.locator('[data-theme=dark]').waitFor();
  await expect.poll(() => pixelsOf('--warn')).toBeGreaterThan(0);
  await page.keyboard.press('Alt+T');
  await scrubber.waitFor({ state: 'detached' });
  await page.keyboard.press('t');
  await expect.poll(() => scrubber.evaluate((element) => element === document.activeElement)).toBe(true);
  await page.keyboard.press('Escape');
  await strip.press('End');
  await page.getByText('Choose a test that has run to see its timeline.').waitFor();
});

test('a Neo Geo game has its frames, its watchdog and its palette', async ({ openApp, workspace }) => {
  const game = cartridgeSource(' move.w #$0F00,PALETTES+2\nSleep: stop #$2000\n bra Sleep');
  const { page } = await openApp(workspace.write('game.asm', game));
  const { scrubber, lanes, tip, point, length } = timelineOf(page);
  await page.getByText('Ran 600 frames').waitFor();
  await page.getByRole('tab', { name: 'Tests' }).click();
  await textsOf(lanes).toContain('Watchdog');
  expect(await page.getByLabel('Unit of time').inputValue()).toBe('frames');
  expect(Math.round((await length()) / (768 * 264))).toBe(600);
  await point('Watchdog', 0.5);
  await textsOf(tip).toEqual([expect.stringMatching(/^\d+ watchdog kicks Cycle [\d,]+ · frame (299|300),/)]);
  // One kick a frame, and the pointer reaches 5 pixels to either side of its own.
  const framesInReach = (11 * 600) / (await scrubber.boundingBox())!.width;
  await expect.poll(async () => Math.abs(parseInt(await tip.innerText()) - framesInReach)).toBeLessThan(2);
  await page.mouse.move(0, 0);

  await scrubber.press('End');
  await page.keyboard.press('Alt+V');
  await page.getByRole('radiogroup').getByText('Palette').click();
  const colour = page.getByRole('slider', { name: 'Colour' });
  await colour.press('ArrowRight');
  await expect
    .poll(() => colour.getAttribute('aria-valuetext'))
    .toMatch(/^Palette 0, colour 1, stored \$0F00, #F.0.0.$/);
});
