import { mkdirSync, readFileSync, statSync, writeFileSync, type Stats } from 'node:fs';
import { dirname } from 'node:path';
import { UserError } from '../../shared/diagnostics.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'part of that path is not a folder. Check the path',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission denied. Check its permissions',
  EPERM: 'permission denied. Check its permissions',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
};

/** Turns an error of the file system into one for the user. */
export function fileError(action: 'read' | 'write', path: string, error: unknown): UserError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return new UserError(`Cannot ${action} ${path}: ${REASONS[code] ?? message}.`);
}

export function readUserFile(path: string): Uint8Array {
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError('read', path, error);
  }
}

/** Makes the file's folder too. */
export function writeUserFile(path: string, content: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } catch (error) {
    throw fileError('write', path, error);
  }
}

/** Undefined for whatever cannot be reached, such as a link that leads back to itself. */
function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statsOf(path)?.isFile() ?? false;
}

export function isFolder(path: string): boolean {
  return statsOf(path)?.isDirectory() ?? false;
}
