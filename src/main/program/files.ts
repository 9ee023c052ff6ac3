import { readFileSync, statSync, type Stats } from 'node:fs';
import { UserError } from '../../shared/diagnostics.ts';
import { WriteFailure, writeWholeFiles, type FileContent } from './whole-files.ts';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'part of that path is not a folder. Check the path',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission denied. Check its permissions',
  EPERM: 'permission denied. Check its permissions',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your disk quota is used up',
  EFBIG: 'it would be larger than the limit on the size of a file',
  EPIPE: 'the program that was reading it has closed the pipe',
  ELOOP: 'it is a link that leads back to itself',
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

/**
 * Writes files that belong together, such as a ROM and its symbols: all of them whole, or none. It makes their
 * folders, follows symbolic links and keeps the permissions of a file that it replaces.
 */
export function writeUserFiles(files: readonly FileContent[]): void {
  try {
    writeWholeFiles(files);
  } catch (error) {
    throw error instanceof WriteFailure ? fileError('write', error.path, error.cause) : error;
  }
}

/** Writes the file whole, or leaves it as it was and throws a `UserError`. See `writeUserFiles`. */
export function writeUserFile(path: string, content: string | Uint8Array): void {
  writeUserFiles([{ path, content }]);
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
