import type { Page } from 'playwright-core';
import { expect } from 'vitest';

/** A suite's source around the given lines, the first of which is line 3. */
export function suiteOf(...lines: string[]) {
  return ['.include "zest.asm"', '.section "suite" appendto zest.suite', ...lines, '.ends', ''].join('\n');
}

export const passes = (name: string) => `it "${name}"\nnop`;
export const fails = (name: string) => `it "${name}"\nzest.fail`;

/** Each of its 400 tests hangs, so that a run lasts long enough to be interrupted. */
export const ENDLESS_SUITE = suiteOf(
  'describe "d"',
  ...Array.from({ length: 400 }, (_, index) => `it "hangs ${index}"\ndi\n-: jr -`),
);

/** Waits until the status bar says this of the last run. */
export async function expectSummary(page: Page, summary: string | RegExp) {
  const text = expect.poll(async () => (await page.locator('footer [role=status]').innerText()).trim());
  await (typeof summary === 'string' ? text.toBe(summary) : text.toMatch(summary));
}

/** The rows in sight as text: `v group`, `> folded group`, `  failed name <=` for the selected test. */
export function drawTree(page: Page) {
  return page.getByRole('treeitem').evaluateAll((rows) =>
    rows.map((row) => {
      const name = row.querySelector('.name')!.textContent;
      if (row.ariaExpanded) return `${row.ariaExpanded === 'true' ? 'v' : '>'} ${name}`;
      return `  ${row.querySelector('[role=img]')!.ariaLabel} ${name}${row.ariaSelected === 'true' ? ' <=' : ''}`;
    }),
  );
}

export function testRow(page: Page, name: string) {
  return page.getByRole('treeitem').filter({ has: page.getByText(name, { exact: true }) });
}

/** The text of the source lines that have this tint and are in sight. */
export function markedLines(page: Page, tone = 'fail') {
  return page.locator(`.cm-line[data-tone=${tone}]`).evaluateAll((lines) =>
    lines
      .filter((line) => {
        const { top, bottom } = line.getBoundingClientRect();
        const room = line.closest('.cm-scroller')!.getBoundingClientRect();
        return top >= room.top && bottom <= room.bottom;
      })
      .map((line) => line.textContent.trim()),
  );
}

/** A table's cells, row by row. */
export function readTable(page: Page, name: string) {
  return page
    .getByRole('table', { name })
    .getByRole('row')
    .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent.trim())));
}

export async function runCommand(page: Page, title: string) {
  await page.keyboard.press('ControlOrMeta+K');
  await page.getByRole('combobox', { name: 'Command' }).fill(title);
  await page.keyboard.press('Enter');
}
