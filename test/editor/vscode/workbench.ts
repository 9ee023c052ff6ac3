import type { Locator, Page } from 'playwright-core';
import { expect, vi } from 'vitest';

/** Drives VS Code's page as a user does. */
export function workbenchOf(page: Page) {
  async function pick(key: string, query: string, choice: string) {
    await page.keyboard.press(key);
    await page.locator('.quick-input-box input').fill(query);
    await page.locator('.quick-input-list .monaco-list-row.focused', { hasText: choice }).waitFor();
    await page.keyboard.press('Enter');
  }
  const line = (text: string) => page.locator('.view-line', { hasText: text }).last();

  return {
    line,
    command: (title: string) => pick('F1', `>${title}`, title),
    openFile: (name: string) => pick('Control+P', name, name),
    textsOf: (selector: string) => page.locator(selector).allInnerTexts(),
    debugButton: (name: string) => page.locator('.debug-toolbar').getByRole('button', { name }).first(),

    /** Returns the state of each test's mark in the gutter, from the top down. */
    marks: () =>
      page
        .locator('.testing-run-glyph')
        .evaluateAll((marks) =>
          marks
            .sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top)
            .map(({ className }) => /codicon-testing-(\w+)/.exec(className)?.[1]),
        ),

    /** Returns the debugger's innermost frame, such as `addLife lives.asm 5:1`. */
    async topFrame() {
      const [text = ''] = await page.locator('.debug-call-stack .stack-frame').allInnerTexts();
      return text.replace(/\s+/g, ' ');
    },

    async chooseFromMenu(target: Locator, name: string) {
      const item = page.getByRole('menuitem', { name });
      // A view that is refreshed closes its menu, and a menu ignores clicks for a moment after it opens.
      async function choose() {
        if (!(await item.isVisible())) await target.click({ button: 'right' });
        await item.click({ delay: 400, timeout: 5000 });
      }
      await vi.waitFor(choose, { timeout: 60_000 });
      await expect.poll(() => item.count()).toBe(0);
    },

    async replaceLine(text: string, replacement: string) {
      await line(text).click({ position: { x: 2, y: 5 } });
      await page.keyboard.press('End');
      await page.keyboard.press('Shift+Home');
      await page.keyboard.insertText(replacement);
      await page.keyboard.press('Control+S');
    },
  };
}
