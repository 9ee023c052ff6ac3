import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { UserError } from '../../shared/diagnostics.ts';
import type { SystemId } from '../../shared/systems.ts';
import { markDottedLocals } from './dotted-labels.ts';
import { isFile, readUserFile } from './files.ts';
import { extensionOf, readBoundedFile, readStartOf } from './input-files.ts';
import type { Label, Program } from './program.ts';
import { placeInSystemRom } from './roms/neogeo-system-rom.ts';
import { hasOtherConsoleExtension, refuseOtherConsole } from './roms/other-consoles.ts';
import type { RomInput } from './roms/rom-format.ts';
import {
  identifyRom,
  accompaniesRom,
  isRomName,
  maxRomFileBytes,
  programRomsAmong,
} from './roms/rom-formats.ts';
import { findSymbols, type ParsedSymbols } from './symbols/find-symbols.ts';
import { mergeSymbols, placeSymbols } from './symbols/place.ts';
import type { SymbolContext } from './symbols/symbol-file.ts';
import { isSymbolFileName, symbolFileTooLarge, symbolPathOf } from './symbols/symbol-formats.ts';
import { MAX_ROM_BYTES, unzip } from './zip.ts';

export { symbolPathOf };

/** A symbol file does not say which labels are local. This marks those that the system's assemblers name with a dot. */
const LOCAL_LABEL_MARKERS: Record<SystemId, ((labels: Label[]) => Label[]) | null> = {
  sms: null,
  gg: null,
  neogeo: markDottedLocals,
};

const MAX_WARNINGS_PER_FILE = 3;

export interface RomOptions {
  /** These are the paths of symbol files, besides those that are found. */
  symbols?: string[];
  /** The disassemblers are in a later layer, so the caller lends one. A compiler's lines are split with it. */
  instructionLength?: (program: Program, romOffset: number) => number;
}

interface LoadedRom {
  program: Program;
  /** This is empty when the Program has only its bytes. */
  symbolFiles: ParsedSymbols[];
  /** Each says why a whole symbol file could not be used. */
  symbolProblems: string[];
  /** These are about parts of the files that were used. */
  warnings: string[];
  /** A change to one of these files should load the ROM again. */
  filesRead: string[];
}

export function isRomPath(path: string): boolean {
  return isRomName(path) || extensionOf(path) === '.zip';
}

/**
 * Tells whether a search of a folder should take a file for a suite. SDCC leaves a `.sym` beside a C game, which is its
 * assembler's table for one module.
 */
export function isRomWithSuiteSymbols(path: string): boolean {
  if (!isRomPath(path) || accompaniesRom(path)) return false;
  const symbolPath = symbolPathOf(path);
  if (!isFile(symbolPath)) return existsSync(symbolPath);
  try {
    return !Buffer.from(readStartOf(symbolPath, 64)).includes('ASxxxx Assembler');
  } catch {
    // Loading the suite will say what is wrong with the file.
    return true;
  }
}

function romTooLarge(path: string): UserError {
  return new UserError(`${path} is larger than any cartridge. Check that it is a ROM.`);
}

/** Throws a `UserError` if a file that is about to be read as source is another console's ROM. */
export function refuseOtherConsoleAt(path: string): void {
  if (hasOtherConsoleExtension(path)) refuseOtherConsole({ name: path, bytes: readUserFile(path) });
}

/** An entry of a zip that is larger than any ROM is not unpacked, so `problems` is told of such a symbol file. */
function readRomInput(path: string, problems: string[]): RomInput {
  if (extensionOf(path) !== '.zip') {
    const bytes = readBoundedFile(path, maxRomFileBytes(path), romTooLarge);
    return { path, file: { name: path, bytes } };
  }
  const zipEntries = unzip(path, readUserFile(path), (name, size) => {
    if (isSymbolFileName(name) && size > MAX_ROM_BYTES)
      problems.push(symbolFileTooLarge(`${name} in ${path}`, MAX_ROM_BYTES).message);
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

/** A damaged file can have a warning for every row. */
function firstFew(warnings: string[], path: string): string[] {
  const more = warnings.length - MAX_WARNINGS_PER_FILE;
  if (more <= 1) return warnings;
  return [...warnings.slice(0, MAX_WARNINGS_PER_FILE), `${path} has ${more} more problems.`];
}

/** Returns the warnings. */
function addSymbols(
  program: Program,
  files: ParsedSymbols[],
  context: SymbolContext,
  input: RomInput,
): string[] {
  const romFolder = dirname(input.path);
  const warnings: string[] = [];
  const placed = files.map(({ name, symbols }) => {
    const folder = isFile(name) ? dirname(name) : romFolder;
    const ofFile = [...symbols.warnings];
    const result = placeSymbols(symbols, context, { symbolPath: name, folder, romFolder }, ofFile);
    warnings.push(...firstFew(ofFile, name));
    return result;
  });
  Object.assign(program, mergeSymbols(placed, context));
  if (program.isSystemRom) program.labels = program.labels.map(placeInSystemRom);
  program.labels = LOCAL_LABEL_MARKERS[program.system]?.(program.labels) ?? program.labels;
  return warnings;
}

/** Loads a ROM, zipped or not, with its symbols. A symbol file that cannot be used does not stop it. */
export function loadRom(path: string, chosenSystem?: SystemId, options: RomOptions = {}): LoadedRom {
  const zipProblems: string[] = [];
  const input = readRomInput(path, zipProblems);
  if (!chosenSystem) refuseOtherConsole(input.file, path);
  const { format, system: suggestedSystem } = identifyRom(input, chosenSystem);
  const { filesRead, system: declaredSystem, ...roms } = format.read(input);
  if (roms.rom.length === 0) throw new UserError(`${path} is empty. Build the ROM again.`);
  if (roms.rom.length > MAX_ROM_BYTES) throw romTooLarge(path);

  const program: Program = {
    system: chosenSystem ?? declaredSystem ?? suggestedSystem,
    ...roms,
    labels: [],
    definitions: {},
    sections: [],
    sources: [],
    sourceMap: null,
  };
  const { symbols: named = [], instructionLength } = options;
  const context: SymbolContext = {
    system: program.system,
    rom: program.rom,
    instructionLength: instructionLength && ((offset) => instructionLength(program, offset)),
  };
  const found = findSymbols(input, context, { named, carriesSymbols: format.carriesSymbols ?? false });
  return {
    program,
    warnings: addSymbols(program, found.files, context, input),
    symbolFiles: found.files,
    symbolProblems: [...zipProblems, ...found.problems],
    filesRead: [...new Set([path, symbolPathOf(path), ...found.filesRead, ...filesRead])],
  };
}
