import { once } from 'node:events';
import { get, type IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { startBrowserHost } from '../../../../src/main/hosts/browser/server.ts';
import { startService } from '../../../support/service.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';

async function startServer(chosenPort?: number) {
  const folder = temporaryFolder({
    'page/index.html': 'the page',
    'page/assets/a.js': '',
    'secret.txt': 'secret',
  });
  const host = await startBrowserHost(startService().service, {
    pageFolder: join(folder, 'page'),
    port: chosenPort,
  });
  onTestFinished(() => host.close());
  const { port, pathname: root, hostname } = new URL(host.url);

  async function request(path: string, headers = {}) {
    const [response] = (await once(get({ hostname, port, path, headers }), 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  async function dial(path: string, headers = {}) {
    const socket = new WebSocket(`ws://${hostname}:${port}${path}`, { headers });
    await once(socket, 'open');
    return socket;
  }
  return { hostname, port, root, request, dial };
}

test('the page is served on loopback with its policy, under a token that differs with each launch', async () => {
  const { hostname, port, root, request } = await startServer();
  const { status, headers, body } = await request(root);
  expect([hostname, status, body]).toEqual(['127.0.0.1', 200, 'the page']);
  expect(headers['content-security-policy']).toContain("default-src 'none'; script-src 'self';");
  expect(headers['content-security-policy']).toContain(`connect-src ws://127.0.0.1:${port};`);
  expect(headers['referrer-policy']).toBe('no-referrer');
  expect((await request(root.slice(0, -1))).headers.location).toBe(root);
  expect((await startServer()).root).not.toBe(root);
});

test('a tunnel to another local port is admitted', async () => {
  const { root, request } = await startServer();
  expect((await request(root, { host: 'localhost:9', origin: 'http://localhost:9' })).status).toBe(200);
});

test('no token, a wrong token, another host name and another origin are all refused', async () => {
  const { root, port, request, dial } = await startServer();
  const refused = [
    ['/', {}],
    [`/${'a'.repeat(root.length - 2)}/`, {}],
    [`${root.slice(0, -2)}/`, {}],
    [root, { host: `other.example:${port}` }],
    [root, { host: `localhost.other.example:${port}` }],
    [root, { origin: 'http://other.example' }],
    [root, { origin: 'http://127.0.0.1:9' }],
    [root, { origin: 'null' }],
  ] as const;
  for (const [path, headers] of refused) {
    expect((await request(`${path}assets/a.js`, headers)).status, path + JSON.stringify(headers)).toBe(403);
    await expect(dial(`${path}socket`, headers)).rejects.toThrow('403');
  }
});

test('nothing outside the page is served', async () => {
  const { root, request } = await startServer();
  for (const path of [
    '../secret.txt',
    '%2e%2e/secret.txt',
    '..%2fsecret.txt',
    '..\\secret.txt',
    '%',
    '%00',
  ]) {
    expect(await request(root + path), path).toMatchObject({ status: 404, body: 'Not found.\n' });
  }
});

test('a message that is no call closes that socket alone', async () => {
  const { root, request, dial } = await startServer();
  const socket = await dial(`${root}socket`);
  socket.send('nonsense');
  expect((await once(socket, 'close'))[0]).toBe(1007);
  expect((await request(root)).status).toBe(200);
});

test('a port that is taken is an error that says what to do', async () => {
  const { port } = await startServer();
  await expect(startServer(Number(port))).rejects.toThrow(`Port ${port} is in use. Choose another`);
});
