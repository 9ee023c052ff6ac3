import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { parse, stringify } from 'devalue';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocketServer } from 'ws';
import { socketLink } from '../../../src/renderer/connection/socket-link.ts';

/** Echoes every request, but drops the connection when the method is `drop`. */
async function linkToEchoServer() {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const received: string[] = [];
  server.on('connection', (socket) =>
    socket.on('message', (data) => {
      const { id, name, request } = parse(String(data));
      received.push(name);
      if (name === 'drop') socket.terminate();
      else socket.send(stringify({ id, reply: { ok: true, value: request } }));
    }),
  );
  const link = socketLink(`http://127.0.0.1:${(server.address() as AddressInfo).port}/token/`);
  onTestFinished(() => {
    link.close();
    server.close();
  });
  return { link, received };
}

test('a call made before the socket opens waits for it, and carries what structured cloning would', async () => {
  const { link } = await linkToEchoServer();
  const value = {
    bytes: new Uint8Array([1, 2, 3, 4]).subarray(1, 3),
    sites: new Int32Array([-1, 1 << 24]),
    byName: new Map([['a', [undefined, Infinity]]]),
  };
  expect(await link.call('echo', value)).toEqual({ ok: true, value });
});

test('a drop fails the calls in progress without repeating them, and the link comes back', async () => {
  const { link, received } = await linkToEchoServer();
  const changes: boolean[] = [];
  link.onLinkChange((connected) => changes.push(connected));
  const down = { ok: false, message: expect.stringContaining('connection to Zester is down') };
  expect(await link.call('drop', null)).toEqual(down);
  expect(await link.call('while down', null)).toEqual(down);
  await expect.poll(() => changes).toEqual([false, true]);
  expect(await link.call('echo', 1)).toEqual({ ok: true, value: 1 });
  expect(received).toEqual(['drop', 'echo']);
});
