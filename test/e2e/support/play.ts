import type { Page } from 'playwright-core';
import { expect } from 'vitest';

/** Drives and reads the Play view. */
export function playOf(page: Page) {
  const screen = page.getByRole('application', { name: 'Game screen' });
  const position = () => page.locator('[data-play-position]').innerText();
  const frame = async () => Number(/Frame ([\d,]+)/.exec(await position())![1].replace(',', ''));

  /** Waits until the picture is that of this frame. */
  async function standsAt(wanted: number, length = wanted) {
    await expect.poll(position).toBe(`Frame ${wanted} of ${length}`);
    await expect.poll(() => screen.getAttribute('aria-busy')).toBe('false');
  }

  return {
    screen,
    frame,
    standsAt,
    async open() {
      await page.getByRole('tab', { name: 'Play' }).click();
      await screen.locator('canvas').waitFor();
    },
    /** Plays single frames with these keys held, so that the machine's speed does not matter. */
    async step(frames: number, ...keys: string[]) {
      const end = (await frame()) + frames;
      for (const key of keys) await page.keyboard.down(key);
      for (let step = 0; step < frames; step++) await page.keyboard.press('k');
      for (const key of keys) await page.keyboard.up(key);
      await standsAt(end);
    },
    /** Returns the leftmost column that has a pixel of this colour, as 0xRRGGBB. */
    leftEdgeOf: (rgb: number) =>
      screen.locator('canvas').evaluate((canvas: HTMLCanvasElement, wanted) => {
        const { data, width } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
        let left = Infinity;
        for (let at = 0; at < data.length; at += 4)
          if (((data[at] << 16) | (data[at + 1] << 8) | data[at + 2]) === wanted)
            left = Math.min(left, (at / 4) % width);
        return left;
      }, rgb),
  };
}
