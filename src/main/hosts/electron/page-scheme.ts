import { globSync, readFileSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { protocol } from 'electron';
import { lookup } from 'mrmime';
import { PAGE_FOLDER, pageHeaders } from '../page.ts';

/** The page has a custom scheme, because `file:` has no headers and its pages may read any file. */
const SCHEME = 'zester';
const ORIGIN = `${SCHEME}://app`;
export const PAGE_URL = `${ORIGIN}/index.html`;

/** Node's URL gives a scheme that it does not know the origin "null", so this compares text. */
export function isPageUrl(url: string): boolean {
  return url.startsWith(`${ORIGIN}/`);
}

/** Electron requires this to be called before its `ready` event. */
export function declarePageScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

/** Serves the files that the built page has at this moment, and no others. */
export function servePage(): void {
  const files = new Map(
    globSync('**/*.*', { cwd: PAGE_FOLDER }).map((file) => [`/${file.replaceAll(sep, '/')}`, file]),
  );
  protocol.handle(SCHEME, ({ url }) => {
    const file = isPageUrl(url) && files.get(new URL(url).pathname);
    if (!file) return new Response('Not found.', { status: 404 });
    return new Response(readFileSync(join(PAGE_FOLDER, file)), {
      headers: { ...pageHeaders(), 'Content-Type': lookup(extname(file)) ?? 'application/octet-stream' },
    });
  });
}
