import { extname } from 'node:path';

/** Of a file that can be a suite or a program by itself. */
export const SOURCE_EXTENSIONS = ['.asm', '.s', '.z80', '.68k'];
/** Of a file that a source includes. */
export const INCLUDE_EXTENSIONS = ['.inc', '.i'];
/** What the open dialogs offer. A file of another name can still be opened, as source. */
export const OPENABLE_EXTENSIONS = [...SOURCE_EXTENSIONS, '.sms', '.gg', '.bin', '.rom', '.p1', '.zip'];

export function hasExtension(path: string, extensions: string[]): boolean {
  return extensions.includes(extname(path).toLowerCase());
}
