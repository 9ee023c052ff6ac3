/** A `.sp1` is a Neo Geo's system ROM. Named by itself, it runs with no cartridge. */
import { UserError } from '../../../shared/diagnostics.ts';
import { swapBytes, SYSTEM_ROM_SIZE, SYSTEM_ROM_START } from '../neogeo-map.ts';
import type { Label } from '../program.ts';
import type { RomFormat } from './rom-format.ts';

/** A symbol file's addresses are placed as for a cartridge, so the system ROM's own labels are outside the ROM at first. */
export function placeInSystemRom(label: Label): Label {
  const offset = label.address - SYSTEM_ROM_START;
  return offset >= 0 && offset < SYSTEM_ROM_SIZE ? { ...label, site: offset } : label;
}

export const neoGeoSystemRom: RomFormat = {
  systems: ['neogeo'],
  extensions: { '.sp1': 'neogeo' },
  exclusiveExtensions: ['.sp1'],
  read({ path, file: { bytes } }) {
    if (bytes.length > SYSTEM_ROM_SIZE)
      throw new UserError(
        `${path} is larger than a system ROM, which has up to ${SYSTEM_ROM_SIZE / 1024} KB.`,
      );
    const rom = swapBytes(bytes);
    return { rom, otherRoms: { system: rom.slice() }, isSystemRom: true, filesRead: [] };
  },
};
