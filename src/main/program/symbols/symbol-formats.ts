/** Finds a ROM's symbol file, and chooses the parser for it. */
import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { extensionOf, readBoundedFile } from '../input-files.ts';
import type { NamedBytes } from '../zip.ts';
import type { SymbolContext, SymbolFile, SymbolFormat } from './symbol-file.ts';
import { wlaSym } from './wla-sym.ts';

/** Earlier formats are looked for first. */
const SYMBOL_FORMATS: SymbolFormat[] = [wlaSym];
const SYMBOL_EXTENSIONS = [...new Set(SYMBOL_FORMATS.flatMap(({ extensions }) => extensions))];

/**
 * Parsing takes many times a file's size in memory. With a line for every instruction, a game has about 9 bytes of
 * symbols for each byte of ROM.
 */
export const MAX_SYMBOL_FILE_BYTES = 16 * 1024 * 1024;

export function isSymbolFileName(path: string): boolean {
  return SYMBOL_EXTENSIONS.includes(extensionOf(path));
}

/** Returns the path of a ROM's symbol file or, if it has none, the usual path for one. */
export function symbolPathOf(romPath: string): string {
  const stem = romPath.slice(0, romPath.length - extname(romPath).length);
  const candidates = SYMBOL_EXTENSIONS.flatMap((extension) => [
    stem + extension,
    stem + extension.toUpperCase(),
    romPath + extension,
  ]);
  return candidates.find((path) => existsSync(path)) ?? candidates[0];
}

export function symbolFileTooLarge(path: string): UserError {
  return new UserError(
    `${path} is too large: a symbol file may have up to ${MAX_SYMBOL_FILE_BYTES / 2 ** 20} MB. ` +
      'Link the ROM again without line numbers (wlalink -S without -A), or give Zester the source.',
  );
}

export function readSymbolFile(path: string): NamedBytes {
  return { name: path, bytes: readBoundedFile(path, MAX_SYMBOL_FILE_BYTES, symbolFileTooLarge) };
}

/** A file that no format recognises goes to the first one with its extension, which can say what is wrong with it. */
export function parseSymbolFile(file: NamedBytes, context: SymbolContext): SymbolFile {
  const format =
    SYMBOL_FORMATS.find(({ recognises }) => recognises(file.bytes)) ??
    SYMBOL_FORMATS.find(({ extensions }) => extensions.includes(extensionOf(file.name)));
  if (!format) throw new UserError(`${file.name} is not a symbol file of a format that Zester reads.`);
  return format.parse(file, context);
}
