import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import type { OpenOptions } from '../../src/main/history/database.ts';
import { History } from '../../src/main/history/history.ts';
import { temporaryFolder } from './temporary-folder.ts';

/** A history that is closed when the test ends. */
export function openHistory(path = join(temporaryFolder(), 'history.db'), options?: OpenOptions) {
  const history = new History(path, options);
  onTestFinished(() => history.close());
  return history;
}
