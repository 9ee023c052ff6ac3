/** Reads a Neo Geo's ROM files, which are told apart by their names, as in MAME's romsets. */
import { readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { UserError } from '../../shared/diagnostics.ts';
import { fileError, isFolder, readUserFile } from './files.ts';
import { BANK_WINDOW, P_BANK_SIZE, swapBytes, type OtherRoms } from './neogeo-map.ts';
import { unzip, type NamedBytes } from './zip.ts';

/** Matches a stem and then the chip, as in `052-p1.p1`, `game.c2`, `052-s1.bin` and `058-p2.sp2`. */
const CARTRIDGE_CHIP = /^(.*?)(?:^|[-_.])([psc][1-8])(?:\.(?:s?[psc][1-8]|bin|rom))?$/i;
const SYSTEM_ROM = /\.sp1$|^neo-e?po\.bin$|^uni-bios.*\.rom$/i;
const HEADER_OFFSET = 0x100;
const HEADER = 'NEO-GEO';
/** This is `NEO-GE` with the bytes of each word swapped, as a ROM file has it. */
const SWAPPED_HEADER = 'EN-OEG';

/** Returns the chip that a file's name stands for, such as `p1`, `c2`, `s1`, `system` or `boardFix`. */
function chipOf(path: string): string | undefined {
  const name = basename(path);
  if (SYSTEM_ROM.test(name)) return 'system';
  return /^sfix\.sfix?$/i.test(name) ? 'boardFix' : CARTRIDGE_CHIP.exec(name)?.[2].toLowerCase();
}

const stemOf = (path: string): string | undefined => CARTRIDGE_CHIP.exec(basename(path))?.[1].toLowerCase();
const readNamed = (name: string): NamedBytes => ({ name, bytes: readUserFile(name) });

export function isFirstPRom(path: string): boolean {
  return chipOf(path) === 'p1';
}

function hasTextAt(file: Uint8Array, offset: number, text: string): boolean {
  return String.fromCharCode(...file.subarray(offset, offset + text.length)) === text;
}

export function hasNeoGeoHeader(file: Uint8Array, offset = 0): boolean {
  return hasTextAt(file, offset + HEADER_OFFSET, SWAPPED_HEADER);
}

/** `vasm -Fbin` and `objcopy -O binary` write a program in the CPU's order, before another tool swaps its bytes. */
export function isUnswappedPRom(file: Uint8Array): boolean {
  return hasTextAt(file, HEADER_OFFSET, HEADER);
}

/** Such a file is laid out by address. If it reaches the bank window, it has a megabyte of fill where the RAM is. */
function withoutRamGap(file: Uint8Array): Uint8Array[] {
  const gap = file.subarray(P_BANK_SIZE, BANK_WINDOW);
  const hasGap = file.length > BANK_WINDOW && gap.every((byte) => byte === gap[0]);
  return hasGap ? [file.subarray(0, P_BANK_SIZE), file.subarray(BANK_WINDOW)] : [file];
}

function chipFilesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter((entry) => !entry.isDirectory() && !entry.name.startsWith('.') && chipOf(entry.name))
      .map(({ name }) => join(folder, name))
      .sort();
  } catch (error) {
    throw fileError('read', folder, error);
  }
}

export function firstPRomsIn(folder: string): string[] {
  return chipFilesIn(folder).filter(isFirstPRom);
}

/** Returns the P ROM that stands for a romset's folder, if the folder is one. */
export function findPRom(folder: string): string | undefined {
  const found = firstPRomsIn(folder);
  return found.length === 1 ? found[0] : undefined;
}

/**
 * Reads the rest of a P ROM's set. If its folder has another game too, only the files with the same stem belong to
 * it.
 */
