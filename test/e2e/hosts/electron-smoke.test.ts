import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { _electron as electron } from 'playwright-core';
import { expect, test } from 'vitest';
import { hasElectronBinary } from '../../../src/main/hosts/electron/launch.ts';
import { routine, SUITE } from '../../support/small-suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { PROJECT_FOLDER } from '../support/launcher.ts';

test('real Electron opens a suite, shows its failure and stores the run', async ({ skip }) => {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  const isDownloaded = hasElectronBinary(join(PROJECT_FOLDER, 'node_modules/electron'));
  skip(!isDownloaded, "skipped: Electron's binary is not here (npx install-electron downloads it)");
  skip(process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY, 'skipped: there is no display');

  const dataFolder = temporaryFolder();
  const folder = temporaryFolder({ 'suite.asm': SUITE, 'double.asm': routine('inc a') });
  const app = await electron.launch({
    executablePath: createRequire(import.meta.url)('electron'),
    args: [PROJECT_FOLDER, join(folder, 'suite.asm')],
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, ZESTER_DATA_DIR: dataFolder },
  });
  try {
    const page = await app.firstWindow();
    await page.getByText('Unexpected value in register A').first().waitFor();
    await expect.poll(() => existsSync(join(dataFolder, 'history.db'))).toBe(true);
    expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
    expect(await page.pageErrors()).toEqual([]);
    expect((await page.consoleMessages()).filter((message) => message.type() === 'error')).toEqual([]);
  } finally {
    await app.close();
  }
});
