import { counted, hex } from '../../../shared/format.ts';
import type { Warning } from '../../../shared/results.ts';
import { OUTSIDE_ROM, type Program, type Section } from '../../program/program.ts';
import { ADDRESS_MAPS } from '../../program/symbols/address-maps.ts';
import { workRamRanges } from '../../program/work-ram.ts';

function locationOf({ memoryUse }: Program, section: Section): Warning['location'] {
  return memoryUse?.ram.flatMap(({ blocks }) => blocks).find(({ name }) => name === section.name)?.location;
}

function explain(section: Section, other: Section): string {
  if (section.bank !== other.bank)
    return `. They are in banks ${section.bank} and ${other.bank}, but work RAM has no banks`;
  const liesApart =
    section.address >= other.address + other.size || other.address >= section.address + section.size;
  return liesApart || section === other ? ', through the mirror of work RAM' : '';
}

/**
 * Warns of each RAM section that lies over one before it. The linker allows that between banks and between slots, and
 * knows nothing of mirrors. Cartridge RAM does have banks, so only work RAM is checked.
 */
export function findRamOverlaps(program: Program): Warning[] {
  const { workRam } = ADDRESS_MAPS[program.system];
  const ownerOfByte = new Array<Section | undefined>(workRam.size);
  return program.sections.flatMap((section): Warning[] => {
    if (section.site < OUTSIDE_ROM) return [];
    const shared: { address: number; other: Section }[] = [];
    for (const { offset, size } of workRamRanges(program.system, section.address, section.size)) {
      for (let byte = offset; byte < offset + size; byte++) {
        const other = ownerOfByte[byte];
        if (other) shared.push({ address: workRam.start + byte, other });
        else ownerOfByte[byte] = section;
      }
    }
    if (shared.length === 0) return [];

    const [{ address, other }] = shared;
    const more = new Set(shared.map((byte) => byte.other)).size - 1;
    const others = `${other === section ? 'itself' : `"${other.name}"`}${more > 0 ? ` and ${counted(more, 'more section')}` : ''}`;
    const where = `${shared.length > 1 ? 'from' : 'at'} ${hex(address, 16)}`;
    const message = `RAM section "${section.name}" shares ${counted(shared.length, 'byte')} ${where} with ${others}${explain(section, other)}`;
    const location = locationOf(program, section);
    return [{ kind: 'ram-overlap', message, address, ...(location && { location }), count: 1 }];
  });
}
