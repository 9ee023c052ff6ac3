/** Finds and reads the sources that a symbol file names. */
import { statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, win32 } from 'node:path';
import { crc32 } from 'node:zlib';
import { decodeSource, isBinary } from '../encoding.ts';
import { isFile } from '../files.ts';
import { readIfPossible } from '../input-files.ts';
import type { SourceFile } from '../program.ts';
import type { SymbolSource } from './symbol-file.ts';

/** A symbol file can name any file as a source. The assembler reads none larger than this either. */
const MAX_SOURCE_BYTES = 64 * 1024 * 1024;
/** A tool often runs in a project's root, and writes its output up to this many folders further down. */
const MAX_FOLDERS_UP = 3;
/** A copy of a whole project gives its files times that are this many milliseconds apart, in any order. */
const COPY_TIME_MS = 2000;

export interface SourceSearch {
  /** This is the path of the symbol file. */
  symbolPath: string;
  /** Relative paths are tried from this folder, and then from those above it. */
  folder: string;
  /** The paths in the result are relative to this folder. */
  romFolder: string;
}

const withSlashes = (path: string): string => path.replaceAll('\\', '/');

/** Returns a folder and those above it, the nearest first. */
export function foldersUpFrom(folder: string, levels = MAX_FOLDERS_UP): string[] {
  const folders = [resolve(folder)];
  while (folders.length <= levels) folders.push(dirname(folders.at(-1)!));
  return [...new Set(folders)];
}

/** Returns the absolute path of the first file that `path` leads to, from a folder or from one above it. */
export function findUpwards(folder: string, path: string): string | undefined {
  return foldersUpFrom(folder)
    .map((each) => resolve(each, withSlashes(path)))
    .find(isFile);
}

/**
 * Absolute paths are wrong in a project that was moved, or built in a container. This finds the one change of their
 * start that leads to the most files, so that a library's `main.c` is not taken for the project's.
 */
function relocate(paths: string[], folder: string): Map<string, string> {
  const absolute = paths.filter((path) => win32.isAbsolute(path));
  const project = withSlashes(dirname(resolve(folder)));
  if (absolute.some((path) => path.startsWith(project) && isFile(path))) return new Map();
  const moves = new Map<string, Map<string, string>>();
  for (const path of absolute.filter((each) => !isFile(each))) {
    const parts = path.split('/');
    for (let cut = 1; cut < parts.length; cut++) {
      for (const base of foldersUpFrom(folder)) {
        const moved = join(base, parts.slice(cut).join('/'));
        const move = `${parts.slice(0, cut).join('/')}\0${base}`;
        if (isFile(moved)) moves.set(move, (moves.get(move) ?? new Map()).set(path, moved));
      }
    }
  }
  return [...moves.values()].sort((a, b) => b.size - a.size)[0] ?? new Map();
}

/** Tools differ in how they quote blanks and letters outside ASCII, so only the rest is compared. */
function hasQuotedLines(text: string, quotedLines: ReadonlyMap<number, string>): boolean {
  const lines = text.split('\n');
  const essence = (line = ''): string => line.replace(/[^\x21-\x7e]/g, '');
  return [...quotedLines].every(([line, quoted]) => essence(lines[line - 1]).startsWith(essence(quoted)));
}

function isNewerThan(path: string, symbolPath: string): boolean {
  return isFile(symbolPath) && statSync(path).mtimeMs > statSync(symbolPath).mtimeMs + COPY_TIME_MS;
}

function readText(path: string, source: SymbolSource, symbolPath: string, warnings: string[]): string | null {
  const bytes = readIfPossible(path, MAX_SOURCE_BYTES);
  if (!bytes) return source.text ?? null;
  if (source.crc !== undefined) return crc32(bytes) === source.crc ? decodeSource(bytes).text : null;
  if (isBinary(bytes)) return null;
  const { text } = decodeSource(bytes);
  const { quotedLines } = source;
  if (quotedLines && !hasQuotedLines(text, quotedLines)) {
    warnings.push(`${basename(path)} has changed since it was compiled, so it is not shown. Build again.`);
    return null;
  }
  // Only lines with instructions are quoted, so a changed `#define` or table shows in the date alone.
  if (isNewerThan(path, symbolPath))
    warnings.push(
      `${basename(path)} is newer than ${symbolPath}, so the ROM and its lines may be out of date. Build again.`,
    );
  return text;
}

/** Returns the sources under the keys that they came with, and adds to `warnings` for those that look stale. */
export function readSources(
  sources: ReadonlyMap<string, SymbolSource>,
  { symbolPath, folder, romFolder }: SourceSearch,
  warnings: string[],
): Map<string, SourceFile> {
  const moved = relocate(
    [...sources.values()].map(({ path }) => withSlashes(path)),
    folder,
  );
  return new Map(
    [...sources].map(([key, source]) => {
      const named = withSlashes(source.path);
      const path = moved.get(named) ?? findUpwards(folder, named) ?? resolve(folder, named);
      const file: SourceFile = {
        path: withSlashes(relative(romFolder, path)),
        text: readText(path, source, symbolPath, warnings),
        includedBy: -1,
        ...(source.isCompiled && { isCompiled: true }),
      };
      return [key, file];
    }),
  );
}
