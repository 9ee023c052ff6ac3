import { timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/**
 * Any port is accepted, because a tunnel or a container may map ours to another. DNS rebinding needs another host name,
 * so it is still refused.
 */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

/**
 * Returns the request's path after the token, or null if the request is refused. The token is the first part of every
 * path, not a cookie, since a browser would send a cookie to every other port of this host as well.
 */
export function admittedPath(request: IncomingMessage, token: string): string | null {
  const { host = '', origin } = request.headers;
  if (!LOOPBACK_HOST.test(host)) return null;
  if (origin !== undefined && origin !== `http://${host}`) return null;

  const [, given = '', rest = ''] = /^\/([\w-]+)(.*)$/.exec(request.url ?? '') ?? [];
  const matches = given.length === token.length && timingSafeEqual(Buffer.from(given), Buffer.from(token));
  return matches ? rest : null;
}
