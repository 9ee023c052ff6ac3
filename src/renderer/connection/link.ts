import type { Connection, Events, Response } from '../../shared/api/index.ts';
import type { EventMessage, Reply } from '../../shared/api/transport.ts';

/** A host provides this transport, whose calls and events are untyped. */
export interface Link extends Pick<Connection, 'onLinkChange' | 'native'> {
  call(name: string, request: unknown): Promise<Reply>;
  onEvent(listener: (message: EventMessage) => void): () => void;
}

export function connectionOver(link: Link): Connection {
  return {
    native: link.native,
    onLinkChange: link.onLinkChange,
    async call(name, request) {
      const reply = await link.call(name, request);
      if (!reply.ok) throw new Error(reply.message);
      return reply.value as Response<typeof name>;
    },
    on: (name, listener) =>
      link.onEvent((message) => {
        if (message.name === name) listener(message.event as Events[typeof name]);
      }),
  };
}
