/** Lists the formats of symbol files, and tells which one a file has. */
import { existsSync } from 'node:fs';
import { UserError } from '../../../shared/diagnostics.ts';
import { extensionOf, readBoundedFile, withoutExtension } from '../input-files.ts';
import type { NamedBytes } from '../zip.ts';
import { elfSymbols } from './elf.ts';
import { equateList, nmList, z88dkMap } from './plain-lists.ts';
import { sdccSymbols } from './sdcc/sdcc-symbols.ts';
import type { SymbolFormat } from './symbol-file.ts';
import { vasmListing } from './vasm/listing.ts';
import { wlaSym } from './wla-sym.ts';

/** Earlier formats are tried first, and are believed where a ROM's files disagree. */
export const SYMBOL_FORMATS: SymbolFormat[] = [
  // The rows of vasm's old layout start like a label's in a .sym, as in `F00:0001`.
  vasmListing,
  wlaSym,
  sdccSymbols,
  elfSymbols,
  z88dkMap,
  equateList,
  nmList,
];
const SYMBOL_EXTENSIONS = [...new Set(SYMBOL_FORMATS.flatMap(({ extensions }) => extensions))];

/**
 * Parsing takes many times a file's size in memory. With a line for every instruction, a game has about 9 bytes of
 * symbols for each byte of ROM.
 */
export const MAX_SYMBOL_FILE_BYTES = 16 * 1024 * 1024;

export function isSymbolFileName(path: string): boolean {
  return SYMBOL_EXTENSIONS.includes(extensionOf(path));
}

/** Returns the paths that a ROM's symbol files may have, whether or not they exist. */
export function symbolPathsBeside(romPath: string, extensions = SYMBOL_EXTENSIONS): string[] {
  const stem = withoutExtension(romPath);
  return extensions.flatMap((extension) => [
    stem + extension,
    stem + extension.toUpperCase(),
    romPath + extension,
  ]);
}

/** Returns the path of a ROM's `.sym` file or, if it has none, the usual path for one. */
export function symbolPathOf(romPath: string): string {
  const candidates = symbolPathsBeside(romPath, wlaSym.extensions);
  return candidates.find((path) => existsSync(path)) ?? candidates[0];
}

export function symbolFileTooLarge(path: string, maxBytes = MAX_SYMBOL_FILE_BYTES): UserError {
  const advice =
    extensionOf(path) === '.sym'
      ? 'Link the ROM again without line numbers (wlalink -S without -A), or give Zester the source.'
      : 'Build again with less debug information.';
  return new UserError(
    `${path} is too large: a symbol file may have up to ${maxBytes / 2 ** 20} MB. ${advice}`,
  );
}

const maxBytesOf = ({ maxBytes }: SymbolFormat): number => maxBytes ?? MAX_SYMBOL_FILE_BYTES;

/** Before a file is read, only its name says how large it may be. */
function maxSymbolBytesFor(path: string): number {
  const suggested = SYMBOL_FORMATS.filter(({ extensions }) => extensions.includes(extensionOf(path)));
  return Math.max(...(suggested.length > 0 ? suggested : SYMBOL_FORMATS).map(maxBytesOf));
}

export function readSymbolFile(path: string): NamedBytes {
  const maxBytes = maxSymbolBytesFor(path);
  return { name: path, bytes: readBoundedFile(path, maxBytes, () => symbolFileTooLarge(path, maxBytes)) };
}

/** Throws a `UserError` for a file that is too large for its format. */
export function symbolFormatOf({ name, bytes }: NamedBytes): SymbolFormat | undefined {
  const format = SYMBOL_FORMATS.find(({ recognises }) => recognises(bytes));
  if (format && bytes.length > maxBytesOf(format)) throw symbolFileTooLarge(name, maxBytesOf(format));
  return format;
}

export function unknownFormat({ name, bytes }: NamedBytes): string {
  return bytes.length === 0
    ? `${name} is empty. Build the ROM again.`
    : `${name} is not a symbol file of a format that Zester reads. See docs/toolchains.md for those.`;
}
