import type { Dirent } from 'node:fs';
import { readdir, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import type { FolderListing } from '../../../shared/api/app.ts';
import { fileError } from '../../program/files.ts';
import { hasExtension, isGameTestName, OPENABLE_EXTENSIONS } from '../file-kinds.ts';
import { isProjectFile } from '../project/project-file.ts';

const byName = new Intl.Collator('en', { numeric: true });

async function isFolder(entry: Dirent, path: string): Promise<boolean> {
  if (!entry.isSymbolicLink()) return entry.isDirectory();
  return (await stat(path).catch(() => null))?.isDirectory() ?? false;
}

/** Lists a folder's subfolders and then the files that Zester can open. Hidden entries are left out. */
export async function listFolder(folder: string): Promise<FolderListing> {
  const path = resolve(folder);
  const found = await readdir(path, { withFileTypes: true }).catch((error: unknown) => {
    throw fileError('read', path, error);
  });
  const entries = await Promise.all(
    found
      .filter(({ name }) => !name.startsWith('.'))
      .map(async (entry) => {
        const entryPath = join(path, entry.name);
        return { name: entry.name, path: entryPath, isFolder: await isFolder(entry, entryPath) };
      }),
  );
  return {
    path,
    parent: dirname(path) === path ? null : dirname(path),
    entries: entries
      .filter(
        (entry) =>
          entry.isFolder ||
          isProjectFile(entry.name) ||
          isGameTestName(entry.name) ||
          hasExtension(entry.name, OPENABLE_EXTENSIONS),
      )
      .sort((a, b) => Number(b.isFolder) - Number(a.isFolder) || byName.compare(a.name, b.name)),
  };
}
