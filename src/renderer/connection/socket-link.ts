import { parse, stringify } from 'devalue';
import {
  SOCKET_PATH,
  type EventMessage,
  type Reply,
  type SocketCall,
  type SocketMessage,
} from '../../shared/api/transport.ts';
import { Listeners } from '../../shared/listeners.ts';
import type { Link } from './link.ts';

const FIRST_RETRY_MILLISECONDS = 100;
const MAX_RETRY_MILLISECONDS = 3000;
const LINK_DOWN: Reply = {
  ok: false,
  message: 'The connection to Zester is down. Check that it is still running in your terminal.',
};

/**
 * Calls made before the first connection wait for it. After a drop they fail at once and are never repeated,
 * because the service may have acted on them; the link comes back by itself.
 */
export function socketLink(pageUrl: string): Link & { close(): void } {
  const url = new URL(SOCKET_PATH, pageUrl.replace(/^http/, 'ws'));
  const events = new Listeners<EventMessage>();
  const linkChanges = new Listeners<boolean>();
  const awaited = new Map<number, (reply: Reply) => void>();
  const unsent: string[] = [];
  let state: 'starting' | 'up' | 'down' = 'starting';
  let nextId = 0;
  let retryMilliseconds = FIRST_RETRY_MILLISECONDS;
  let wanted = true;
  let socket = openSocket();

  function openSocket(): WebSocket {
    const created = new WebSocket(url);
    created.addEventListener('open', opened);
    created.addEventListener('close', closed);
    created.addEventListener('message', ({ data }) => received(parse(data) as SocketMessage));
    return created;
  }

  function reconnect(): void {
    if (wanted) socket = openSocket();
  }

  function opened(): void {
    const wasDown = state === 'down';
    state = 'up';
    retryMilliseconds = FIRST_RETRY_MILLISECONDS;
    for (const text of unsent.splice(0)) socket.send(text);
    if (wasDown) linkChanges.tell(true);
  }

  function closed(): void {
    const wasDown = state === 'down';
    state = 'down';
    unsent.length = 0;
    for (const answer of awaited.values()) answer(LINK_DOWN);
    awaited.clear();
    setTimeout(reconnect, retryMilliseconds);
    retryMilliseconds = Math.min(retryMilliseconds * 2, MAX_RETRY_MILLISECONDS);
    if (!wasDown) linkChanges.tell(false);
  }

  function received(message: SocketMessage): void {
    if (!('reply' in message)) return events.tell(message);
    awaited.get(message.id)?.(message.reply);
    awaited.delete(message.id);
  }

  async function call(name: string, request: unknown): Promise<Reply> {
    if (state === 'down') return LINK_DOWN;
    const id = nextId++;
    const text = stringify({ id, name, request } satisfies SocketCall);
    if (state === 'up') socket.send(text);
    else unsent.push(text);
    return new Promise((answer) => awaited.set(id, answer));
  }

  return {
    call,
    onEvent: (listener) => events.add(listener),
    onLinkChange: (listener) => linkChanges.add(listener),
    close() {
      wanted = false;
      socket.close();
    },
  };
}
