/** Run as `main-process.ts APP [PATH]`: loads APP's main bundle as Electron would, and lets the parent act on it. */
import { EventEmitter } from 'node:events';
import { readFileSync } from 'node:fs';
import { registerHooks } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Worker } from 'node:worker_threads';
import {
  app,
  becomeReady,
  nativeTheme,
  preventableEvent,
  record,
  session,
  type BrowserWindow,
} from './stand-in.ts';

const workers: Worker[] = [];
process.on('worker', (worker) => workers.push(worker));

const window = (): BrowserWindow => record.windows.at(-1);

function menuItem(labels: string[]) {
  return labels.reduce((item, label) => item.submenu.find((each) => each.label === label), {
    submenu: record.menu,
  });
}

const actions = {
  state: () => ({
    windows: record.windows.map(({ options, url, visible, maximized }) => ({
      options,
      url,
      visible,
      maximized,
    })),
    menu: JSON.parse(JSON.stringify(record.menu)),
    theme: nativeTheme.themeSource,
    schemes: record.schemes,
    lockData: record.lockData,
    errorBoxes: record.errorBoxes,
    openDialogs: record.openDialogs,
    openedExternally: record.openedExternally,
  }),
  invoke(
    channel: string,
    values: unknown[],
    senderFrame: object | null = { url: window().url, parent: null },
  ) {
    return record.ipcHandlers.get(channel)({ sender: window().webContents, senderFrame }, ...values);
  },
  async fetch(url: string) {
    const response = await record.protocolHandlers.get(url.split(':')[0])(new Request(url));
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      body: await response.bytes(),
    };
  },
  mayNavigateTo(url: string) {
    const event = preventableEvent({ url });
    window().webContents.emit('will-navigate', event);
    return !event.defaultPrevented;
  },
  openWindow: (url: string) => window().webContents.openHandler({ url }),
  requestPermission: (name: string) =>
    new Promise((answer) => record.permissions.request(null, name, answer)),
  clickMenu(labels: string[], triggeredByAccelerator = false) {
    const item = menuItem(labels);
    if (item.type === 'checkbox') item.checked = !item.checked;
    item.click(item, window(), { triggeredByAccelerator });
  },
  /** Returns the save dialog's options, or null if the download was refused. */
  download(url: string, name: string, endState: string) {
    let options = null;
    const item = Object.assign(new EventEmitter(), {
      getURL: () => url,
      getFilename: () => name,
      getSavePath: () => options.defaultPath,
      setSaveDialogOptions: (given: object) => (options = given),
    });
    const event = preventableEvent();
    session.defaultSession.emit('will-download', event, item, window().webContents);
    if (event.defaultPrevented) return null;
    item.emit('done', preventableEvent(), endState);
    return { ...options };
  },
  emitOnApp: (name: string, ...values: unknown[]) => void app.emit(name, preventableEvent(), ...values),
  arrangeWindow: (bounds: object, maximized: boolean) => void Object.assign(window(), { bounds, maximized }),
  endWorkers: () => Promise.all(workers.map((worker) => worker.terminate())),
  becomePackagedMacApp() {
    Object.defineProperty(process, 'platform', { value: 'darwin' });
    app.isPackaged = true;
  },
  closeWindow() {
    window().close();
    app.emit('window-all-closed');
  },
};
export type Actions = typeof actions;

registerHooks({
  resolve: (specifier, context, next) =>
    next(specifier === 'electron' ? new URL('stand-in.ts', import.meta.url).href : specifier, context),
});

// `electron APP PATH` leaves [electron, APP, PATH].
process.argv.splice(1, 1);
Object.assign(process, { defaultApp: true });
const appFolder = process.argv[1];
const { main } = JSON.parse(readFileSync(join(appFolder, 'package.json'), 'utf8'));
await import(pathToFileURL(join(appFolder, main)).href);
becomeReady();

process.on('disconnect', () => process.exit(1));
process.on('message', async ({ id, action, values }) => {
  try {
    process.send!({ id, value: await actions[action](...values) });
  } catch (error) {
    process.send!({ id, error });
  }
});
