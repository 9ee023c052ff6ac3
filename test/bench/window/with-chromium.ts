import type { Browser } from 'playwright-core';
import build from '../../e2e/support/build.ts';
import { findChromium, launchChromium } from '../../e2e/support/chromium.ts';
import { reportSkipped } from '../measure.ts';

/** Builds the app and runs a benchmark of its window, or says that there is no browser for it. */
export async function withChromium(title: string, benchmark: (browser: Browser) => Promise<void>) {
  const executable = findChromium();
  if (!executable) return reportSkipped(title, 'no Chromium, Chrome or Edge was found');
  build();
  const browser = await launchChromium(executable);
  try {
    await benchmark(browser);
  } finally {
    await browser.close();
  }
}
