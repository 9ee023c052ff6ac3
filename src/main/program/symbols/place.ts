/** Gives the banks and addresses of symbol files their sites, and merges the files into the parts of one Program. */
import type { CompiledFunction, Label, Program, Section } from '../program.ts';
import { ADDRESS_MAPS } from './address-maps.ts';
import { buildSourceMap, placeLines, type PlacedLines } from './line-map.ts';
import { SiteFinder } from './site-finder.ts';
import type { SourceSearch } from './source-files.ts';
import type { SymbolContext, SymbolFile } from './symbol-file.ts';

const SIZE_PREFIX = '_sizeof_';

export interface PlacedSymbols extends Required<
  Pick<Program, 'labels' | 'sections' | 'definitions' | 'structs'>
> {
  functions: CompiledFunction[];
  lines: PlacedLines;
}

type MergedSymbols = Pick<
  Program,
  'labels' | 'sections' | 'definitions' | 'sources' | 'sourceMap' | 'functions' | 'structs'
>;

export function placeSymbols(
  file: SymbolFile,
  { system, rom }: SymbolContext,
  search: SourceSearch,
  warnings: string[],
): PlacedSymbols {
  const map = ADDRESS_MAPS[system];
  const finder = new SiteFinder(file, map, rom.length);
  const functionLabels = file.functions.map(({ name, linkerName, bank, address, size }) => ({
    name,
    bank,
    address,
    size,
    isLocal: false,
    ...(linkerName && { linkerName }),
  }));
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
    labels: [...functionLabels, ...file.labels].map((label) => ({
      ...label,
      site: finder.siteOf(label),
      size: label.size ?? file.definitions.get(SIZE_PREFIX + label.name) ?? 0,
    })),
    functions: file.functions.map(({ name, size, locals, hasOnlyStatics, ...place }) => ({
      name,
      site: finder.siteOf(place),
      size,
      ...(locals && { locals }),
      ...(hasOnlyStatics && { hasOnlyStatics }),
    })),
    structs: Object.fromEntries(file.structs),
    definitions: Object.fromEntries([...file.definitions].filter(([name]) => !name.startsWith(SIZE_PREFIX))),
    lines: placeLines(file, search, rom.length, finder, warnings),
  };
}

/** Keeps the first of the items that have one site and name, and adds to it what only the later ones know. */
function mergeNamed<Item extends Label | Section | CompiledFunction>(items: Item[]): Item[] {
  const merged = new Map<string, Item>();
  for (const item of items) {
    const key = `${item.site} ${item.name}`;
    const first = merged.get(key);
    merged.set(key, first ? { ...item, ...first, size: first.size || item.size } : item);
  }
  return [...merged.values()];
}

/** Where the files disagree, the earlier one wins. */
export function mergeSymbols(files: PlacedSymbols[], { instructionLength }: SymbolContext): MergedSymbols {
  const functions = mergeNamed(files.flatMap((file) => file.functions)).sort((a, b) => a.site - b.site);
  const lastFirst = files.toReversed();
  const structs = lastFirst.flatMap((file) => Object.entries(file.structs));
  return {
    sections: mergeNamed(files.flatMap((file) => file.sections)),
    labels: mergeNamed(files.flatMap((file) => file.labels)),
    definitions: Object.fromEntries(lastFirst.flatMap((file) => Object.entries(file.definitions))),
    ...buildSourceMap(
      files.map((file) => file.lines),
      functions,
      instructionLength ?? (() => Infinity),
    ),
    ...(functions.length > 0 && { functions }),
    ...(structs.length > 0 && { structs: Object.fromEntries(structs) }),
  };
}
