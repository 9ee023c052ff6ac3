/** Finds the sources that a `.sym` of wlalink names. Their paths are from wherever `wla-z80` was started. */
import { dirname, join, resolve } from 'node:path';
import { crc32 } from 'node:zlib';
import { LIMITS } from '../../assembler/core/limits.ts';
import { entriesOf, readIfPossible } from '../../program/input-files.ts';
import { foldersUpFrom } from '../../program/symbols/source-files.ts';
import type { SymbolFile, SymbolSource } from '../../program/symbols/symbol-file.ts';

/** The folder that `wla-z80` ran in is sought this many levels above the `.sym`, and one level below each of those. */
export const MAX_FOLDERS_UP = 2;
/** A source's key is its object's number and its own. Each object's first source is the one that was assembled. */
const ENTRY_KEY = /(^|:)1$/;

const CONDITION = /\.(?:ifn?def[ \t]+|\w*if\b[^\n;]*?\bdefined\()([a-z_][\w.]*)/gi;
const DEFINITION = /\.(?:(?:re)?def(?:ine)?|equ)[ \t]+"?([\w.]+)|^[ \t]*([\w.]+)[ \t]*=/gim;

export interface WlaSources {
  /** `wla-z80` ran in this folder. All paths here are absolute. */
  root: string;
  /** Holds the file of each object, in the order of linking. */
  entries: string[];
  /** Holds every folder under the root that leads to a source, since any of them may have been given with `-I`. */
  folders: string[];
  contents: Buffer[];
}

const pathIn = (folder: string, { path }: SymbolSource): string =>
  resolve(folder, path.replaceAll('\\', '/'));

const readSource = (path: string): Buffer | undefined => readIfPossible(path, LIMITS.fileBytes);

function subfolders(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => (entry.isDirectory() ? [join(folder, entry.name)] : []));
}

function* possibleRoots(symbolFolder: string): Iterable<string> {
  const above = foldersUpFrom(symbolFolder, MAX_FOLDERS_UP);
  yield* above;
  for (const folder of above) yield* subfolders(folder);
}

/** Returns the folder in which the entry file is unchanged, or else the nearest in which it is found at all. */
function findRoot(symbolFolder: string, entry: SymbolSource): string | undefined {
  let nearest: string | undefined;
  for (const folder of possibleRoots(symbolFolder)) {
    const content = readSource(pathIn(folder, entry));
    if (content && crc32(content) === entry.crc) return folder;
    if (content) nearest ??= folder;
  }
  return nearest;
}

/** Returns the sources if all are as they were when the ROM was built, and otherwise a sentence that says why not. */
export function findWlaSources({ sources }: SymbolFile, symbolFolder: string): WlaSources | string {
  const all = [...sources.values()];
  const entries = [...sources].filter(([key]) => ENTRY_KEY.test(key)).map(([, source]) => source);
  const root = entries.length > 0 ? findRoot(symbolFolder, entries[0]) : undefined;
  if (root === undefined) return `Its source ${all[0].path} was not found.`;
  const contents: Buffer[] = [];
  const folders = new Set<string>();
  for (const source of all) {
    const path = pathIn(root, source);
    const content = readSource(path);
    if (!content) return `Its source ${source.path} was not found.`;
    if (crc32(content) !== source.crc) return `Its source ${source.path} has changed. Build it again.`;
    contents.push(content);
    for (
      let folder = dirname(path);
      !root.startsWith(folder) && folder !== dirname(folder);
      folder = dirname(folder)
    )
      folders.add(folder);
  }
  return {
    root,
    entries: entries.map((entry) => pathIn(root, entry)),
    folders: [...folders].sort((a, b) => a.length - b.length),
    contents,
  };
}

/** Returns the names that the sources test for but never define, which are those that `-D` is for. */
export function undefinedConditions({ contents }: WlaSources): string[] {
  const text = contents.map((content) => content.toString('latin1').replace(/;.*/g, '')).join('\n');
  const defined = new Set([...text.matchAll(DEFINITION)].map((match) => match[1] ?? match[2]));
  return [...new Set([...text.matchAll(CONDITION)].map((match) => match[1]))].filter(
    (name) => !defined.has(name),
  );
}
