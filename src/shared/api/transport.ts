import type { MenuCommand } from '../menu.ts';

/** The answer to a call. A failure travels as a value, because Electron rewords the errors that it carries. */
export type Reply = { ok: true; value: unknown } | { ok: false; message: string };

export interface EventMessage {
  name: string;
  event: unknown;
}

/** The browser host's WebSocket, relative to the page. Messages are encoded with devalue. */
export const SOCKET_PATH = 'socket';
export interface SocketCall {
  id: number;
  name: string;
  request: unknown;
}
export type SocketMessage = { id: number; reply: Reply } | EventMessage;

export const IPC_CHANNELS = {
  call: 'zester:call',
  event: 'zester:event',
  chooseSuite: 'zester:choose-suite',
  setMenu: 'zester:set-menu',
  menuCommand: 'zester:menu-command',
} as const;

/** The global under which the preload puts the `Bridge`. */
export const BRIDGE_NAME = 'zesterBridge';

/** All that a page in Electron can reach. */
export interface Bridge {
  call(name: string, request: unknown): Promise<Reply>;
  onEvent(listener: (message: EventMessage) => void): () => void;
  chooseSuite(): Promise<string | null>;
  pathOfFile(file: File): string;
  setMenu(commands: MenuCommand[]): void;
  onMenuCommand(listener: (id: string) => void): () => void;
}
