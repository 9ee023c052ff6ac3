/** A debug symbol names `src/my-game.c` as `my_game.c`. This finds the file that is meant. */
import { join, resolve } from 'node:path';
import { entriesOf } from '../../input-files.ts';

/** The search goes this many folders down, and through at most this many folders in all. */
const MAX_DEPTH = 3;
const MAX_FOLDERS = 200;

const asInSymbol = (name: string): string => name.replace(/[^A-Za-z\d.]/g, '_');

/** Maps each name to the nearest such file in `folder` or under it, or else in its parent or that one's `src`. */
export function findSourcesNamed(names: Iterable<string>, folder: string): Map<string, string> {
  const missing = new Set(names);
  const found = new Map<string, string>();
  const search = (start: string, maxDepth: number): void => {
    const queue = [{ path: resolve(start), depth: 0 }];
    for (const { path, depth } of queue) {
      if (missing.size === 0) return;
      for (const entry of entriesOf(path).filter(({ name }) => !name.startsWith('.'))) {
        const child = join(path, entry.name);
        if (!entry.isDirectory()) {
          if (missing.delete(asInSymbol(entry.name))) found.set(asInSymbol(entry.name), child);
        } else if (depth < maxDepth && queue.length < MAX_FOLDERS)
          queue.push({ path: child, depth: depth + 1 });
      }
    }
  };
  search(folder, MAX_DEPTH);
  search(join(folder, '..'), 0);
  for (const name of ['src', 'source']) search(join(folder, '..', name), MAX_DEPTH);
  return found;
}
