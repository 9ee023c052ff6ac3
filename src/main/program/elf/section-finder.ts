import type { Definitions } from './dwarf/definitions.ts';
import type { Entry } from './dwarf/entries.ts';
import type { ElfSymbol } from './elf-file.ts';
import { holds, type PlacedElf, type PlacedSection } from './rom-layout.ts';

/** Finds the section, and so the bank, of an address that DWARF gives without either. */
export class SectionFinder {
  private readonly sections: Map<number, PlacedSection>;
  /** Holds the indexes of the sections that each unit has a function or a variable in. */
  private readonly unitSections = new Map<Entry, Set<number>>();
  /** This is set once an address has turned out to be in several banks, with nothing to tell which is meant. */
  metAmbiguousBank = false;

  constructor({ sections }: PlacedElf, symbols: ElfSymbol[], { functions, variables }: Definitions) {
    this.sections = new Map(sections.map((section) => [section.index, section]));
    const named = Map.groupBy(symbols, ({ name, value }) => `${value} ${name}`);
    for (const [unit, definitions] of Map.groupBy([...functions, ...variables], (each) => each.unit)) {
      const matches = definitions.map(({ name, address }) => named.get(`${address} ${name}`) ?? []);
      const indexes = matches.flatMap((match) => (match.length === 1 ? match[0].sectionIndex : []));
      this.unitSections.set(unit, new Set(indexes));
    }
  }

  sectionAt(index: number): PlacedSection | undefined {
    return this.sections.get(index);
  }

  /**
   * Overlays share their addresses, so the unit's own symbols decide between them. The linker gives address 0, where
   * the 68000 has its vectors, to whatever it has discarded.
   */
  sectionOf(address: number, size: number, unit?: Entry): PlacedSection | undefined {
    if (address === 0) return undefined;
    const all = [...this.sections.values()].filter((section) => holds(section, address, Math.max(size, 1)));
    if (all.every(({ bank }) => bank === all[0].bank)) return all[0];
    const own = all.filter(({ index }) => unit && this.unitSections.get(unit)?.has(index));
    if (own.length === 1) return own[0];
    this.metAmbiguousBank = true;
    return undefined;
  }
}
