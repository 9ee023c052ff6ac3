/** Recognises files that are given as source but are not, so that each gets one message and not pages of errors. */
import { basename, dirname, join, relative } from 'node:path';
import { C_HEADER_EXTENSIONS, C_SOURCE_EXTENSIONS } from '../../../shared/c-files.ts';
import { UserError } from '../../../shared/diagnostics.ts';
import { decodeText, isBinary } from '../../program/encoding.ts';
import { isFile } from '../../program/files.ts';
import { extensionOf, filesIn, readStartOf } from '../../program/input-files.ts';
import { accompaniesRom, isRomName, ROM_EXTENSIONS } from '../../program/roms/rom-formats.ts';
import { isSymbolFileName, SYMBOL_FORMATS } from '../../program/symbols/symbol-formats.ts';

const SAMPLE_BYTES = 0x10000;

export function refuseWhatIsNoSource(path: string): void {
  // A pipe can be read only once, and the assembler is to do that.
  if (!isFile(path)) return;
  const start = readStartOf(path, SAMPLE_BYTES);
  const hasSymbols = isSymbolFileName(path) && SYMBOL_FORMATS.some(({ recognises }) => recognises(start));
  if (hasSymbols || extensionOf(path) === '.sym')
    throw new UserError(`${path} is a symbol file. Name the ROM that it belongs to, or the source.`);
  if (isBinary(start)) {
    throw new UserError(
      `${path} is a binary file, not source. If it is a ROM, give it one of the extensions ` +
        `${ROM_EXTENSIONS.join(', ')}.`,
    );
  }
}

function romIn(folder: string): string | undefined {
  const [path] = filesIn(
    folder,
    (name) => isRomName(name) && !accompaniesRom(name) && !/\.(bin|ihx)$/i.test(name),
  );
  return path && basename(path);
}

function describeCFile(path: string): string | undefined {
  const start = decodeText(readStartOf(path, SAMPLE_BYTES));
  if (/^; File Created by SDCC/m.test(start)) return 'what SDCC made of a C source';
  const extension = extensionOf(path);
  const isHeader =
    C_HEADER_EXTENSIONS.includes(extension) && /^\s*#\s*(include|define|ifndef|pragma)\b/m.test(start);
  return isHeader || C_SOURCE_EXTENSIONS.includes(extension) ? 'C source' : undefined;
}

/** Call this for a file that did not assemble. It throws a `UserError` if that is because the file is C. */
export function refuseCSource(path: string): void {
  const what = isFile(path) ? describeCFile(path) : undefined;
  if (!what) return;
  const folders = [dirname(path), join(dirname(path), '..')];
  const folder = folders.find((each) => isFile(join(each, 'Makefile'))) ?? folders[0];
  const project = `{ "build": { "command": "make", "rom": ${JSON.stringify(romIn(folder) ?? 'game.sms')} } }`;
  throw new UserError(
    `${path} is ${what}, which Zester does not compile. It runs the ROM that your compiler makes: see ` +
      `docs/toolchains.md. Name that ROM, or put your build command and the ROM's path in ` +
      `${relative('.', join(folder, 'zester.json'))}, like this: ${project}`,
  );
}
