import { app, Menu, type BrowserWindow, type MenuItemConstructorOptions as Item } from 'electron';
import { IPC_CHANNELS } from '../../../shared/api/transport.ts';
import { MENUS, type MenuCommand, type MenuName } from '../../../shared/menu.ts';
import type { Service } from '../../service/service.ts';

interface MenuParts {
  service: Service;
  window(): BrowserWindow | undefined;
  /** Shows the window, making one if there is none. */
  open(path?: string): Promise<void>;
}

const IS_MAC = process.platform === 'darwin';
const SEPARATOR: Item = { type: 'separator' };

/** A single `&` in a label marks its access key. */
function literalLabel(text: string): string {
  return text.replaceAll('&', '&&');
}

function separated(...groups: Item[][]): Item[] {
  return groups.flatMap((group) => (group.length > 0 ? [SEPARATOR, ...group] : [])).slice(1);
}

/** Installs the application menu, and returns the function that puts the page's commands in it. */
export function installMenu({ service, window, open }: MenuParts): (commands: MenuCommand[]) => void {
  let commands: MenuCommand[] = [];
  let recentPaths: string[] = [];

  function commandItem({ id, title, accelerator, enabled, checked }: MenuCommand): Item {
    return {
      label: literalLabel(title),
      type: checked === undefined ? 'normal' : 'checkbox',
      checked,
      enabled,
      accelerator,
      // The page handles the keys. macOS always registers them, so there a key that the page let pass is dropped.
      registerAccelerator: false,
      click(item, _window, { triggeredByAccelerator }) {
        // Electron has just flipped the mark, which is the page's to change: the theme in use stays ticked.
        if (checked !== undefined) item.checked = checked;
        const page = window()?.webContents;
        if (!page) void open();
        else if (!triggeredByAccelerator) page.send(IPC_CHANNELS.menuCommand, id);
      },
    };
  }

  function recentItem(): Item {
    if (recentPaths.length === 0) return { label: 'Open Recent', enabled: false };
    const submenu = recentPaths.map((path) => ({ label: literalLabel(path), click: () => void open(path) }));
    return { label: 'Open Recent', submenu };
  }

  function rebuild(): void {
    const ownItems: Partial<Record<MenuName, Item[][]>> = {
      File: [[recentItem()], [{ role: IS_MAC ? 'close' : 'quit' }]],
      View: [
        [{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }],
        // The usual key for full screen, F11, belongs to the debugger.
        [{ role: 'togglefullscreen', ...(!IS_MAC && { accelerator: 'Alt+Enter' }) }],
      ],
      Help: [[{ role: 'toggleDevTools' }], IS_MAC ? [] : [{ role: 'about' }]],
    };
    const template = MENUS.flatMap((name): Item[] => {
      const pageItems = commands.filter(({ menu }) => menu === name).map(commandItem);
      const menu = { label: `&${name}`, submenu: separated(pageItems, ...(ownItems[name] ?? [])) };
      if (name === 'File')
        return [...(IS_MAC ? [{ role: 'appMenu' } as const] : []), menu, { role: 'editMenu' }];
      if (name === 'Help' && IS_MAC) return [{ role: 'windowMenu' }, { ...menu, role: 'help' }];
      return menu.submenu.length > 0 ? [menu] : [];
    });
    Menu.setApplicationMenu(Menu.buildFromTemplate(template));
  }

  function readRecent(): void {
    recentPaths = service.settings.read().recent.map(({ path }) => path);
    rebuild();
  }

  app.setAboutPanelOptions({ applicationName: 'Zester', applicationVersion: app.getVersion() });
  readRecent();
  service.onEvent(({ name }) => {
    if (name !== 'suite.opened') return;
    readRecent();
    if (recentPaths.length > 0) app.addRecentDocument(recentPaths[0]);
  });
  return (pageCommands) => {
    // Replacing the menu closes it under the user's pointer.
    if (JSON.stringify(pageCommands) === JSON.stringify(commands)) return;
    commands = pageCommands;
    rebuild();
  };
}
