/** Scrolling and filtering the test tree in headless Chromium: 5,000 tests, with 250 as the peer. */
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { startHost } from '../e2e/support/launcher.ts';
import { median, report, reportRatio } from './measure.ts';
import { withChromium } from './window/with-chromium.ts';

const FRAME_MILLISECONDS = 1000 / 60;
const TESTS_PER_BANK = 250;
const SCROLL_FRAMES = 50;
/** Four rows: a brisk turn of the wheel. */
const PIXELS_PER_FRAME = 96;
const QUERIES = ['c', 'ca', 'case', 'case 1', 'case 12', 'case 1', '7', ''];
const ROUNDS = 5;

function suiteSource(count: number) {
  const lines = [`.define zest.SUITE_BANKS ${count / TESTS_PER_BANK}`, '.include "zest.asm"'];
  for (let index = 0; index < count; index++) {
    const bank = index / TESTS_PER_BANK + 1;
    if (index % TESTS_PER_BANK === 0)
      lines.push(`.section "bank ${bank}" appendto zest.suite${bank > 1 ? `Bank${bank}` : ''}`);
    if (index % 10 === 0) lines.push(`describe "group ${index / 10}"`);
    lines.push(`it "case ${index}"`, 'ld a, 1', 'expect.a.toBe 1');
    if ((index + 1) % TESTS_PER_BANK === 0) lines.push('.ends');
  }
  return `${lines.join('\n')}\n`;
}

/** CPU time of the page's main thread for a piece of work, which other load on the machine moves little. */
async function cpuMeter(page: Page) {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  async function used() {
    const { metrics } = await devtools.send('Performance.getMetrics');
    return metrics.find(({ name }) => name === 'TaskDuration')!.value * 1000;
  }
  return async (work: () => Promise<unknown>) => {
    const before = await used();
    await work();
    return (await used()) - before;
  };
}

function scroll(page: Page) {
  return page.getByRole('tree').evaluate(
    async (tree, { frames, pixels }) => {
      for (let frame = 0; frame < frames; frame++) {
        tree.scrollTop = frame * pixels;
        await new Promise(requestAnimationFrame);
      }
    },
    { frames: SCROLL_FRAMES, pixels: PIXELS_PER_FRAME },
  );
}

function filter(page: Page) {
  return page.getByRole('searchbox').evaluate(async (field: HTMLInputElement, queries) => {
    for (const query of queries) {
      field.value = query;
      field.dispatchEvent(new Event('input', { bubbles: true }));
      await new Promise(requestAnimationFrame);
      await new Promise(requestAnimationFrame);
    }
  }, QUERIES);
}

async function measure(browser: Browser, count: number) {
  const folder = mkdtempSync(join(tmpdir(), 'zester-bench-'));
  const suite = join(folder, 'suite.asm');
  writeFileSync(suite, suiteSource(count));
  const host = await startHost(['--browser', '--no-open', suite], { dataFolder: join(folder, 'data') });
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  try {
    await page.goto(host.url);
    await page.getByText(`${count.toLocaleString('en')} tests passed`).waitFor({ timeout: 120_000 });
    const cpuTime = await cpuMeter(page);
    const frames = [];
    const keys = [];
    for (let round = 0; round < ROUNDS; round++) {
      frames.push((await cpuTime(() => scroll(page))) / SCROLL_FRAMES);
      keys.push((await cpuTime(() => filter(page))) / QUERIES.length);
    }
    return { frame: median(frames), key: median(keys) };
  } finally {
    await page.close();
    await host.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}

await withChromium('5,000 tests in the window', async (browser) => {
  const small = await measure(browser, TESTS_PER_BANK);
  const large = await measure(browser, 5000);
  report('5,000 tests: CPU time per frame of scrolling', large.frame, 'ms', { atMost: FRAME_MILLISECONDS });
  reportRatio('  over that of 250 tests', large.frame, small.frame, { atMost: 1.5 });
  report('5,000 tests: CPU time per key in the filter', large.key, 'ms', {
    atMost: 3 * FRAME_MILLISECONDS,
  });
  reportRatio('  over that of 250 tests', large.key, small.key, { atMost: 3 });
});
