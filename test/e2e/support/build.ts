import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { PROJECT_FOLDER } from './launcher.ts';

/** Builds once for all the end-to-end tests. ZESTER_SKIP_BUILD=1 reuses `out/` while you work on a test. */
export default function build() {
  if (process.env.ZESTER_SKIP_BUILD) return;
  const electronVite = join(PROJECT_FOLDER, 'node_modules/electron-vite/bin/electron-vite.js');
  execFileSync(process.execPath, [electronVite, 'build', '--logLevel', 'warn'], {
    cwd: PROJECT_FOLDER,
    stdio: 'inherit',
    // Vitest sets "test", under which Svelte would be built for development.
    env: { ...process.env, NODE_ENV: 'production' },
  });
}
