import { dirname } from 'node:path';
import { dialog, ipcMain, type BrowserWindow } from 'electron';
import { z } from 'zod';
import { IPC_CHANNELS } from '../../../shared/api/transport.ts';
import { MENUS, type MenuCommand } from '../../../shared/menu.ts';
import type { Service } from '../../service/service.ts';
import { OPENABLE_EXTENSIONS, SCRIPT_EXTENSIONS } from '../../service/file-kinds.ts';
import { isPageUrl } from './page-scheme.ts';

interface IpcParts {
  service: Service;
  window(): BrowserWindow | undefined;
  setMenuCommands(commands: MenuCommand[]): void;
}

const menuCommands = z.array(
  z.object({
    id: z.string(),
    title: z.string(),
    menu: z.enum(MENUS),
    accelerator: z.string().optional(),
    enabled: z.boolean(),
    checked: z.boolean().optional(),
  }),
);

async function chooseSuite(window: BrowserWindow, service: Service): Promise<string | null> {
  const latest = service.settings.read().recent.at(0);
  const { filePaths } = await dialog.showOpenDialog(window, {
    title: 'Open a test suite',
    defaultPath: latest ? dirname(latest.path) : process.cwd(),
    // Only macOS has a dialog that takes both. Elsewhere, asking for both offers folders alone.
    properties: process.platform === 'darwin' ? ['openFile', 'openDirectory'] : ['openFile'],
    filters: [
      {
        name: 'Sources, ROMs and game tests',
        extensions: [...OPENABLE_EXTENSIONS, ...SCRIPT_EXTENSIONS].map((extension) => extension.slice(1)),
      },
      { name: 'Projects (zester.json)', extensions: ['json'] },
      { name: 'All files', extensions: ['*'] },
    ],
  });
  return filePaths.at(0) ?? null;
}

/** Serves the main process's end of the preload's bridge. */
export function serveIpc({ service, window, setMenuCommands }: IpcParts): void {
  function handle(channel: string, handler: (from: BrowserWindow, ...values: unknown[]) => unknown): void {
    ipcMain.handle(channel, ({ sender, senderFrame }, ...values: unknown[]) => {
      const from = window();
      if (sender !== from?.webContents || !senderFrame || senderFrame.parent || !isPageUrl(senderFrame.url)) {
        throw new Error("Refused: the sender is not Zester's page.");
      }
      return handler(from, ...values);
    });
  }

  handle(IPC_CHANNELS.call, (_from, name, request) => service.answer(String(name), request));
  handle(IPC_CHANNELS.chooseSuite, (from) => chooseSuite(from, service));
  handle(IPC_CHANNELS.setMenu, (_from, commands) => setMenuCommands(menuCommands.parse(commands)));
  service.onEvent((message) => window()?.webContents.send(IPC_CHANNELS.event, message));
}
