import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import sirv from 'sirv';
import { WebSocketServer } from 'ws';
import { SOCKET_PATH } from '../../../shared/api/transport.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import type { Service } from '../../service/service.ts';
import { PAGE_FOLDER, pageHeaders } from '../page.ts';
import { admittedPath } from './admission.ts';
import { serveSocket } from './socket.ts';

interface BrowserHost {
  /** The URL holds the token, so whoever has it can use the service. */
  url: string;
  close(): Promise<void>;
}

interface BrowserHostOptions {
  /** Any free port is used when this is absent. */
  port?: number;
  pageFolder?: string;
}

const ADDRESS = '127.0.0.1';

function refuse(response: ServerResponse, status: number, text: string): void {
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8' }).end(`${text}\n`);
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, ADDRESS), 'listening');
  } catch (error) {
    const reason = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is in use' : 'cannot be used';
    throw new UserError(
      `Port ${port} ${reason}. Choose another with --port, or leave it out for a free one.`,
    );
  }
  return (server.address() as AddressInfo).port;
}

export async function startBrowserHost(
  service: Service,
  { port = 0, pageFolder = PAGE_FOLDER }: BrowserHostOptions = {},
): Promise<BrowserHost> {
  const token = randomBytes(18).toString('base64url');
  // sirv lists the folder once and serves only what was in that list.
  const servePage = sirv(pageFolder, { etag: true });
  const sockets = new WebSocketServer({ noServer: true });

  const server = createServer((request, response) => {
    const path = admittedPath(request, token);
    if (path === null) return refuse(response, 403, 'Open the address that zester printed when it started.');
    if (!path.startsWith('/')) return void response.writeHead(302, { Location: `/${token}/` }).end();
    response.setHeaders(new Map(Object.entries(pageHeaders(`ws://${request.headers.host}`))));
    request.url = path;
    servePage(request, response, () => refuse(response, 404, 'Not found.'));
  });

  server.on('upgrade', (request, stream, head) => {
    if (admittedPath(request, token) === `/${SOCKET_PATH}`) {
      return sockets.handleUpgrade(request, stream, head, (socket) => serveSocket(socket, service));
    }
    stream.on('error', () => stream.destroy());
    stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy());
  });

  return {
    url: `http://${ADDRESS}:${await listen(server, port)}/${token}/`,
    async close() {
      for (const socket of sockets.clients) socket.terminate();
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
