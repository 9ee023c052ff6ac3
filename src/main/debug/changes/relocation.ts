import type { Both } from '../../../shared/changes.ts';
import { LabelIndex } from '../../program/label-index.ts';
import { OUTSIDE_ROM, type Label, type Program, type Site } from '../../program/program.ts';

/** Tells where the labels of the passed Program are in the failed one, so that a shifted address is no difference. */
export class Relocation {
  private readonly labels: LabelIndex;
  private readonly partners = new Map<Label, Label>();
  /** Labels in different banks can share an address, so an old address can have several new ones. */
  private readonly addresses = new Map<number, number[]>();

  constructor({ passed, failed }: Both<Program>, renames: Map<string, string>) {
    this.labels = new LabelIndex(passed);
    const namesakes = Map.groupBy(failed.labels, ({ name }) => name);
    for (const label of passed.labels) {
      // Local labels of the same name are paired in their order.
      const partner = namesakes.get(renames.get(label.name) ?? label.name)?.shift();
      if (!partner || partner.site === label.site) continue;
      this.partners.set(label, partner);
      this.addresses.set(label.address, [...(this.addresses.get(label.address) ?? []), partner.address]);
    }
  }

  /** Whether two values are equal, or are the addresses of one label. */
  isSame(passed: number, failed: number): boolean {
    return passed === failed || (this.addresses.get(passed)?.includes(failed) ?? false);
  }

  /** Returns the site in the failed Program of a byte of the passed one's RAM. Any other site stays as it is. */
  ramSite(site: Site): Site {
    if (site < OUTSIDE_ROM || this.partners.size === 0) return site;
    const label = this.labels.containing(site);
    const partner = label && this.partners.get(label);
    return partner ? site + partner.site - label.site : site;
  }
}
