/** Play in headless Chromium, on both CPUs. The console's own frame rate is the peer. */
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'playwright-core';
import { timingOf } from '../../src/main/emulator/create-machine.ts';
import { cyclesPerFrame, type SystemId } from '../../src/shared/systems.ts';
import { PROJECT_FOLDER, startHost } from '../e2e/support/launcher.ts';
import { report, reportRatio } from './measure.ts';
import { withChromium } from './window/with-chromium.ts';

const WARM_UP_MILLISECONDS = 3000;
const MEASURED_MILLISECONDS = 8000;

interface Game {
  title: string;
  system: SystemId;
  /** This is the entry file, from resources/examples. */
  path: string;
  edit?(source: string): string;
}

const GAMES: Game[] = [
  { title: 'Z80', system: 'sms', path: 'starfield/game.asm' },
  {
    title: '68000',
    system: 'neogeo',
    path: 'neogeo-hello/hello.asm',
    // A CPU that sleeps costs nothing to emulate, so this one is kept awake.
    edit: (source) => source.replace(/stop +#\$2000/, 'move.w #$2000,sr'),
  },
];

/** Counts the frames that are played, and the pictures that are drawn, in each second. */
function measureRates(page: Page) {
  return page.getByRole('slider', { name: 'Frame' }).evaluate(async (slider: HTMLInputElement, duration) => {
    const { putImageData } = CanvasRenderingContext2D.prototype;
    let pictures = 0;
    CanvasRenderingContext2D.prototype.putImageData = function (...args) {
      pictures++;
      putImageData.apply(this, args);
    };
    const [firstFrame, start] = [slider.valueAsNumber, performance.now()];
    await new Promise((resolve) => setTimeout(resolve, duration));
    const seconds = (performance.now() - start) / 1000;
    CanvasRenderingContext2D.prototype.putImageData = putImageData;
    return { frames: (slider.valueAsNumber - firstFrame) / seconds, pictures: pictures / seconds };
  }, MEASURED_MILLISECONDS);
}

async function measure(browser: Browser, folder: string, { title, system, path, edit }: Game) {
  const entry = join(folder, path);
  if (edit) writeFileSync(entry, edit(readFileSync(entry, 'utf8')));
  const host = await startHost(['--no-open', entry], { dataFolder: join(folder, 'data') });
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(host.url);
    await page.getByText(/^\s*Ran \d+ frames/).waitFor({ timeout: 120_000 });
    await page.keyboard.press('Alt+Enter');
    await page.waitForTimeout(WARM_UP_MILLISECONDS);
    const { frames, pictures } = await measureRates(page);
    await page.keyboard.press('f');
    const fast = await measureRates(page);
    await page.close();

    const timing = timingOf(system, 'ntsc');
    const consoleRate = timing.clockRate / cyclesPerFrame(timing);
    report(`${title}: frames played`, frames, '/s');
    reportRatio(`${title}: frames played, over the console's`, frames, consoleRate, { atLeast: 0.99 });
    reportRatio(`${title}: pictures drawn, over the console's`, pictures, consoleRate, { atLeast: 0.95 });
    reportRatio(`${title}: fast-forward, over the console's`, fast.frames, consoleRate);
  } finally {
    await host.stop();
  }
}

await withChromium('play', async (browser) => {
  const folder = mkdtempSync(join(tmpdir(), 'zester-bench-'));
  try {
    cpSync(join(PROJECT_FOLDER, 'resources/examples'), folder, { recursive: true });
    for (const game of GAMES) await measure(browser, folder, game);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
});
