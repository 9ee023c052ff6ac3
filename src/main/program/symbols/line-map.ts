import { readFileSync, statSync } from 'node:fs';
import { relative, resolve } from 'node:path';
import { crc32 } from 'node:zlib';
import { decodeSource } from '../encoding.ts';
import type { Program, SourceFile } from '../program.ts';
import type { SiteFinder } from './site-finder.ts';
import type { SymbolFile } from './symbol-file.ts';

/** A symbol file says where a line's bytes start but not where they end. */
const MAX_SPAN_BYTES = 16;
/** A symbol file can name any file as a source. The assembler reads none larger than this either. */
const MAX_SOURCE_BYTES = 64 * 1024 * 1024;

function readIfUnchanged(path: string, crc?: number): string | null {
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_SOURCE_BYTES) return null;
    const bytes = readFileSync(path);
    return crc === undefined || crc32(bytes) === crc ? decodeSource(bytes).text : null;
  } catch {
    return null;
  }
}

/**
 * Builds the source map of a symbol file that has line numbers. Some builds of wlalink write addresses beyond the ROM
 * and lines that do not exist. A wrong line is worse than none, so such a table is dropped whole.
 */
export function readLineMap(
  file: SymbolFile,
  folder: string,
  romSize: number,
  finder: SiteFinder,
): Pick<Program, 'sources' | 'sourceMap'> {
  const keys = new Map([...file.sources.keys()].map((key, index) => [key, index]));
  const rows = file.lines
    .map(({ romOffset, bank, address, source, line }) => ({
      start: romOffset ?? finder.siteOf({ bank, address }),
      file: keys.get(source) ?? -1,
      line,
    }))
    .sort((a, b) => a.start - b.start)
    .filter((row, index, all) => row.start !== all[index + 1]?.start);
  const isValid = rows.every(
    (row) => row.start < romSize && row.file >= 0 && row.line >= 1 && row.line < 2 ** 31,
  );
  if (rows.length === 0 || !isValid) return { sources: [], sourceMap: null };

  const sources = [...file.sources.values()].map(({ path, crc }): SourceFile => {
    const absolute = resolve(folder, path.replaceAll('\\', '/'));
    return {
      path: relative(folder, absolute).replaceAll('\\', '/'),
      text: readIfUnchanged(absolute, crc),
      includedBy: -1,
    };
  });
  const column = (value: (row: (typeof rows)[number], index: number) => number): Int32Array =>
    Int32Array.from(rows, value);
  return {
    sources,
    sourceMap: {
      frameFile: column((row) => row.file),
      frameLine: column((row) => row.line),
      frameCaller: column(() => -1),
      frameMacro: column(() => -1),
      macroNames: [],
      spanStart: column((row) => row.start),
      spanLength: column((row, index) =>
        Math.min((rows[index + 1]?.start ?? romSize) - row.start, MAX_SPAN_BYTES),
      ),
      spanFrame: column((_, index) => index),
      spanIsCode: new Uint8Array(rows.length).fill(1),
      discardedCodeFrames: new Int32Array(),
    },
  };
}
