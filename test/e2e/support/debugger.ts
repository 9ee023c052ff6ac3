import type { Page } from 'playwright-core';
import { expect, textsOf } from './app.ts';

/** Drives and reads the debugger's panels. */
export function debuggerOf(page: Page) {
  const region = (name: string) => page.getByRole('region', { name, exact: true });
  const register = (name: string) => page.locator(`[data-register="${name}"]`);
  const cost = page.locator('[data-step-cost]');
  const current = page.locator('.cm-line[aria-current], [aria-current=step] .text');

  /** The current line of the source or the disassembly, if it is in sight. One left from the last test takes no keys. */
  const currentInSight = () =>
    current.evaluateAll((lines) =>
      lines
        .filter((line) => {
          const { top, bottom } = line.getBoundingClientRect();
          const room = line.closest('.cm-scroller, [role=listbox]')!.getBoundingClientRect();
          return top >= room.top && bottom <= room.bottom && !line.closest('[aria-busy=true]');
        })
        .map((line) => line.textContent.replace(/\s+/g, ' ').trim()),
    );

  return {
    region,
    standsAt: (text: string) => expect.poll(currentInSight).toEqual([text]),
    registers: (...names: string[]) =>
      expect.poll(() => Promise.all(names.map((name) => register(name).locator('.value').innerText()))),
    /** What a register held at the baseline: nothing if that is the same. */
    earlier: (name: string) => textsOf(register(name).locator('del')),
    flag: (name: string) => textsOf(page.locator(`[data-flag=${name}]`)),
    cost: () => textsOf(cost),
    /** Each press waits until the machine has moved. */
    async press(key: string, times = 1) {
      const position = () =>
        region('Registers')
          .getByText(/^\s*Cycle /)
          .innerText();
      for (let pressed = 0; pressed < times; pressed++) {
        const before = await position();
        await page.keyboard.press(key);
        await expect.poll(position, { interval: 10 }).not.toBe(before);
      }
    },
    /** In the breakpoint gutter, beside the first line that has this text. */
    async clickGutter(text: string, button: 'left' | 'right' = 'left') {
      const line = page.locator('.cm-line').filter({ hasText: text }).first();
      await line.scrollIntoViewIfNeeded();
      const { y } = (await line.boundingBox())!;
      const { x } = (await page.locator('.source-breakpoints').boundingBox())!;
      await page.mouse.click(x + 8, y + 10, { button });
    },
  };
}
