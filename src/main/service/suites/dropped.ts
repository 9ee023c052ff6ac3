import { createHash } from 'node:crypto';
import { join } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { isFile, writeUserFiles } from '../../program/files.ts';

interface DroppedFile {
  /** The path is relative to the folder that the files were dragged from. */
  path: string;
  bytes: Uint8Array;
}

function partsOf(path: string): string[] {
  const parts = path.split(/[/\\]/).filter((part) => part !== '' && part !== '.');
  if (parts.length === 0 || parts.includes('..'))
    throw new UserError(`A dropped file cannot be called ${path}.`);
  return parts;
}

/**
 * Copies the files to a folder under `parent` that is named by a hash of their contents, so that no drop replaces
 * another. Returns the path to open: the one file or folder that was dropped, or else the folder that holds them all.
 */
export function saveDroppedFiles(parent: string, files: DroppedFile[]): string {
  const parts = files.map(({ path }) => partsOf(path));
  const hash = createHash('sha256');
  for (const { path, bytes } of files) hash.update(`${path}\0${bytes.length}\0`).update(bytes);
  const folder = join(parent, hash.digest('hex').slice(0, 12));

  const copies = files.map(({ bytes }, index) => ({ path: join(folder, ...parts[index]), content: bytes }));
  // A copy that exists is from an earlier drop of the same files, and the user may have edited it since.
  writeUserFiles(copies.filter(({ path }) => !isFile(path)));
  const tops = new Set(parts.map(([top]) => top));
  return tops.size === 1 ? join(folder, parts[0][0]) : folder;
}
