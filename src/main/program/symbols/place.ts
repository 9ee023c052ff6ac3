import { OUTSIDE_ROM, type Label, type Section, type Site } from '../program.ts';
import type { AddressMap } from './address-maps.ts';
import type { SymbolFile } from './parse.ts';

const SIZE_PREFIX = '_sizeof_';

interface PlacedSymbols {
  labels: Label[];
  sections: Section[];
  definitions: Record<string, number>;
}

/** Gives each of a symbol file's banks and addresses its site. */
export function placeSymbols(file: SymbolFile, map: AddressMap): PlacedSymbols {
  const sections: Section[] = [
    ...file.sections.map(({ romOffset, ...section }) => ({ ...section, site: romOffset })),
    ...file.ramSections.map((section) => ({ ...section, site: map.ramSiteOf(section.address) })),
  ];
  const byBank = Map.groupBy(sections, (section) => section.bank);
  function siteOf(bank: number, address: number): Site {
    const home = byBank
      .get(bank)
      ?.find((section) => address >= section.address && address < section.address + section.size);
    if (!home) return map.siteOf(bank, address);
    return home.site >= OUTSIDE_ROM ? map.ramSiteOf(address) : home.site + address - home.address;
  }
  return {
    sections,
    labels: file.labels.map((label) => ({
      ...label,
      site: siteOf(label.bank, label.address),
      size: file.definitions.get(SIZE_PREFIX + label.name) ?? 0,
    })),
    definitions: Object.fromEntries([...file.definitions].filter(([name]) => !name.startsWith(SIZE_PREFIX))),
  };
}
