/** Reads SDCC's `.noi`, `.map` and `.cdb` files, in any combination, with the listings and the `.ihx` of their build. */
import { dirname } from 'node:path';
import { UserError } from '../../../../shared/diagnostics.ts';
import { decodeText } from '../../encoding.ts';
import { isFile } from '../../files.ts';
import { readBoundedFile, withoutExtension } from '../../input-files.ts';
import { MAX_INTEL_HEX_BYTES, readIntelHex } from '../../roms/intel-hex.ts';
import type { NamedBytes } from '../../zip.ts';
import { ADDRESS_MAPS } from '../address-maps.ts';
import { emptySymbolFile, type SymbolContext, type SymbolFile, type SymbolFormat } from '../symbol-file.ts';
import { namesOf, type CompiledCode, type CSymbol } from './c-symbol.ts';
import { parseCdb, type Cdb } from './cdb.ts';
import { isDebugSymbol, readDebugSymbols } from './debug-symbols.ts';
import { Link, siteOf } from './link.ts';
import { MAP_NAME_LENGTH, parseMap, parseNoi, type LinkerMap, type LinkerSymbols } from './linker-output.ts';
import { addCSymbols } from './merge-code.ts';
import { readModuleListings } from './module-listings.ts';
import { findSourcesNamed } from './source-names.ts';

const FIRST_LINES = { noi: /^\s*DEF\s+\S+\s+0x/, map: /^\s*ASxxxx Linker/, cdb: /^\s*(M:\S+\s*\n|L:\S*\$)/ };
const PREAMBLE_BYTES = 512;
/** makesms and ihx2sms write a date and a checksum into the two headers in these bytes of the ROM. */
const HEADERS = { start: 0x7fe0, end: 0x8000 };
const SLOT_2 = 0x8000;
/** A map and a `.cdb` have a row for every instruction. */
const MAX_FILE_BYTES = 64 * 1024 * 1024;

type Kind = keyof typeof FIRST_LINES;

function kindOf(bytes: Uint8Array): Kind | undefined {
  const start = decodeText(bytes.subarray(0, PREAMBLE_BYTES));
  return (Object.keys(FIRST_LINES) as Kind[]).find((kind) => FIRST_LINES[kind].test(start));
}

/**
 * Tells whether two files are from one link. A link without `--debug` leaves the last `.cdb` where it is, and then
 * `newer` has no debug symbols at all.
 */
function isSameLink(symbols: LinkerSymbols, newer: LinkerSymbols): boolean {
  const comparable = [...symbols].filter(([name]) => !name.startsWith('A$') && name.length < MAP_NAME_LENGTH);
  const shared = comparable.filter(([name]) => newer.has(name));
  return (
    (shared.length > 0 || comparable.length === 0) &&
    shared.every(([name, value]) => newer.get(name) === value)
  );
}

interface LinkerFiles {
  symbols: LinkerSymbols;
  map?: LinkerMap;
  cdb?: Cdb;
}

/** The `.noi` is believed first, because every link writes it and its names are whole. */
function readLinkerFiles(files: NamedBytes[], warnings: string[]): LinkerFiles {
  const [noiFile, mapFile, cdbFile] = (['noi', 'map', 'cdb'] as const).map((kind) =>
    files.find(({ bytes }) => kindOf(bytes) === kind),
  );
  const symbols: LinkerSymbols = noiFile ? parseNoi(noiFile, warnings) : new Map();
  function accepted<Parsed extends { symbols: LinkerSymbols }>(
    path: string,
    parsed: Parsed,
  ): Parsed | undefined {
    if (symbols.size > 0 && !isSameLink(parsed.symbols, symbols)) {
      warnings.push(`${path} is left from another build, and is not used. Delete it, or link again.`);
      return undefined;
    }
    // A name that the map has cut short is dropped in favour of the whole one.
    const cutShort = new Set([...parsed.symbols.keys(), ...symbols.keys()].filter(isLong).map(asInMap));
    for (const [name, value] of parsed.symbols) if (!symbols.has(name)) symbols.set(name, value);
    for (const name of cutShort) symbols.delete(name);
    return parsed;
  }
  const map = mapFile && accepted(mapFile.name, parseMap(mapFile, warnings));
  const cdb = cdbFile && accepted(cdbFile.name, parseCdb(cdbFile, warnings));
  return { symbols, map, cdb };
}

const isLong = (name: string): boolean => name.length > MAP_NAME_LENGTH;
const asInMap = (name: string): string => name.slice(0, MAP_NAME_LENGTH);

