import type { Program } from '../program.ts';
import type { AddressMap } from './address-maps.ts';
import { readLineMap } from './line-map.ts';
import { SiteFinder } from './site-finder.ts';
import type { SymbolFile } from './symbol-file.ts';

const SIZE_PREFIX = '_sizeof_';

type PlacedSymbols = Pick<Program, 'labels' | 'sections' | 'definitions' | 'sources' | 'sourceMap'>;

/** Gives each of a symbol file's banks and addresses its site. Its source files are named relative to `folder`. */
export function placeSymbols(
  file: SymbolFile,
  map: AddressMap,
  romSize: number,
  folder: string,
): PlacedSymbols {
  const finder = new SiteFinder(file, map, romSize);
  return {
    sections: [
      ...file.sections.map(({ name, bank, address, size, romOffset }) => ({
        name,
        bank,
        address,
        size,
        site: romOffset,
      })),
      ...file.ramSections.map((section) => ({ ...section, site: map.ramSiteOf(section.address) })),
    ],
    labels: file.labels.map((label) => ({
      ...label,
      site: finder.siteOf(label),
      size: label.size ?? file.definitions.get(SIZE_PREFIX + label.name) ?? 0,
    })),
    definitions: Object.fromEntries([...file.definitions].filter(([name]) => !name.startsWith(SIZE_PREFIX))),
    ...readLineMap(file, folder, romSize, finder),
  };
}
