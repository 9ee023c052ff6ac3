import { cpSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { test as base, expect } from 'vitest';
import { temporaryFolder, writeFileIn } from '../../support/temporary-folder.ts';
import { findChromium, launchChromium } from './chromium.ts';
import { PROJECT_FOLDER, startHost, type RunningHost } from './launcher.ts';

export { expect };

/** Polls the text of everything that matches, each with its white space made single. */
export const textsOf = (locator: Locator) =>
  expect.poll(async () => (await locator.allInnerTexts()).map((text) => text.replace(/\s+/g, ' ').trim()));

export interface App {
  page: Page;
  host: RunningHost;
  /** Console errors and uncaught exceptions. Any that is left here fails the test. */
  errors: string[];
}

export interface Workspace {
  /** An empty temporary folder, which is the host's working folder. */
  folder: string;
  dataFolder: string;
  /** Writes a file in `folder`, and returns its path. */
  write(name: string, content: string | Uint8Array): string;
  /** Copies a file or folder, named from the project's root, into `folder`, and returns the copy's path. */
  copy(source: string, name: string): string;
}

interface Fixtures {
  browser: Browser | null;
  workspace: Workspace;
  /** Starts `zester --browser [path] [flags]` on the workspace and opens it in a new 1280x720 page. */
  openApp(path?: string, pageOptions?: BrowserContextOptions, flags?: string[]): Promise<App>;
}

/** `test('…', async ({ openApp, workspace }) => { const { page } = await openApp(workspace.write(…)); })` */
export const test = base.extend<Fixtures>({
  browser: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const executable = findChromium();
      const browser = executable ? await launchChromium(executable) : null;
      await use(browser);
      await browser?.close();
    },
    { scope: 'worker' },
  ],

  // eslint-disable-next-line no-empty-pattern -- As above.
  workspace: async ({}, use) => {
    const root = temporaryFolder();
    const folder = join(root, 'project');
    mkdirSync(folder);
    await use({
      folder,
      dataFolder: join(root, 'data'),
      write: (name, content) => writeFileIn(folder, name, content),
      copy(source, name) {
        cpSync(join(PROJECT_FOLDER, source), join(folder, name), { recursive: true });
        return join(folder, name);
      },
    });
  },

  openApp: async ({ browser, workspace, skip }, use) => {
    const noBrowser = 'No Chromium, Chrome or Edge was found. Install one, or name it in ZESTER_CHROMIUM.';
    if (!browser && process.env.CI) throw new Error(noBrowser);
    if (!browser) return skip(noBrowser);

    const apps: App[] = [];
    await use(async (path, pageOptions, flags = []) => {
      const host = await startHost(['--browser', '--no-open', ...(path ? [path] : []), ...flags], {
        dataFolder: workspace.dataFolder,
        cwd: workspace.folder,
      });
      const page = await browser.newPage({ viewport: { width: 1280, height: 720 }, ...pageOptions });
      const app: App = { page, host, errors: [] };
      apps.push(app);
      page.on('pageerror', (error) => app.errors.push(error.stack ?? error.message));
      page.on('console', (message) => message.type() === 'error' && app.errors.push(message.text()));
      await page.goto(host.url);
      return app;
    });

    for (const { page, host } of apps) {
      await page.close();
      await host.stop();
    }
    expect(
      apps.flatMap((app) => app.errors),
      'errors in the page',
    ).toEqual([]);
  },
});
