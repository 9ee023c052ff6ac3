import type { Label, Program, Site } from './program.ts';
import { floorIndex } from './sorted.ts';

/** The linker's own markers share addresses with real variables and name nothing. */
const LINKER_MARKER = /^RAM_USAGE_SLOT_|^SECTION(START|END)_/;

/** Local and child labels name a place inside a routine; so do those that a macro numbers with `\@`. */
export function isLocalLabel({ name, isLocal }: Pick<Label, 'name' | 'isLocal'>): boolean {
  return isLocal ?? /^[_\d.]|@/.test(name);
}

/** `table.end` stands after the bytes that it is about, and says nothing of those that follow. */
export function isEndLabel(name: string): boolean {
  return name.endsWith('.end');
}

export class LabelIndex {
  private readonly byName = new Map<string, Label>();
  /** Holds one label for each site, in ascending order. */
  readonly sorted: readonly Label[];
  private readonly sites: number[];

  constructor(program: Program) {
    const bySite = new Map<Site, Label>();
    for (const label of program.labels.concat(program.systemLabels ?? [])) {
      if (!this.byName.has(label.name)) this.byName.set(label.name, label);
      if (LINKER_MARKER.test(label.name)) continue;
      const existing = bySite.get(label.site);
      if (!existing || rank(label) > rank(existing)) bySite.set(label.site, label);
    }
    for (const label of program.labels) {
      const { linkerName } = label;
      if (linkerName && !this.byName.has(linkerName)) this.byName.set(linkerName, label);
    }
    this.sorted = [...bySite.values()].sort((a, b) => a.site - b.site);
    this.sites = this.sorted.map((label) => label.site);
  }

  named(name: string): Label | undefined {
    return this.byName.get(name);
  }

  /** Returns the best name for exactly this site. */
  at(site: Site): Label | undefined {
    const label = this.atOrBefore(site);
    return label?.site === site ? label : undefined;
  }

  atOrBefore(site: Site): Label | undefined {
    return this.sorted[floorIndex(this.sites, site)];
  }

  /** Returns the label whose bytes include this site, such as a variable. */
  containing(site: Site): Label | undefined {
    const label = this.atOrBefore(site);
    return label && site < label.site + Math.max(label.size, 1) ? label : undefined;
  }

  /** Returns the nearest label at or before this site that is not local, which names the routine that the site is in. */
  enclosing(site: Site): Label | undefined {
    let index = floorIndex(this.sites, site);
    while (index >= 0 && isLocalLabel(this.sorted[index])) index--;
    return this.sorted[index];
  }
}

/** Of two labels at one site a global one wins, and then one with bytes over one that marks the end of others. */
function rank(label: Label): number {
  return (isLocalLabel(label) ? 0 : 2) + (label.size > 0 ? 1 : isEndLabel(label.name) ? -1 : 0);
}
