import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const COMMANDS = ['google-chrome', 'chromium', 'chromium-browser', 'microsoft-edge'];
const USUAL_PLACES = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  join(process.env.ProgramFiles ?? '', 'Google/Chrome/Application/chrome.exe'),
  join(process.env['ProgramFiles(x86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe'),
];

/** The first three start extra processes for every page, which cost more than the page does. */
const UNWANTED_FEATURES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'SpareRendererForSitePerProcess',
  // Our list replaces Playwright's, so it repeats those that keep the browser steady and off the network.
  'AimEnabled',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'LensOverlay',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
];

/** The browser that ZESTER_CHROMIUM names, or an installed one of the Chromium family. */
export function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  return process.env.ZESTER_CHROMIUM ?? [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
}

export function launchChromium(executablePath: string) {
  const args = ['--disable-gpu', '--disable-quic', `--disable-features=${UNWANTED_FEATURES.join()}`];
  return chromium.launch({ executablePath, args });
}
