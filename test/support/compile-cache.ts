import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/**
 * Strips the types from the sources once, into a cache that every thread and process of the tests then uses. Node's
 * stripper is WebAssembly, which can crash V8 when several threads of a process load it, and it is most of the time
 * that a worker takes to start.
 */
export default function setUp() {
  const cache = mkdtempSync(join(tmpdir(), 'zester-compile-cache-'));
  process.env.NODE_COMPILE_CACHE = cache;
  execFileSync(process.execPath, [join(import.meta.dirname, 'load-every-source.ts')], { stdio: 'inherit' });
  return () => rmSync(cache, { recursive: true, force: true });
}
