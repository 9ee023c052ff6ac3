import { existsSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { crc32 } from 'node:zlib';
import { UserError } from '../../shared/diagnostics.ts';
import type { SystemId } from '../../shared/systems.ts';
import { markDottedLocals } from './dotted-labels.ts';
import { readUserFile } from './files.ts';
import { extensionOf, readBoundedFile } from './input-files.ts';
import type { Label, Program } from './program.ts';
import { hasOtherConsoleExtension, refuseOtherConsole } from './roms/other-consoles.ts';
import type { RomInput } from './roms/rom-format.ts';
import { identifyRom, isRomName, programRomsAmong } from './roms/rom-formats.ts';
import { COPIER_HEADER_SIZE } from './roms/sega-rom.ts';
import { ADDRESS_MAPS } from './symbols/address-maps.ts';
import { placeSymbols } from './symbols/place.ts';
import {
  isSymbolFileName,
  MAX_SYMBOL_FILE_BYTES,
  parseSymbolFile,
  readSymbolFile,
  symbolFileTooLarge,
  symbolPathOf,
} from './symbols/symbol-formats.ts';
import { MAX_ROM_BYTES, unzip, type NamedBytes } from './zip.ts';

export { symbolPathOf };

/** A symbol file does not say which labels are local. This marks those that the system's assemblers name with a dot. */
const LOCAL_LABEL_MARKERS: Record<SystemId, ((labels: Label[]) => Label[]) | null> = {
  sms: null,
  gg: null,
  neogeo: markDottedLocals,
};

interface LoadedRom {
  program: Program;
  /** This is false when no symbol file was found, so that the Program has only its bytes. */
  hasSymbols: boolean;
  /** A change to one of these files should load the ROM again. */
  filesRead: string[];
}

export function isRomPath(path: string): boolean {
  return isRomName(path) || extensionOf(path) === '.zip';
}

function romTooLarge(path: string): UserError {
  return new UserError(`${path} is larger than any cartridge. Check that it is a ROM.`);
}

/** Throws a `UserError` if a file that is about to be read as source is another console's ROM. */
export function refuseOtherConsoleAt(path: string): void {
  if (hasOtherConsoleExtension(path)) refuseOtherConsole({ name: path, bytes: readUserFile(path) });
}

function readRomInput(path: string): RomInput {
  if (extensionOf(path) !== '.zip') {
    const bytes = readBoundedFile(path, MAX_ROM_BYTES + COPIER_HEADER_SIZE, romTooLarge);
    return { path, file: { name: path, bytes } };
  }
  const zipEntries = unzip(path, readUserFile(path), (name, size) => {
    if (isSymbolFileName(name) && size > MAX_SYMBOL_FILE_BYTES)
      throw symbolFileTooLarge(`${name} in ${path}`);
  });
  const roms = programRomsAmong(zipEntries);
  if (roms.length === 0)
    for (const entry of zipEntries) refuseOtherConsole(entry, `${entry.name} in ${path}`);
  if (roms.length !== 1) {
    const found = roms.length === 0 ? 'no ROM' : `several ROMs (${roms.map(({ name }) => name).join(', ')})`;
    throw new UserError(
      `${path} holds ${found}. Give a zip with one .sms or .gg file in it, or one Neo Geo romset.`,
    );
  }
  return { path, file: roms[0], zipEntries };
}

/** A symbol file in the ROM's zip comes before one beside it. */
function findSymbols({ path, zipEntries }: RomInput): NamedBytes | undefined {
  const besidePath = symbolPathOf(path);
  return (
    zipEntries?.find(({ name }) => isSymbolFileName(name)) ??
    (existsSync(besidePath) ? readSymbolFile(besidePath) : undefined)
  );
}

function addSymbols(program: Program, symbolFile: NamedBytes, { path, file }: RomInput): void {
  const { system, rom } = program;
  const symbols = parseSymbolFile(symbolFile, { system, rom });
  const { romChecksum } = symbols;
  if (romChecksum !== undefined && ![rom, file.bytes].some((bytes) => crc32(bytes) === romChecksum)) {
    throw new UserError(
      `${symbolFile.name} belongs to another ROM: its checksum is not that of ${basename(file.name)}. ` +
        'Build again, so that the ROM and the .sym come from the same link.',
    );
  }
  Object.assign(program, placeSymbols(symbols, ADDRESS_MAPS[system], rom.length, dirname(path)));
  program.labels = LOCAL_LABEL_MARKERS[system]?.(program.labels) ?? program.labels;
}

/** Loads a ROM, zipped or not, with the symbol file that is beside it or in its zip. */
export function loadRom(path: string, chosenSystem?: SystemId): LoadedRom {
  const input = readRomInput(path);
  if (!chosenSystem) refuseOtherConsole(input.file, path);
  const { format, system } = identifyRom(input, chosenSystem);
  const { filesRead, ...roms } = format.read(input);
  if (roms.rom.length === 0) throw new UserError(`${path} is empty. Build the ROM again.`);
  if (roms.rom.length > MAX_ROM_BYTES) throw romTooLarge(path);

  const program: Program = {
    system,
    ...roms,
    labels: [],
    definitions: {},
    sections: [],
    sources: [],
    sourceMap: null,
  };
  const symbolFile = findSymbols(input);
  if (symbolFile) addSymbols(program, symbolFile, input);
  return {
    program,
    hasSymbols: symbolFile !== undefined,
    filesRead: [path, symbolPathOf(path), ...filesRead],
  };
}
