import { readFileSync } from 'node:fs';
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

/** UTF-16 by its byte-order mark, else UTF-8 where it is valid, else Windows-1252; with `\n` line ends. */
export function decodeText(bytes: Uint8Array): string {
  const mark = bytes[0] * 256 + bytes[1];
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : 'utf-8';
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = new TextDecoder(encoding === 'utf-8' ? 'windows-1252' : encoding).decode(bytes);
  }
  return text.replace(/\r\n?/g, '\n');
}
