import { existsSync, readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isCFile } from '../../../shared/c-files.ts';
import { fileError, isFile } from '../../program/files.ts';
import { hasExtension, INCLUDE_EXTENSIONS, SOURCE_EXTENSIONS } from '../file-kinds.ts';

/** Lists the files under a folder in a fixed order, leaving out hidden files, node_modules and any copy of Zest. */
export function filesUnder(folder: string): string[] {
  let entries;
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    throw fileError('read', folder, error);
  }
  return entries
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
      if (!entry.isDirectory()) return isFile(path) ? [path] : [];
      // A project's copy of Zest brings examples of its own, some of which fail on purpose.
      const isCopyOfZest = existsSync(join(path, 'zest.asm')) && existsSync(join(path, 'src', 'core.asm'));
      return isCopyOfZest ? [] : filesUnder(path);
    });
}

/** What a build command reads cannot be known, so every source in its project is watched. */
export function projectWatchList(projectPath: string): string[] {
  const sources = filesUnder(dirname(resolve(projectPath))).filter(
    (path) => isCFile(path) || hasExtension(path, [...SOURCE_EXTENSIONS, ...INCLUDE_EXTENSIONS]),
  );
  return [resolve(projectPath), ...sources];
}
