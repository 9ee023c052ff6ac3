/** An ELF file holds a Neo Geo's program. Its other ROMs are those of the romset that was made from it. */
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { isElf, MAX_ELF_BYTES } from '../elf/elf-file.ts';
import { placeElf, romImageOf } from '../elf/rom-layout.ts';
import { readUserFile } from '../files.ts';
import { filesBeside, firstPRomsIn, otherRomsOf, programRomOf } from '../romset.ts';
import type { NamedBytes } from '../zip.ts';
import { refuseOtherConsole } from './other-consoles.ts';
import type { RomContents, RomFormat } from './rom-format.ts';

/** ngdevkit writes `build/rom.elf`, and its romset to `build/rom/`. A folder that cannot be read has no romset. */
function pRomsNear(elfPath: string): string[] {
  const orNone = (list: () => string[]): string[] => {
    try {
      return list();
    } catch {
      return [];
    }
  };
  const folder = dirname(elfPath);
  const names = orNone(() => readdirSync(folder)).filter((name) => !name.startsWith('.'));
  return [folder, ...names.map((name) => join(folder, name))].flatMap((each) =>
    orNone(() => firstPRomsIn(each)),
  );
}

function isMadeFrom(rom: Uint8Array, file: NamedBytes): boolean {
  return placeElf(file, rom).sections.every(
    ({ romOffset, bytes }) =>
      romOffset === undefined ||
      Buffer.compare(rom.subarray(romOffset, romOffset + bytes.length), bytes) === 0,
  );
}

function withSet(rom: Uint8Array, set: NamedBytes[], pRoms: string[]): RomContents {
  return { rom, otherRoms: otherRomsOf(set), filesRead: [...pRoms, ...set.map(({ name }) => name)] };
}

export const neoGeoElf: RomFormat = {
  systems: ['neogeo'],
  extensions: { '.elf': 'neogeo' },
  exclusiveExtensions: ['.elf'],
  recognises: isElf,
  carriesSymbols: true,
  maxBytes: MAX_ELF_BYTES,
  read({ path, file, zipEntries }) {
    const image = romImageOf(placeElf(file));
    if (image.length === 0) {
      throw new UserError(
        `${path} has nothing at the addresses of a Neo Geo's P ROM. Link it with a script that puts its vectors at 0, as ngdevkit's does.`,
      );
    }
    refuseOtherConsole({ name: file.name, bytes: image }, path);
    if (zipEntries) return { rom: image, otherRoms: otherRomsOf(zipEntries), filesRead: [] };

    // The P ROM has the banks that were linked apart from this ELF. One from an older build gives only its graphics.
    const pRoms = pRomsNear(path);
    for (const pRom of pRoms) {
      const set = filesBeside(pRom);
      const rom = programRomOf(readUserFile(pRom), set);
      if (isMadeFrom(rom, file)) return withSet(rom, set, [pRom]);
    }
    return withSet(image, filesBeside(pRoms.length === 1 ? pRoms[0] : path), pRoms);
  },
};
