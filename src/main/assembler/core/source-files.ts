import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { byteText, decodeSource, type DecodedSource } from '../../program/encoding.ts';
import { isFile } from '../../program/files.ts';
import { BUNDLED_PREFIX, type SourceFile } from '../../program/program.ts';
import type { AssembleOptions } from '../assembly.ts';
import { FatalError } from './errors.ts';
import { limitError, LIMITS } from './limits.ts';

/** A project's root is looked for up to this many folders above the entry's. */
const PARENT_LEVELS = 4;

export interface FileSearch {
  /** This is the name as the source has it, with forward slashes. */
  name: string;
  /** This is the absolute path of the including file. */
  from: string;
  /** This is the folder that the source has named for its includes, relative to the project's root, or ''. */
  prefix: string;
  /** This is the folder of `resources/lib/` that holds this CPU's library. */
  cpu: string;
}

interface FoundFile {
  path: string;
  /** This is true if the file was found only by ignoring letter case. */
  wrongCase: boolean;
}

interface LoadedSource extends DecodedSource {
  /** This is an index into `SourceFiles.sources`. */
  index: number;
}

/** Finds and reads the files of one build, and lists them as its Program will. */
export class SourceFiles {
  readonly sources: SourceFile[] = [];
  readonly entryFolder: string;
  private readonly includeFolders: string[];
  private readonly libraryFolder: string | null;
  /** The project may be built from any of these folders. WLA DX uses its working folder, which Zester has to guess. */
  private readonly roots: string[];
  private readonly guessedRoots: string[];
  private readonly found = new Map<string, FoundFile>();
  private readonly existing = new Map<string, boolean>();
  private searches = 0;
  private misses = 0;
  private readonly contents = new Map<string, Buffer>();
  private readonly loaded = new Map<string, LoadedSource>();
  private readonly splitSources = new Map<number, string[]>();

  constructor(options: AssembleOptions) {
    this.entryFolder = dirname(resolve(options.entry));
    this.includeFolders = options.includeFolders ?? [];
    this.libraryFolder = options.resourcesFolder ? resolve(options.resourcesFolder, 'lib') : null;
    this.roots = [this.entryFolder];
    this.guessedRoots = [options.workingFolder ?? process.cwd()];
    for (let level = 1; level <= PARENT_LEVELS; level++) {
      this.guessedRoots.push(resolve(this.entryFolder, '../'.repeat(level)));
    }
    this.guessedRoots.push(...(options.fallbackFolders ?? []));
  }

  /** Finds a file that has to exist, so it searches the guessed folders too. */
  find(search: FileSearch): FoundFile | null {
    const key = this.keyOf(search);
    const found = this.found.get(key) ?? this.findOnDisk(search);
    if (found) this.found.set(key, found);
    return found;
  }

  /** Sources ask for the same few files many times, so results are cached. Finding another root invalidates them. */
  private keyOf({ from, prefix, name }: FileSearch): string {
    if (++this.searches > LIMITS.fileSearches)
      throw limitError('The source asks for files without end.', LIMITS.fileSearches, 'uses of a file');
    return `${this.roots.length}\0${from}\0${prefix}\0${name}`;
  }

  private findOnDisk(search: FileSearch): FoundFile | null {
    const exact = firstFile(this.ownFolders(search), search.name);
    if (exact) return { path: exact, wrongCase: false };
    const fallbacks = under([dirname(search.from), ...this.guessedRoots], search.prefix);
    const guessed = firstFile(fallbacks, search.name);
    if (guessed) {
      const root = this.guessedRoots.find(
        (folder) => firstFile(under([folder], search.prefix), search.name) === guessed,
      );
      if (root && !this.roots.includes(root)) this.roots.push(root);
      return { path: guessed, wrongCase: false };
    }
    const bundled = this.libraryFolder && firstFile([join(this.libraryFolder, search.cpu)], search.name);
    if (bundled) return { path: bundled, wrongCase: false };
    return firstFileIgnoringCase([...this.ownFolders(search), ...fallbacks], search.name);
  }

