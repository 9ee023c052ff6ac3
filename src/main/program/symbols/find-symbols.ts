/** Finds the symbol files of a ROM, parses them, and leaves out those that are damaged or from another build. */
import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { crc32 } from 'node:zlib';
import { UserError } from '../../../shared/diagnostics.ts';
import { isFile } from '../files.ts';
import { filesIn, withoutExtension } from '../input-files.ts';
import { OUTSIDE_ROM } from '../program.ts';
import type { RomInput } from '../roms/rom-format.ts';
import type { NamedBytes } from '../zip.ts';
import { ADDRESS_MAPS } from './address-maps.ts';
import type { SymbolContext, SymbolFile, SymbolFormat } from './symbol-file.ts';
import {
  isSymbolFileName,
  readSymbolFile,
  SYMBOL_FORMATS,
  symbolFormatOf,
  symbolPathsBeside,
  unknownFormat,
} from './symbol-formats.ts';

/** Files under other names than the ROM's are tried in this many groups, the newest first. */
const MAX_OTHER_STEMS = 8;
/** Such a file must have a checksum of the ROM, or at least this many of its bytes. */
const MIN_MATCHING_BYTES = 64;

export interface ParsedSymbols {
  /** This is the path of the file, or of the first of those that were read together. */
  name: string;
  symbols: SymbolFile;
}

export interface FoundSymbols {
  /** Where the files disagree, the earlier one is to be believed. */
  files: ParsedSymbols[];
  /** Each says why a whole file could not be used. */
  problems: string[];
  /** Holds the paths that were read, and those where symbols would be looked for. */
  filesRead: string[];
}

class SymbolReader {
  readonly problems: string[] = [];
  /** These say which files were of no known format. Tools write many such, so they matter only if nothing is found. */
  readonly unknownFiles: string[] = [];
  /** These are the problems that say that a file is from another build. */
  readonly mismatches: string[] = [];
  private readonly input: RomInput;
  private readonly context: SymbolContext;

  constructor(input: RomInput, context: SymbolContext) {
    this.input = input;
    this.context = context;
  }

  read(paths: string[]): NamedBytes[] {
    return paths.flatMap((path) => this.attempt(() => readSymbolFile(path)));
  }

  /** The result is in the order of `SYMBOL_FORMATS`. */
  parse(files: NamedBytes[], unknownFiles = this.unknownFiles): ParsedSymbols[] {
    const byFormat = Map.groupBy(
      files.flatMap((file) => this.attempt(() => ({ file, format: symbolFormatOf(file) }))),
      ({ format }) => format,
    );
    unknownFiles.push(...(byFormat.get(undefined) ?? []).map(({ file }) => unknownFormat(file)));
    return SYMBOL_FORMATS.flatMap((format) => {
      const ofFormat = (byFormat.get(format) ?? []).map(({ file }) => file);
      const groups = format.parseTogether ? [ofFormat] : ofFormat.map((file) => [file]);
      return groups.flatMap((group) => (group[0] ? this.attempt(() => this.parseGroup(format, group)) : []));
    });
  }

  private parseGroup(format: SymbolFormat, group: NamedBytes[]): ParsedSymbols {
    const { name } = group[0];
    const symbols = format.parseTogether?.(group, this.context) ?? format.parse(group[0], this.context);
    const difference = this.differenceFromRom(symbols);
    if (difference) {
      const message =
        `${name} belongs to another ROM: ${difference} of ${basename(this.input.file.name)}. ` +
        'Build again, so that the ROM and its symbols come from the same link.';
      this.mismatches.push(message);
      throw new UserError(message);
    }
    return { name, symbols };
  }

  private differenceFromRom({ romChecksum, contents }: SymbolFile): string | undefined {
    const { system, rom } = this.context;
    if (
      romChecksum !== undefined &&
      ![rom, this.input.file.bytes].some((bytes) => crc32(bytes) === romChecksum)
    )
      return 'its checksum is not that';
    const isDifferent = contents.some(({ bank, address, bytes }) => {
      const site = ADDRESS_MAPS[system].siteOf(bank, address);
      return site < OUTSIDE_ROM && Buffer.compare(bytes, rom.subarray(site, site + bytes.length)) !== 0;
    });
    return isDifferent ? 'the bytes that were linked with it are not those' : undefined;
  }

  private attempt<Result>(action: () => Result): Result[] {
    try {
      return [action()];
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      this.problems.push(error.message);
      return [];
    }
  }
}

/** Windows and macOS find one file under both `game.sym` and `game.SYM`. */
function existingOnce(paths: string[]): string[] {
  const existing = paths.filter((path) => existsSync(path));
  return [...Map.groupBy(existing, (path) => path.toLowerCase()).values()].map(([first]) => first);
}

