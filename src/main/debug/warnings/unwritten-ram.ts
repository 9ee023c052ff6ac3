import { counted, hex } from '../../../shared/format.ts';
import type { HazardDetector } from '../../emulator/hazards.ts';
import type { BusObserver } from '../../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import type { RunContext } from '../../runner/run-observer.ts';
import type { Finding, WarningLog } from './warning-log.ts';

/** Warns of reads of work RAM that nothing has written since power-on. */
export class UnwrittenRam implements Partial<BusObserver> {
  private readonly context: RunContext;
  private readonly log: WarningLog;
  private readonly hazards: HazardDetector;
  private readonly firstSite: Site;
  /**
   * For each byte, this holds the cycle of the step that first wrote it, which is enough to undo writes on a rewind.
   */
  private readonly writtenAt: Float64Array;
  private readonly sitesRead = new WeakMap<Finding, { first: string; sites: Set<Site> }>();

  constructor(context: RunContext, log: WarningLog, hazards: HazardDetector) {
    const { start, size } = context.harness.machine.workRam;
    this.context = context;
    this.log = log;
    this.hazards = hazards;
    this.firstSite = OUTSIDE_ROM + start;
    this.writtenAt = new Float64Array(size).fill(Infinity);
  }

  read(_address: number, site: Site): void {
    if (this.isUnwritten(site) && !this.hazards.isReadDiscarded()) this.warn(site);
  }

  write(_address: number, site: Site): void {
    if (this.isUnwritten(site)) this.writtenAt[site - this.firstSite] = this.log.runningStep.cycle;
  }

  rewound(): void {
    const { writtenAt } = this;
    const now = this.context.harness.machine.cycles;
    for (let offset = 0; offset < writtenAt.length; offset++)
      if (writtenAt[offset] >= now) writtenAt[offset] = Infinity;
  }

  private isUnwritten(site: Site): boolean {
    const offset = site - this.firstSite;
    return offset >= 0 && offset < this.writtenAt.length && this.writtenAt[offset] === Infinity;
  }

  private warn(site: Site): void {
    const finding = this.log.raise('unwritten-ram', this.log.runningStep, () => '');
    if (!finding) return;
    const read = this.sitesRead.get(finding) ?? { first: this.nameOf(site), sites: new Set() };
    this.sitesRead.set(finding, read);
    if (read.sites.has(site)) return;
    const { size } = read.sites.add(site);
    finding.description = `read ${counted(size, 'byte')} that nothing has written, ${size > 1 ? 'from' : 'at'} ${read.first}`;
  }

  private nameOf(site: Site): string {
    const { suite, harness } = this.context;
    const address = hex(site - OUTSIDE_ROM, harness.machine.cpuSpec.addressBits);
    const variable = suite.labels.containing(site);
    if (!variable) return address;
    return `${address} (${variable.name}${site > variable.site ? `+${site - variable.site}` : ''})`;
  }
}
