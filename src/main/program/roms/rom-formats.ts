/** Tells the format and the system of a ROM file. */
import { UserError } from '../../../shared/diagnostics.ts';
import type { SystemId } from '../../../shared/systems.ts';
import { extensionOf } from '../input-files.ts';
import { MAX_ROM_BYTES, type NamedBytes } from '../zip.ts';
import { intelHex } from './intel-hex.ts';
import { neoGeoElf } from './neogeo-elf.ts';
import { neoGeoPRom } from './neogeo-p-rom.ts';
import { neoGeoSystemRom } from './neogeo-system-rom.ts';
import type { RomFormat, RomInput } from './rom-format.ts';
import { COPIER_HEADER_SIZE, segaRom } from './sega-rom.ts';

const ROM_FORMATS: RomFormat[] = [segaRom, neoGeoPRom, intelHex, neoGeoElf, neoGeoSystemRom];

/** A file is read in these formats when `--system` names a system that its content and its extension do not suggest. */
const DEFAULT_FORMATS: Record<SystemId, RomFormat> = { sms: segaRom, gg: segaRom, neogeo: neoGeoPRom };

export const ROM_EXTENSIONS = [...new Set(ROM_FORMATS.flatMap(({ extensions }) => Object.keys(extensions)))];

export function isRomName(name: string): boolean {
  return ROM_EXTENSIONS.includes(extensionOf(name));
}

/** A linker's image and a system ROM lie beside a game's ROM, and are not another game. */
export function accompaniesRom(name: string): boolean {
  const extension = extensionOf(name);
  return ROM_FORMATS.some(
    (format) =>
      extension in format.extensions &&
      (format === intelHex || format === neoGeoSystemRom || format.carriesSymbols),
  );
}

/** Returns the size in bytes of the largest file that a ROM of this name may be. */
export function maxRomFileBytes(name: string): number {
  const format = ROM_FORMATS.find(({ extensions }) => extensionOf(name) in extensions);
  return format?.maxBytes ?? MAX_ROM_BYTES + COPIER_HEADER_SIZE;
}

/** Returns the files of a zip that could each be its program. The other ROMs of a set do not count. */
export function programRomsAmong(files: NamedBytes[]): NamedBytes[] {
  const mainFiles = files.filter(({ name }) => ROM_FORMATS.some((format) => format.isMainFile?.(name)));
  if (mainFiles.length > 0) return mainFiles;
  const roms = files.filter(({ name }) => isRomName(name));
  const finished = roms.filter(({ name }) => !accompaniesRom(name));
  return finished.length > 0 ? finished : roms;
}

/** The system that the user chose counts first, then the file's content, and then its name. */
export function identifyRom(
  { path, file }: RomInput,
  chosenSystem?: SystemId,
): { format: RomFormat; system: SystemId } {
  const extension = extensionOf(file.name);
  const suggested =
    ROM_FORMATS.find((format) => format.recognises?.(file.bytes)) ??
    ROM_FORMATS.find((format) => extension in format.extensions) ??
    ROM_FORMATS.find((format) => format.isMainFile?.(file.name));
  if (!suggested) throw new UserError(`${path} is not a ROM of a format that Zester reads.`);
  const system = chosenSystem ?? suggested.extensions[extension] ?? suggested.systems[0];
  const format = suggested.systems.includes(system) ? suggested : DEFAULT_FORMATS[system];
  if (ROM_FORMATS.some((other) => other !== format && other.exclusiveExtensions?.includes(extension)))
    throw new UserError(`${path} is not a ROM of the system "${system}". Leave out --system.`);
  return { format, system };
}
