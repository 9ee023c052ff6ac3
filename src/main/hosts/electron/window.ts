import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { BrowserWindow, dialog, screen, session, shell, type WebContents } from 'electron';
import { resourcesFolder } from '../../service/paths.ts';
import type { Service } from '../../service/service.ts';
import { isPageUrl, PAGE_URL } from './page-scheme.ts';
import { MINIMUM_SIZE, placeWindow } from './placement.ts';

const PRELOAD = fileURLToPath(new URL('../preload/index.cjs', import.meta.url));

/** Electron grants every permission unless told otherwise. The page needs only to copy text. */
export function restrictPermissions(): void {
  const allowed = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => allowed(permission));
  session.defaultSession.setPermissionRequestHandler((_contents, permission, grant) =>
    grant(allowed(permission)),
  );
}

/** The window shows our page alone. A dropped file would otherwise replace it. */
function confineToPage(contents: WebContents): void {
  contents.on('will-navigate', (event) => {
    if (!isPageUrl(event.url)) event.preventDefault();
  });
  contents.setWindowOpenHandler(({ url }) => {
    if (url.startsWith('https://')) void shell.openExternal(url);
    return { action: 'deny' };
  });
}

function offerReloadAfterCrash(window: BrowserWindow): void {
  window.webContents.on('render-process-gone', async (_event, { reason }) => {
    if (reason === 'clean-exit' || window.isDestroyed()) return;
    const { response } = await dialog.showMessageBox(window, {
      type: 'error',
      message: `The window stopped (${reason}).`,
      detail: 'Your files and your history are not affected.',
      buttons: ['Reload', 'Close'],
      cancelId: 1,
    });
    if (window.isDestroyed()) return;
    if (response === 0) window.reload();
    else window.close();
  });
}

export function createWindow({ settings }: Service): BrowserWindow {
  const saved = settings.read().window;
  const workAreas = screen.getAllDisplays().map((display) => display.workArea);
  const window = new BrowserWindow({
    ...placeWindow(saved, workAreas, screen.getPrimaryDisplay().workArea),
    minWidth: MINIMUM_SIZE.width,
    minHeight: MINIMUM_SIZE.height,
    title: 'Zester',
    icon: join(resourcesFolder(), 'icons', 'icon.png'),
    show: false,
    webPreferences: {
      preload: PRELOAD,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });

  let shown = false;
  function show(): void {
    if (shown) return;
    shown = true;
    if (saved?.maximized) window.maximize();
    window.show();
  }
  // Either event shows the window, because a hidden window that is never painted is never "ready to show".
  window.once('ready-to-show', show);
  window.webContents.once('did-stop-loading', show);
  window.on('close', () => {
    settings.update(() => ({ window: { ...window.getNormalBounds(), maximized: window.isMaximized() } }));
  });
  confineToPage(window.webContents);
  offerReloadAfterCrash(window);
  window.loadURL(PAGE_URL).catch((error: unknown) => console.error('The page did not load:', error));
  return window;
}
