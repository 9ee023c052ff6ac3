/**
 * Memory over 200 watch reruns of the buggy example, with the window open in headless Chromium. Every save makes a
 * different program, and the window goes to its next view, so that the debugger, the profile and the history all
 * work as they do for a user. The peer is the same session after a warm-up, by which the caches are full.
 */
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { startBrowserHost } from '../../src/main/hosts/browser/server.ts';
import { createService, type Service } from '../../src/main/service/service.ts';
import { PROJECT_FOLDER } from '../e2e/support/launcher.ts';
import { report, reportRatio } from './measure.ts';
import { pageMemory, threadMemoryMeter } from './window/held-memory.ts';
import { withChromium } from './window/with-chromium.ts';

const WARM_UP_RERUNS = 40;
const RERUNS = 200;
const FLAT = { atMost: 1.2 };
const DOMAINS_IN_USE = ['debug', 'profile', 'history'];

/** A service that notes what the page asks of it. */
function observed(service: Service) {
  const domains = new Set<string>();
  const unanswered = new Set<Promise<unknown>>();
  const answer: Service['answer'] = (name, request) => {
    const reply = service.answer(name, request).finally(() => unanswered.delete(reply));
    domains.add(name.split('.')[0]);
    unanswered.add(reply);
    return reply;
  };
  return {
    service: { ...service, answer },
    domains,
    /** Waits until the page has drawn its answers and asks nothing more. */
    async settle(page: Page) {
      do {
        await Promise.all(unanswered);
        await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
      } while (unanswered.size > 0);
    },
  };
}

function nextStoredRun(service: Service) {
  return new Promise<void>((stored) => {
    const stop = service.onEvent(({ name }) => {
      if (name !== 'run.stored') return;
      stop();
      stored();
    });
  });
}

await withChromium(`${RERUNS} watch reruns`, async (browser) => {
  const serviceMemory = threadMemoryMeter();
  const folder = mkdtempSync(join(tmpdir(), 'zester-bench-'));
  const suite = join(folder, 'project', 'suite.asm');
  cpSync(join(PROJECT_FOLDER, 'resources/examples/sms-bugs'), join(folder, 'project'), { recursive: true });
  const { service, domains, settle } = observed(createService({ dataFolder: join(folder, 'data') }));
  const host = await startBrowserHost(service, { pageFolder: join(PROJECT_FOLDER, 'out/renderer') });
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const devtools = await page.context().newCDPSession(page);
  const views = page.getByRole('tablist', { name: 'Views' }).getByRole('tab');
  const source = readFileSync(suite, 'utf8');
  let saves = 0;

  async function showView(index: number) {
    await views.evaluateAll((tabs: HTMLElement[], index) => tabs[index % tabs.length].click(), index);
    await settle(page);
  }

  async function memoryAfter(reruns: number) {
    for (let count = 0; count < reruns; count++) {
      await showView(saves++);
      const stored = nextStoredRun(service);
      // The program keeps its size, or the views that list its parts would grow with it.
      writeFileSync(suite, `${source}.section "edit" free keep\n.dw ${saves}\n.ends\n`);
      await stored;
      await settle(page);
    }
    await showView(0);
    return { service: await serviceMemory(), page: await pageMemory(devtools) };
  }

  try {
    await service.call('suite.open', { path: suite });
    await Promise.all([nextStoredRun(service), page.goto(host.url)]);
    const warm = await memoryAfter(WARM_UP_RERUNS);
    domains.clear();
    const end = await memoryAfter(RERUNS);
    const unused = DOMAINS_IN_USE.filter((domain) => !domains.has(domain));
    if (unused.length > 0) throw new Error(`The window did not use: ${unused.join(', ')}.`);

    report(`Service after ${RERUNS} reruns: heaps and buffers`, end.service, 'MB');
    reportRatio('  over that before them', end.service, warm.service, FLAT);
    report(`Page after ${RERUNS} reruns: heap and buffers`, end.page.megabytes, 'MB');
    reportRatio('  over that before them', end.page.megabytes, warm.page.megabytes, FLAT);
    reportRatio('  its DOM nodes over those before', end.page.nodes, warm.page.nodes, FLAT);
    reportRatio('  its event listeners over those before', end.page.listeners, warm.page.listeners, FLAT);
  } finally {
    await page.close();
    await host.close();
    await service.close();
    rmSync(folder, { recursive: true, force: true });
  }
});
