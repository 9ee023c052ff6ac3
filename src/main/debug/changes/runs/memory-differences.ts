import type { Both, Side } from '../../../../shared/changes.ts';
import { OUTSIDE_ROM, type Site } from '../../../program/program.ts';
import type { Relocation } from '../relocation.ts';
import { NO_ORIGINS, union, type Origins } from './findings.ts';
import type { Access } from './step-stream.ts';

interface DifferingByte extends Both<number> {
  origins: Origins;
  isOnStack: boolean;
  /** The passed run made the matching write at this site. It is another where one stack is deeper than the other. */
  twin?: Site;
}

/** Keeps the bytes of RAM that the two runs have written differently. Sites are those of the failed Program. */
export class MemoryDifferences {
  private readonly bytes = new Map<Site, DifferingByte>();
  private readonly relocation: Relocation;

  constructor(relocation: Relocation) {
    this.relocation = relocation;
  }

  /** Returns the origins of the bytes that differ now, apart from those on the stack. */
  get lasting(): Origins[] {
    return [...this.bytes.values()].flatMap(({ origins, isOnStack, passed, failed }) =>
      isOnStack || passed === failed ? [] : [origins],
    );
  }

  siteOf(side: Side, { site }: Access): Site {
    return side === 'passed' ? this.relocation.ramSite(site) : site;
  }

  originsAt(site: Site): Origins {
    return this.bytes.get(site)?.origins ?? NO_ORIGINS;
  }

  /** Whether two reads are of the same byte, or of bytes that one instruction wrote in both runs. */
  areTwins(passed: Access, failed: Access): boolean {
    const site = this.siteOf('passed', passed);
    return site === failed.site || this.bytes.get(failed.site)?.twin === site;
  }

  /** Notes a write that both runs made with one instruction. */
  writeBoth(passed: Access, failed: Access, origins: Origins, isOnStack: boolean): void {
    const twin = this.siteOf('passed', passed);
    if (twin === failed.site && passed.value === failed.value) return void this.bytes.delete(twin);
    const byte = { passed: passed.value, failed: failed.value, origins, isOnStack, twin };
    if (twin === failed.site || isOnStack) return void this.bytes.set(failed.site, byte);
    this.write('passed', passed, origins, false);
    this.write('failed', failed, origins, false);
  }

  /** Notes a write that only one run made. */
  write(side: Side, access: Access, origins: Origins, isOnStack: boolean): void {
    const site = this.siteOf(side, access);
    const known = this.bytes.get(site);
    if (site < OUTSIDE_ROM) return;
    const values = { passed: access.previous, failed: access.previous, ...known, [side]: access.value };
    // Both runs may write the byte while they are apart, and then either write may be the wrong one.
    const all = known && !isOnStack ? union(known.origins, origins) : origins;
    if (values.passed === values.failed && !isOnStack) this.bytes.delete(site);
    else this.bytes.set(site, { passed: values.passed, failed: values.failed, origins: all, isOnStack });
  }
}
