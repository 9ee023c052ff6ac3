import { extname } from 'node:path';
import { ROM_EXTENSIONS } from '../program/roms/rom-formats.ts';

/** The extensions of a file that can be a suite or a program by itself. */
export const SOURCE_EXTENSIONS = ['.asm', '.s', '.z80', '.68k'];
/** The extensions of a file that a source includes. */
export const INCLUDE_EXTENSIONS = ['.inc', '.i'];
/** What the open dialogs offer. A file of another name can still be opened, as source. */
export const OPENABLE_EXTENSIONS = [...SOURCE_EXTENSIONS, ...ROM_EXTENSIONS, '.zip'];

export function hasExtension(path: string, extensions: string[]): boolean {
  return extensions.includes(extname(path).toLowerCase());
}