/** Returns the linker's global symbols. Those that name no bytes, or whose bank is unknown, become definitions. */
function globalsOf(link: Link, path: string, { definitions, warnings }: SymbolFile): CSymbol[] {
  const globals: CSymbol[] = [];
  let hasUnknownBanks = false;
  for (const [name, value] of link.symbols) {
    if (name.startsWith('.')) continue;
    const place = link.isConstant(name) ? null : link.placeOf(name);
    hasUnknownBanks ||= place === undefined;
    if (isDebugSymbol(name)) continue;
    if (place) globals.push({ ...namesOf(name), ...place });
    else for (const each of [name, namesOf(name).name]) definitions.set(each, value);
  }
  if (hasUnknownBanks) {
    warnings.push(
      `${path} does not say which bank the symbols from $8000 up are in. Keep the linker's .map beside it.`,
    );
  }
  return globals;
}

/** The `.ihx` comes from the same link as the symbols, so it shows whether the ROM does too. */
function addLinkedBytes(
  file: Required<Pick<SymbolFile, 'contents' | 'filesRead'>>,
  symbolPath: string,
): void {
  const path = `${withoutExtension(symbolPath)}.ihx`;
  if (!isFile(path)) return;
  file.filesRead.push(path);
  const { bankSize } = ADDRESS_MAPS.sms;
  try {
    const bytes = readBoundedFile(path, MAX_INTEL_HEX_BYTES, () => new UserError(`${path} is too large.`));
    for (const { romOffset, bytes: linked } of readIntelHex({ name: path, bytes })) {
      if (romOffset < HEADERS.end && romOffset + linked.length > HEADERS.start) continue;
      const bank = Math.floor(romOffset / bankSize);
      file.contents.push({ bank, address: (bank > 0 ? SLOT_2 : 0) + (romOffset % bankSize), bytes: linked });
    }
  } catch (error) {
    // A damaged .ihx proves nothing, and is no reason to refuse a ROM's symbols.
    if (!(error instanceof UserError)) throw error;
  }
}

/** SDCC drops or redefines some debug symbols of lines, but none of the comments in a listing, so that wins. */
function addLines(file: SymbolFile, listings: CompiledCode[], debug: CompiledCode, folder: string): void {
  for (const { lines, sources } of listings) {
    for (const source of sources.values()) {
      const quotedLines = [...(file.sources.get(source.path)?.quotedLines ?? []), ...source.quotedLines!];
      file.sources.set(source.path, { ...source, quotedLines: new Map(quotedLines) });
    }
    for (const row of lines) file.lines.push({ ...row, source: sources.get(row.source)!.path });
  }
  const listed = new Set(file.lines.map(siteOf));
  const unlisted = debug.lines.filter((row) => !listed.has(siteOf(row)));
  const paths = findSourcesNamed(new Set(unlisted.map(({ source }) => source)), folder);
  for (const row of unlisted) {
    const path = paths.get(row.source) ?? row.source;
    if (!file.sources.has(path)) file.sources.set(path, { path, isCompiled: true });
    file.lines.push({ ...row, source: path });
  }
}

function parseTogether(files: NamedBytes[], context: SymbolContext): SymbolFile {
  const path = files[0].name;
  if (context.system === 'neogeo')
    throw new UserError(`${path} is from SDCC, so it does not describe a Neo Geo's 68000 program.`);
  const file = { ...emptySymbolFile(), filesRead: files.map(({ name }) => name) };
  const { symbols, map, cdb } = readLinkerFiles(files, file.warnings);
  const link = new Link(symbols, map, context.rom.length);
  const globals = globalsOf(link, path, file);
  const debug = readDebugSymbols(link, cdb, context);
  if (globals.length + debug.symbols.length === 0)
    throw new UserError(`${path} has no symbols. Link the program again.`);

  const folder = dirname(path);
  const listings = readModuleListings({ folder, objects: map?.objects }, link, context.rom, file);
  Object.assign(file, link.sections(), cdb && { structs: cdb.structs });
  addCSymbols(file, [...listings.flatMap((code) => code.symbols), ...debug.symbols, ...globals]);
  addLines(file, listings, debug, folder);
  addLinkedBytes(file, path);
  return file;
}

export const sdccSymbols: SymbolFormat = {
  extensions: ['.noi', '.map', '.cdb'],
  maxBytes: MAX_FILE_BYTES,
  recognises: (bytes) => kindOf(bytes) !== undefined,
  parse: (file, context) => parseTogether([file], context),
  parseTogether,
};
