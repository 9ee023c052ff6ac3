import { parse, stringify } from 'devalue';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import type { SocketCall, SocketMessage } from '../../../shared/api/transport.ts';
import { failureReply, type Service } from '../../service/service.ts';

const INVALID_PAYLOAD = 1007;
const socketCall = z.object({ id: z.number(), name: z.string(), request: z.unknown() });

function decodeCall(text: string): SocketCall | null {
  try {
    return socketCall.parse(parse(text));
  } catch {
    return null;
  }
}

/** Answers one page's calls and passes events on to it, until it goes. */
export function serveSocket(socket: WebSocket, service: Service): void {
  const send = (message: SocketMessage): void => socket.send(stringify(message));
  socket.on('close', service.onEvent(send));
  socket.on('error', () => socket.terminate());
  socket.on('message', async (data) => {
    const call = decodeCall(String(data));
    if (!call) return socket.close(INVALID_PAYLOAD, 'Not a call');
    const reply = await service.answer(call.name, call.request);
    try {
      send({ id: call.id, reply });
    } catch (error) {
      send({ id: call.id, reply: failureReply(error) });
    }
  });
}
