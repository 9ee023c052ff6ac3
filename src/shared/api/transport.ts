import type { MenuCommand } from '../menu.ts';

/** A reply answers a call. A failure travels as a value, because Electron rewords the errors that it carries. */
export type Reply = { ok: true; value: unknown } | { ok: false; message: string };

export interface EventMessage {
  name: string;
  event: unknown;
}

/** This is the path of the browser host's WebSocket, relative to the page. Messages are encoded with devalue. */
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

/** The preload puts the `Bridge` in a global of this name. */
export const BRIDGE_NAME = 'zesterBridge';

/** The bridge is all that a page in Electron can reach. */
export interface Bridge {
  call(name: string, request: unknown): Promise<Reply>;
  onEvent(listener: (message: EventMessage) => void): () => void;
  chooseSuite(): Promise<string | null>;
  pathOfFile(file: File): string;
  setMenu(commands: MenuCommand[]): void;
  onMenuCommand(listener: (id: string) => void): () => void;
}