function provesItsRom({ symbols: { romChecksum, contents } }: ParsedSymbols): boolean {
  const size = contents.reduce((sum, { bytes }) => sum + bytes.length, 0);
  return romChecksum !== undefined || size >= MIN_MATCHING_BYTES;
}

/** Returns the numbers of the ROM's banks that these files have bytes in. */
function banksOf(files: ParsedSymbols[], { system }: SymbolContext): Set<number> {
  const { siteOf, bankSize } = ADDRESS_MAPS[system];
  const contents = files.flatMap(({ symbols }) => symbols.contents);
  return new Set(contents.map(({ bank, address }) => Math.floor(siteOf(bank, address) / bankSize)));
}

/** ngdevkit links each bank of a Neo Geo's P ROM into an ELF of its own. */
function lacksBanks(files: ParsedSymbols[], context: SymbolContext): boolean {
  const { size } = banksOf(files, context);
  return context.system === 'neogeo' && size > 0 && size < context.rom.length / ADDRESS_MAPS.neogeo.bankSize;
}

/**
 * A build may name its ROM apart from its link, as ngdevkit makes `build/rom/202-p1.p1` from `build/rom.elf`. This
 * returns the files to add to those that are `known`, and says which of the others are from another build.
 */
function findUnderOtherNames(
  input: RomInput,
  context: SymbolContext,
  tried: string[],
  known: ParsedSymbols[],
): { files: ParsedSymbols[]; mismatches: string[] } {
  const folder = dirname(input.path);
  const isNew = (path: string): boolean => !tried.some((each) => resolve(each) === resolve(path));
  const paths = [folder, join(folder, '..')].flatMap((each) =>
    filesIn(each, isSymbolFileName)
      .filter(isNew)
      .map((path) => ({ path, time: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
      .sort((a, b) => b.time - a.time)
      .map(({ path }) => path),
  );
  const found = [...known];
  const mismatches: string[] = [];
  for (const group of [...Map.groupBy(paths, withoutExtension).values()].slice(0, MAX_OTHER_STEMS)) {
    if (found.length > 0 && !lacksBanks(found, context)) break;
    const reader = new SymbolReader(input, context);
    const files = reader.parse(reader.read(group)).filter(provesItsRom);
    mismatches.push(...reader.mismatches);
    const addsBank = banksOf([...found, ...files], context).size > banksOf(found, context).size;
    if (found.length === 0 || addsBank) found.push(...files);
  }
  return { files: found.slice(known.length), mismatches };
}

/**
 * The files in `named` come first, then the ROM's own file if that has symbols, and then those in its zip or else
 * beside it.
 */
export function findSymbols(
  input: RomInput,
  context: SymbolContext,
  { named, carriesSymbols }: { named: string[]; carriesSymbols: boolean },
): FoundSymbols {
  const { path, file, zipEntries = [] } = input;
  const reader = new SymbolReader(input, context);
  const namedOnce = [...Map.groupBy(named, (each) => resolve(each)).values()].map(([first]) => first);
  const files = reader.parse(reader.read(namedOnce), reader.problems);
  if (carriesSymbols) files.push(...reader.parse([file]));

  const isNew = (each: string): boolean => ![path, ...named].some((old) => resolve(old) === resolve(each));
  const besidePaths = existingOnce(symbolPathsBeside(path).filter(isNew));
  const zipped = zipEntries
    .filter(({ name }) => isSymbolFileName(name) && name !== file.name)
    .map(({ name, bytes }) => ({ name: join(path, name), bytes }));
  let found = reader.parse(zipped);
  if (found.length === 0) found = reader.parse(reader.read(besidePaths));
  // A file with the ROM's checksum is complete, and others beside it may be left from an older build.
  const checked = found.filter(({ symbols }) => symbols.romChecksum !== undefined);
  files.push(...(checked.length > 0 ? checked : found));
  if (files.length === 0 || lacksBanks(files, context)) {
    const others = findUnderOtherNames(input, context, [path, ...named, ...besidePaths], files);
    files.push(...others.files);
    // A P ROM is named for its romset, so the newest link near it is most likely its own, and the P ROM is stale.
    if (context.system === 'neogeo' && files.length + reader.problems.length === 0)
      reader.problems.push(...others.mismatches.slice(0, 1));
  }

  const filesRead = files.flatMap(({ name, symbols }) => [name, ...(symbols.filesRead ?? [])]).filter(isFile);
  return {
    files,
    problems: files.length > 0 ? reader.problems : [...reader.problems, ...reader.unknownFiles],
    filesRead: [...named, ...besidePaths, ...filesRead],
  };
}
