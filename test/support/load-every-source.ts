/** Loads each source that a worker thread may import, one thread at a time, to fill Node's compile cache. */
import { once } from 'node:events';
import { globSync } from 'node:fs';
import { flushCompileCache } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';

const cwd = join(import.meta.dirname, '../..');
const urlsOf = (pattern: string, exclude: string[] = []) =>
  globSync(pattern, { cwd, exclude }).map((file) => pathToFileURL(join(cwd, file)).href);

// The entry points do their work as they load, and the Electron host needs Electron.
const NOT_MODULES = [
  '**/*.{worker,process}.ts',
  '**/*.d.ts',
  'src/main/cli/main.ts',
  'src/main/hosts/electron/**',
];
for (const url of urlsOf('src/{main,shared}/**/*.ts', NOT_MODULES)) await import(url);
flushCompileCache();

for (const url of urlsOf('{src,test}/**/*.worker.ts')) {
  const worker = new Worker(`import(${JSON.stringify(url)}).finally(() => process.exit())`, { eval: true });
  await once(worker, 'exit');
}
