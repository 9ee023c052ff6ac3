import { existsSync } from 'node:fs';
import { basename, dirname, extname } from 'node:path';
import { crc32 } from 'node:zlib';
import { UserError } from '../../shared/diagnostics.ts';
import type { SystemId } from '../../shared/systems.ts';
import { markDottedLocals } from './dotted-labels.ts';
import { decodeText } from './encoding.ts';
import { readUserFile } from './files.ts';
import type { Program } from './program.ts';
import { filesBeside, hasNeoGeoHeader, isFirstPRom, otherRomsOf, programRomOf } from './romset.ts';
import { ADDRESS_MAPS } from './symbols/address-maps.ts';
import { readLineMap } from './symbols/line-map.ts';
import { parseSymbolFile } from './symbols/parse.ts';
import { placeSymbols } from './symbols/place.ts';
import { LARGEST_FILE, unzip, type NamedBytes } from './zip.ts';

const SYSTEM_OF_EXTENSION: Record<string, SystemId> = {
  '.sms': 'sms',
  '.gg': 'gg',
  '.bin': 'sms',
  '.rom': 'sms',
  '.p1': 'neogeo',
};
/** Backup units put this many bytes of their own in front of a ROM. */
const COPIER_HEADER_SIZE = 512;

interface LoadedRom {
  program: Program;
  /** False when no symbol file was found, so that the Program is bare bytes. */
  hasSymbols: boolean;
  /** The files to watch. */
  filesRead: string[];
}

interface RomFiles {
  rom: NamedBytes;
  symbols?: NamedBytes;
  /** The whole of its zip. */
  entries?: NamedBytes[];
}

const extensionOf = (path: string): string => extname(path).toLowerCase();
const isRomName = (path: string): boolean => extensionOf(path) in SYSTEM_OF_EXTENSION;

export function isRomPath(path: string): boolean {
  return isRomName(path) || extensionOf(path) === '.zip';
}

/** Where the symbols of this ROM are, or would be. */
export function symbolPathOf(romPath: string): string {
  const stem = romPath.slice(0, romPath.length - extname(romPath).length);
  return [`${stem}.sym`, `${stem}.SYM`, `${romPath}.sym`].find((path) => existsSync(path)) ?? `${stem}.sym`;
}

function readFiles(path: string): RomFiles {
  const bytes = readUserFile(path);
  const symbolPath = symbolPathOf(path);
  const beside = existsSync(symbolPath) ? { name: symbolPath, bytes: readUserFile(symbolPath) } : undefined;
  if (extensionOf(path) !== '.zip') return { rom: { name: path, bytes }, symbols: beside };

  const entries = unzip(path, bytes);
  const pRoms = entries.filter(({ name }) => isFirstPRom(name));
  const roms = pRoms.length > 0 ? pRoms : entries.filter(({ name }) => isRomName(name));
  if (roms.length !== 1) {
    const found = roms.length === 0 ? 'no ROM' : `several ROMs (${roms.map(({ name }) => name).join(', ')})`;
    throw new UserError(
      `${path} holds ${found}. Give a zip with one .sms or .gg file in it, or one Neo Geo romset.`,
    );
  }
  return {
    rom: roms[0],
    entries,
    symbols: entries.find(({ name }) => extensionOf(name) === '.sym') ?? beside,
  };
}

function withoutCopierHeader(file: Uint8Array): Uint8Array {
  const hasHeader = file.length > COPIER_HEADER_SIZE && file.length % 0x2000 === COPIER_HEADER_SIZE;
  return new Uint8Array(file.subarray(hasHeader ? COPIER_HEADER_SIZE : 0));
}

/** Loads a ROM, zipped or not, with the symbol file that is beside it or in its zip. */
export function loadRom(path: string, chosenSystem?: SystemId): LoadedRom {
  const files = readFiles(path);
  const whole = files.rom.bytes;
  const system =
    chosenSystem ?? (hasNeoGeoHeader(whole) ? 'neogeo' : SYSTEM_OF_EXTENSION[extensionOf(files.rom.name)]);
  const set = system === 'neogeo' ? (files.entries ?? filesBeside(path)) : null;
  const rom = set ? programRomOf(whole, set) : withoutCopierHeader(whole);
  if (rom.length === 0) throw new UserError(`${path} is empty. Build the ROM again.`);
  if (rom.length > LARGEST_FILE)
    throw new UserError(`${path} is larger than any cartridge. Check that it is a ROM.`);

  const map = ADDRESS_MAPS[system];
  if (system === 'neogeo' && /\.(sms|gg)$/i.test(files.rom.name))
    throw new UserError(`${path} is not a ROM of the system "${system}". Leave out --system.`);
  const program: Program = {
    system,
    rom,
    ...(set && { otherRoms: otherRomsOf(set) }),
    labels: [],
    definitions: {},
    sections: [],
    sources: [],
    sourceMap: null,
  };
  const filesRead = [path, symbolPathOf(path), ...(set && !files.entries ? set.map(({ name }) => name) : [])];
  if (!files.symbols) return { program, hasSymbols: false, filesRead };

  const symbols = parseSymbolFile(decodeText(files.symbols.bytes), files.symbols.name);
  if (
    symbols.romChecksum !== undefined &&
    ![rom, whole].some((bytes) => crc32(bytes) === symbols.romChecksum)
  ) {
    throw new UserError(
      `${files.symbols.name} belongs to another ROM: its checksum is not that of ${basename(files.rom.name)}. ` +
        'Build again, so that the ROM and the .sym come from the same link.',
    );
  }
  Object.assign(program, placeSymbols(symbols, map), readLineMap(symbols, dirname(path), rom.length, map));
  if (system === 'neogeo') program.labels = markDottedLocals(program.labels);
  return { program, hasSymbols: true, filesRead };
}
