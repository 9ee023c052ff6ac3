/** The loaders of ROMs and symbol files share these helpers. */
import {
  closeSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  statSync,
  type Dirent,
  type Stats,
} from 'node:fs';
import { extname, join } from 'node:path';
import { UserError } from '../../shared/diagnostics.ts';
import { fileError, isFile, readUserFile } from './files.ts';

/** Returns the extension in lower case, with its dot. */
export function extensionOf(path: string): string {
  return extname(path).toLowerCase();
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extname(path).length);
}

/** Reads a file unless it is too large. A device or a pipe is refused too, because it has no size and may never end. */
export function readBoundedFile(
  path: string,
  maxBytes: number,
  tooLarge: (path: string) => UserError,
): Uint8Array {
  let stats: Stats;
  try {
    stats = statSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
  if (!stats.isFile() && !stats.isDirectory())
    throw new UserError(`Cannot read ${path}: it is not an ordinary file.`);
  if (stats.size > maxBytes) throw tooLarge(path);
  return readUserFile(path);
}

/** Returns undefined for what is missing, unreadable, too large or no ordinary file. */
export function readIfPossible(path: string, maxBytes: number): Buffer | undefined {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size <= maxBytes ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** This serves searches, to which a folder that cannot be read is an empty one. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/** Returns the paths of a folder's files that have a wanted name, sorted by name. */
export function filesIn(folder: string, isWanted: (name: string) => boolean): string[] {
  const names = entriesOf(folder).map(({ name }) => name);
  return names
    .filter(isWanted)
    .sort()
    .map((name) => join(folder, name))
    .filter(isFile);
}

/** Reads at most `size` bytes from the start of a file. */
export function readStartOf(path: string, size: number): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, 'r');
    const bytes = Buffer.alloc(size);
    return bytes.subarray(0, readSync(descriptor, bytes));
  } catch (error) {
    throw fileError('read', path, error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