export function filesBeside(pRom: string): NamedBytes[] {
  const others = chipFilesIn(dirname(pRom)).filter((path) => resolve(path) !== resolve(pRom));
  const isAlone = !others.some(isFirstPRom);
  const belongs = (path: string): boolean =>
    isAlone || ['system', 'boardFix'].includes(chipOf(path)!) || stemOf(path) === stemOf(pRom);
  return others.filter((path) => !isFirstPRom(path) && belongs(path)).map(readNamed);
}

/** Reads the ROMs in a folder or a zip, or one ROM, and lists the paths that were read. */
export function readRomFiles(path: string): { files: NamedBytes[]; filesRead: string[] } {
  const read = (isFolder(path) ? chipFilesIn(path) : [path]).map(readNamed);
  const files = /\.zip$/i.test(path) && !isFolder(path) ? unzip(path, read[0].bytes) : read;
  if (!files.some(({ name }) => /^(s1|c\d|system|boardFix)$/.test(chipOf(name) ?? ''))) {
    throw new UserError(
      `${path} has no system, S or C ROM. Zester knows them by their names: *.sp1, *.s1, and *.c1 with *.c2.`,
    );
  }
  return { files, filesRead: read.map(({ name }) => name) };
}

function chip(files: NamedBytes[], wanted: string): Uint8Array | undefined {
  const found = files.filter(({ name }) => chipOf(name) === wanted);
  // A BIOS set has many system ROMs. Zester emulates the home console, so it prefers that one.
  const file = found.find(({ name }) => /^neo-/i.test(basename(name))) ?? found[0];
  if (found.length > 1 && wanted !== 'system') {
    throw new UserError(
      `${found[0].name} and ${found[1].name} are both the same ROM of a set. Keep one of them.`,
    );
  }
  if (file?.bytes.length === 0) throw new UserError(`${file.name} is empty.`);
  return file && new Uint8Array(file.bytes);
}

function spriteRom(files: NamedBytes[]): Uint8Array | undefined {
  const pairs = [1, 3, 5, 7].flatMap((number) => {
    const [odd, even] = [chip(files, `c${number}`), chip(files, `c${number + 1}`)];
    if (!odd && !even) return [];
    if (!odd || odd.length !== even?.length) {
      throw new UserError(
        `The C${number} and C${number + 1} ROMs are a pair: both are needed, of the same size.`,
      );
    }
    const both = new Uint8Array(odd.length * 2);
    for (let at = 0; at < odd.length; at++) {
      both[at * 2] = odd[at];
      both[at * 2 + 1] = even[at];
    }
    return [both];
  });
  return pairs.length > 0 ? new Uint8Array(Buffer.concat(pairs)) : undefined;
}

export function otherRomsOf(files: NamedBytes[]): OtherRoms {
  const system = chip(files, 'system');
  const roms: OtherRoms = {
    system: system && swapBytes(system),
    fix: chip(files, 's1'),
    boardFix: chip(files, 'boardFix'),
    sprites: spriteRom(files),
  };
  return Object.fromEntries(Object.entries(roms).filter(([, bytes]) => bytes));
}

/** Joins the first P ROM and the others of its set, and returns them as the CPU sees them. */
export function programRomOf(first: Uint8Array, files: NamedBytes[]): Uint8Array {
  if (isUnswappedPRom(first)) return programRomOf(swapBytes(Buffer.concat(withoutRamGap(first))), files);
  // A single chip of 2 MB has its fixed half last.
  const hasSwappedHalves =
    first.length === 2 * P_BANK_SIZE && !hasNeoGeoHeader(first) && hasNeoGeoHeader(first, P_BANK_SIZE);
  const parts = hasSwappedHalves ? [first.subarray(P_BANK_SIZE), first.subarray(0, P_BANK_SIZE)] : [first];
  const banks = [2, 3, 4].flatMap((number) => chip(files, `p${number}`) ?? []);
  const gap = new Uint8Array(banks.length > 0 ? Math.max(0, P_BANK_SIZE - first.length) : 0).fill(0xff);
  return swapBytes(Buffer.concat([...parts, gap, ...banks]));
}
