import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import type { Reply } from '../../../shared/api/transport.ts';
import { dataFolder } from '../../service/paths.ts';
import { readInputSettings } from '../../service/play/input-settings.ts';
import { createService, failureReply } from '../../service/service.ts';
import { saveExports } from './downloads.ts';
import { serveIpc } from './ipc.ts';
import { launchRequest, parseLaunchArguments, type LaunchRequest } from './launch-request.ts';
import { installMenu } from './menu.ts';
import { declarePageScheme, servePage } from './page-scheme.ts';
import { followThemePreference } from './theme.ts';
import { createWindow, restrictPermissions } from './window.ts';

function start(launch: LaunchRequest): void {
  const service = createService();
  let window: BrowserWindow | undefined;
  const liveWindow = (): BrowserWindow | undefined => (window?.isDestroyed() ? undefined : window);

  function showWindow(): void {
    const shown = (window = liveWindow() ?? createWindow(service));
    if (shown.isMinimized()) shown.restore();
    shown.focus();
  }

  async function openInService(path: string, { test, ...inputFlags }: LaunchRequest): Promise<Reply> {
    return service.answer('suite.open', { path, ...(test && { test }), ...readInputSettings(inputFlags) });
  }

  async function open({ path, ...choices }: LaunchRequest = {}): Promise<void> {
    const reply = path === undefined ? undefined : await openInService(path, choices).catch(failureReply);
    await ready;
    showWindow();
    if (reply?.ok === false) dialog.showErrorBox('Zester cannot open that', reply.message);
  }

  // A top-level await would hang here, because `ready` is emitted only once this module has finished evaluating.
  const ready = app.whenReady().then(() => {
    servePage();
    restrictPermissions();
    saveExports(service);
    followThemePreference(service);
    const setMenuCommands = installMenu({ service, window: liveWindow, open: (path) => open({ path }) });
    serveIpc({ service, window: liveWindow, setMenuCommands });
  });

  declarePageScheme();
  // The second launch resolved its own path: the arguments that this event passes are reordered and added to.
  app.on('second-instance', (_event, _argv, _folder, data) => void open(launchRequest.safeParse(data).data));
  app.on('open-file', (event, path) => {
    event.preventDefault();
    void open({ path });
  });
  app.on('activate', () => void open());
  app.on('window-all-closed', () => {
    // A Mac application stays in the Dock, unless a terminal is waiting for it to end.
    if (process.platform !== 'darwin' || !app.isPackaged) return app.quit();
    // No save may start a build that nobody sees. The next window turns the watch on again.
    void service.answer('suite.watch', { enabled: false });
  });
  app.once('will-quit', (event) => {
    // Quitting waits until the last run has reached the history.
    event.preventDefault();
    void service.close().finally(() => app.exit());
  });
  void open(launch);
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
// The launcher runs `electron APP PATH`, and an installed Zester is run as `zester PATH`.
const launch = parseLaunchArguments(process.argv.slice(1), process.defaultApp ? 1 : 0);
if (app.requestSingleInstanceLock(launch)) start(launch);
else app.quit();
