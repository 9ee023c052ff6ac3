import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { OpenOptions } from '../../src/main/history/database.ts';
import { History } from '../../src/main/history/history.ts';

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'zester-history-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A history that is closed when the test ends. */
export function openHistory(path = join(scratchFolder(), 'history.db'), options?: OpenOptions) {
  const history = new History(path, options);
  onTestFinished(() => history.close());
  return history;
}
