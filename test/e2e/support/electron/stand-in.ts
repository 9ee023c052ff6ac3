/**
 * What the built main bundle gets for `electron`, in a Node process of its own. It has only what the host uses,
 * throws where Electron's documentation forbids a call before or after `ready`, and is not evidence of how Electron
 * itself behaves.
 */
import { EventEmitter } from 'node:events';
import { existsSync } from 'node:fs';

const DISPLAY = { workArea: { x: 0, y: 0, width: 1920, height: 1080 } };

/** What the host has done, for the tests to look at. */
export const record = {
  isReady: false,
  userData: '',
  lockData: null,
  schemes: [],
  menu: [],
  windows: [],
  errorBoxes: [],
  openDialogs: [],
  openedExternally: [],
  ipcHandlers: new Map(),
  protocolHandlers: new Map(),
  permissions: {},
};

function require(isReady: boolean, what: string) {
  if (record.isReady !== isReady) throw new Error(`${what} must come ${isReady ? 'after' : 'before'} ready`);
}

export function preventableEvent(fields = {}) {
  const event = {
    ...fields,
    defaultPrevented: false,
    preventDefault: () => void (event.defaultPrevented = true),
  };
  return event;
}

const whenReady = Promise.withResolvers<void>();

export function becomeReady() {
  record.isReady = true;
  whenReady.resolve();
}

export const app = Object.assign(new EventEmitter(), {
  isPackaged: false,
  whenReady: () => whenReady.promise,
  getVersion: () => '0.0.0',
  setAboutPanelOptions() {},
  addRecentDocument() {},
  setPath(name: string, path: string) {
    require(false, 'app.setPath');
    if (!existsSync(path)) throw new Error(`${path} must exist`);
    record[name] = path;
  },
  requestSingleInstanceLock(data) {
    if (!record.userData) throw new Error('The lock is scoped to userData, which must be set first');
    record.lockData = data;
    return !process.env.STAND_IN_IS_SECOND_INSTANCE;
  },
  quit() {
    for (const window of record.windows) window.close();
    const event = preventableEvent();
    app.emit('will-quit', event);
    if (!event.defaultPrevented) app.exit();
  },
  exit: (code = 0) => process.exit(code),
});

export class BrowserWindow extends EventEmitter {
  options;
  url = '';
  visible = false;
  maximized = false;
  destroyed = false;
  bounds;
  private contents = Object.assign(new EventEmitter(), {
    openHandler: null,
    setWindowOpenHandler: (handler) => (this.contents.openHandler = handler),
    send: (channel, ...values) => process.send!({ channel, values }),
  });

  constructor(options) {
    super();
    require(true, 'new BrowserWindow');
    this.options = options;
    this.bounds = { x: options.x ?? 0, y: options.y ?? 0, width: options.width, height: options.height };
    record.windows.push(this);
  }

  get webContents() {
    if (this.destroyed) throw new Error('Object has been destroyed');
    return this.contents;
  }

  async loadURL(url: string) {
    if (!record.protocolHandlers.has(url.split(':')[0])) throw new Error('ERR_UNKNOWN_URL_SCHEME');
    this.url = url;
    setImmediate(() => this.emit('ready-to-show'));
  }

  close() {
    if (this.destroyed) return;
    this.emit('close');
    this.destroyed = true;
  }

  show = () => (this.visible = true);
  maximize = () => (this.maximized = true);
  focus() {}
  isMinimized = () => false;
  isMaximized = () => this.maximized;
  isDestroyed = () => this.destroyed;
  getNormalBounds = () => this.bounds;
}

export const protocol = {
  registerSchemesAsPrivileged(schemes) {
    require(false, 'protocol.registerSchemesAsPrivileged');
    record.schemes = schemes;
  },
  handle(scheme, handler) {
    require(true, 'protocol.handle');
    record.protocolHandlers.set(scheme, handler);
  },
};

const defaultSession = Object.assign(new EventEmitter(), {
  setPermissionCheckHandler: (handler) => (record.permissions.check = handler),
  setPermissionRequestHandler: (handler) => (record.permissions.request = handler),
});

export const session = {
  get defaultSession() {
    require(true, 'session.defaultSession');
    return defaultSession;
  },
};

export const screen = {
  getAllDisplays: () => [screen.getPrimaryDisplay()],
  getPrimaryDisplay() {
    require(true, 'screen');
    return DISPLAY;
  },
};

export const ipcMain = {
  handle(channel, handler) {
    if (record.ipcHandlers.has(channel))
      throw new Error(`Attempted to register a second handler for ${channel}`);
    record.ipcHandlers.set(channel, handler);
  },
};

export const dialog = {
  showErrorBox: (title, content) => record.errorBoxes.push({ title, content }),
  async showOpenDialog(_window, options) {
    record.openDialogs.push(options);
    const chosen = process.env.STAND_IN_CHOSEN_FILE;
    return { canceled: !chosen, filePaths: chosen ? [chosen] : [] };
  },
};

export const Menu = {
  buildFromTemplate: (template) => template,
  setApplicationMenu(menu) {
    require(true, 'Menu.setApplicationMenu');
    record.menu = menu;
  },
};

export const nativeTheme = { themeSource: 'system' };
export const shell = { openExternal: async (url) => record.openedExternally.push(url) };
