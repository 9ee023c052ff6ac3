import { counted, hex } from '../../../shared/format.ts';
import type { HazardDetector } from '../../emulator/hazards.ts';
import type { BusObserver } from '../../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import type { Finding, WarningLog } from './warning-log.ts';
import type { WatchedRun } from './watched-run.ts';

/** Warns of reads of work RAM that nothing has written since power-on. */
export class UnwrittenRam implements Partial<BusObserver> {
  private readonly run: WatchedRun;
  private readonly log: WarningLog;
  private readonly hazards: HazardDetector;
  private readonly firstSite: Site;
  /**
   * For each byte, this holds the cycle of the step that first wrote it, which is enough to undo writes on a rewind.
   */
  private readonly writtenAt: Float64Array;
  /** These are the offsets of the bytes that a rewind could make unwritten, in the order of their first writes. */
  private readonly order: number[] = [];
  private readonly sitesRead = new WeakMap<Finding, { first: string; sites: Set<Site> }>();

  constructor(run: WatchedRun, log: WarningLog, hazards: HazardDetector) {
    const { start, size } = run.harness.machine.workRam;
    this.run = run;
    this.log = log;
    this.hazards = hazards;
    this.firstSite = OUTSIDE_ROM + start;
    this.writtenAt = new Float64Array(size).fill(Infinity);
    // The start-up code of a C program reads the BIOS's values, and then clears the variables that lie over them.
    const isCompiled = run.program.labels.some(({ linkerName }) => linkerName !== undefined);
    for (const address of hazards.biosVariables ?? []) {
      const site = OUTSIDE_ROM + address;
      // A program that keeps a variable of its own there does not mean to read the BIOS's.
      const isOwn = run.program.sections.some(
        (section) => site >= section.site && site < section.site + section.size,
      );
      if (!isOwn || isCompiled) this.writtenAt[address - start] = -Infinity;
    }
  }

  read(_address: number, site: Site): void {
    if (this.isUnwritten(site) && !this.hazards.isReadDiscarded()) this.warn(site);
  }

  write(_address: number, site: Site): void {
    if (this.isUnwritten(site)) this.writtenBy(site, this.log.runningStep.cycle);
  }

  /** Takes note of a write that no instruction made. A rewind to the present moment keeps it. */
  poked(site: Site): void {
    if (this.isUnwritten(site)) this.writtenBy(site, this.run.harness.machine.cycles - 1);
  }

  /** Returns which bytes have been written, in a form that no later rewind undoes. */
  save(): Float64Array {
    return this.writtenAt.map((cycle) => (cycle === Infinity ? cycle : -Infinity));
  }

  restore(saved: Float64Array): void {
    this.writtenAt.set(saved);
    this.order.length = 0;
  }

  /** Returns an observer, to go after this one, that mutes each address once its accesses can break no rule. */
  muter(): Partial<BusObserver> {
    const { machine } = this.run.harness;
    const mute = (address: number, site: Site): void => {
      if (!this.isUnwritten(site)) machine.mute?.(address);
    };
    return { read: mute, write: mute };
  }

  rewound(): void {
    const { writtenAt, order } = this;
    const now = this.run.harness.machine.cycles;
    while (order.length > 0 && writtenAt[order[order.length - 1]] >= now) writtenAt[order.pop()!] = Infinity;
  }

  private writtenBy(site: Site, cycle: number): void {
    this.writtenAt[site - this.firstSite] = cycle;
    this.order.push(site - this.firstSite);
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
    const { labels, harness } = this.run;
    const address = hex(site - OUTSIDE_ROM, harness.machine.cpuSpec.addressBits);
    const variable = labels.containing(site);
    if (!variable) return address;
    return `${address} (${variable.name}${site > variable.site ? `+${site - variable.site}` : ''})`;
  }
}
