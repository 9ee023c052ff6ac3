import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { PROJECT_FOLDER } from '../../e2e/support/launcher.ts';

/** ZESTER_SKIP_BUILD=1 reuses the last `.vsix` too. */
export default function pack() {
  if (process.env.ZESTER_SKIP_BUILD) return;
  execFileSync(process.execPath, [join(PROJECT_FOLDER, 'editors/vscode/scripts/pack.ts')], {
    stdio: 'inherit',
  });
}
