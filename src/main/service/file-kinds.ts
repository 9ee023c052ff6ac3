import { extname } from 'node:path';
import { ROM_EXTENSIONS } from '../program/roms/rom-formats.ts';

/** The extensions of a file that can be a suite or a program by itself. */
export const SOURCE_EXTENSIONS = ['.asm', '.s', '.z80', '.68k'];
/** The extensions of a file that a source includes. */
export const INCLUDE_EXTENSIONS = ['.inc', '.i'];
/** What the open dialogs offer. A file of another name can still be opened, as source. */
export const OPENABLE_EXTENSIONS = [...SOURCE_EXTENSIONS, ...ROM_EXTENSIONS, '.zip'];
/** The extensions of a game test. */
export const SCRIPT_EXTENSIONS = ['.ts', '.mts', '.js', '.mjs'];

/** A script that the user names is run as a game test, whatever else its name has. */
export function isScriptPath(path: string): boolean {
  return hasExtension(path, SCRIPT_EXTENSIONS);
}

/** In a folder, a file of such a name is a game test if it imports `zester`. */
export function isGameTestName(path: string): boolean {
  return isScriptPath(path) && /\.test\.\w+$/i.test(path);
}

export function hasExtension(path: string, extensions: string[]): boolean {
  return extensions.includes(extname(path).toLowerCase());
}