  /**
   * Tests for a file that may be absent. Guessed folders are left out, so that an unrelated file there does not
   * count.
   */
  exists(search: FileSearch): boolean {
    const key = this.keyOf(search);
    const known = this.existing.get(key);
    if (known !== undefined) return known;
    const folders = this.ownFolders(search);
    const exists = (firstFile(folders, search.name) ?? firstFileIgnoringCase(folders, search.name)) !== null;
    if (!exists && ++this.misses > LIMITS.missingFiles)
      throw limitError('The source looks for files without end.', LIMITS.missingFiles, 'missing files');
    this.existing.set(key, exists);
    return exists;
  }

  read(path: string): Buffer {
    let content = this.contents.get(path);
    if (!content) {
      content = readWholeFile(path, () => byteText(this.displayPath(path)));
      this.contents.set(path, content);
    }
    return content;
  }

  /** Reads a source file and adds it to `sources`. `includedBy` is the index of the including source, or -1. */
  load(path: string, includedBy: number): LoadedSource {
    let source = this.loaded.get(path);
    if (!source) {
      source = { ...decodeSource(this.read(path)), index: this.sources.length };
      this.sources.push({ path: this.displayPath(path), text: source.text, includedBy });
      this.loaded.set(path, source);
    }
    return source;
  }

  lineText(index: number, line: number): string {
    let lines = this.splitSources.get(index);
    if (!lines) this.splitSources.set(index, (lines = this.sources[index].text!.split('\n')));
    return lines[line - 1] ?? '';
  }

  pathsRead(): string[] {
    return [...this.contents.keys()];
  }

  displayPath(path: string): string {
    const shown = this.isBundled(path)
      ? BUNDLED_PREFIX + relative(dirname(this.libraryFolder!), path)
      : path.startsWith(this.entryFolder + sep)
        ? path.slice(this.entryFolder.length + 1)
        : relative(this.entryFolder, path);
    return shown.replaceAll(sep, '/');
  }

  private isBundled(path: string): boolean {
    return this.libraryFolder !== null && path.startsWith(this.libraryFolder + sep);
  }

  private ownFolders({ from, prefix, cpu }: FileSearch): string[] {
    const bundled = this.isBundled(from) ? [join(this.libraryFolder!, cpu), dirname(from)] : [];
    const folders = [...bundled, ...this.includeFolders, ...under(this.roots, prefix)];
    return prefix ? [...folders, ...this.includeFolders.map((folder) => resolve(folder, prefix))] : folders;
  }
}

function under(roots: string[], prefix: string): string[] {
  return prefix ? roots.flatMap((root) => [resolve(root, prefix), root]) : roots;
}

function firstFile(folders: string[], name: string): string | null {
  for (const folder of folders) {
    const path = resolve(folder, name);
    if (isFile(path)) return path;
  }
  return null;
}

function firstFileIgnoringCase(folders: string[], name: string): FoundFile | null {
  for (const folder of isAbsolute(name) ? folders.slice(0, 1) : folders) {
    const wanted = resolve(folder, name);
    const { root } = parse(wanted);
    const path = wanted.slice(root.length).split(sep).reduce(entryIgnoringCase, root);
    if (isFile(path)) return { path, wrongCase: true };
  }
  return null;
}

/** Names are normalised as well, because macOS may store an accent as a separate character. */
function entryIgnoringCase(folder: string, name: string): string {
  const folded = (text: string): string => text.normalize().toLowerCase();
  try {
    const entries = readdirSync(folder);
    if (entries.includes(name)) return join(folder, name);
    return join(folder, entries.find((entry) => folded(entry) === folded(name)) ?? name);
  } catch {
    return join(folder, name);
  }
}

function readWholeFile(path: string, shownPath: () => string): Buffer {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new FatalError(`"${shownPath()}" is not a file.`);
    if (stats.size > LIMITS.fileBytes)
      throw limitError(`"${shownPath()}" is too large.`, LIMITS.fileBytes, 'bytes');
    return readFileSync(path);
  } catch (error) {
    if (error instanceof FatalError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    const reason =
      code === 'ENOENT' ? 'there is no such file' : code === 'EACCES' ? 'permission is denied' : code;
    throw new FatalError(`Cannot read "${shownPath()}": ${reason}.`);
  }
}
