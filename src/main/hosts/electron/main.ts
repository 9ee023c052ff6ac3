import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app, dialog, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { dataFolder } from '../../service/paths.ts';
import { createService } from '../../service/service.ts';
import { saveExports } from './downloads.ts';
import { serveIpc } from './ipc.ts';
import { installMenu } from './menu.ts';
import { declarePageScheme, servePage } from './page-scheme.ts';
import { followThemePreference } from './theme.ts';
import { createWindow, restrictPermissions } from './window.ts';

const launchData = z.object({ path: z.string().optional() });

/** `electron APP PATH` from the launcher, `zester PATH` from an installer. Chromium may add switches. */
function pathArgument(): string | undefined {
  const path = process.argv.slice(1).filter((argument) => !argument.startsWith('-'))[
    process.defaultApp ? 1 : 0
  ];
  // A Linux desktop may pass a file as a URL.
  return path && resolve(path.startsWith('file:///') ? fileURLToPath(path) : path);
}

function start(launchPath: string | undefined): void {
  const service = createService();
  let window: BrowserWindow | undefined;
  const liveWindow = (): BrowserWindow | undefined => (window?.isDestroyed() ? undefined : window);

  function showWindow(): void {
    const shown = (window = liveWindow() ?? createWindow(service));
    if (shown.isMinimized()) shown.restore();
    shown.focus();
  }

  async function open(path?: string): Promise<void> {
    const reply = path === undefined ? undefined : await service.answer('suite.open', { path });
    await ready;
    showWindow();
    if (reply?.ok === false) dialog.showErrorBox('Zester cannot open that', reply.message);
  }

  // Never a top-level await: `ready` is emitted only once this module has finished evaluating.
  const ready = app.whenReady().then(() => {
    servePage();
    restrictPermissions();
    saveExports(service);
    followThemePreference(service);
    const setMenuCommands = installMenu({ service, window: liveWindow, open });
    serveIpc({ service, window: liveWindow, setMenuCommands });
  });

  declarePageScheme();
  // The second launch resolved its own path: the arguments that this event passes are reordered and added to.
  app.on(
    'second-instance',
    (_event, _argv, _folder, data) => void open(launchData.safeParse(data).data?.path),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void open(path);
  });
  app.on('activate', () => void open());
  app.on('window-all-closed', () => {
    // A Mac application stays in the Dock, unless a terminal is waiting for it to end.
    if (process.platform !== 'darwin' || !app.isPackaged) return app.quit();
    // No save may start a build that nobody sees. The next window turns the watch on again.
    void service.answer('suite.watch', { enabled: false });
  });
  app.once('will-quit', (event) => {
    // Lets the last run reach the history.
    event.preventDefault();
    void service.close().finally(() => app.exit());
  });
  void open(launchPath);
}

/** The single-instance lock is scoped to this folder, so each data folder has an instance of its own. */
function keepProfileInDataFolder(): void {
  const folder = join(dataFolder(), 'electron');
  try {
    mkdirSync(folder, { recursive: true });
  } catch {
    // Electron's own folder will do. The settings tell the user that the data folder cannot be written.
    return;
  }
  app.setPath('userData', folder);
}

keepProfileInDataFolder();
const path = pathArgument();
if (app.requestSingleInstanceLock(path ? { path } : {})) start(path);
else app.quit();
