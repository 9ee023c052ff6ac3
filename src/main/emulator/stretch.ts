import type { Site } from '../program/program.ts';
import { Flow } from './machine.ts';

const MOST_CYCLES = 2000;
/** No CPU has a step of under four cycles, so a stretch cannot outgrow this. */
const CAPACITY = MOST_CYCLES / 4 + 1;
const FLOW_BITS = 4;
const JUMP = Flow.jump;
const PLAIN_FLOWS = (1 << Flow.next) | (1 << Flow.jump) | (1 << Flow.notTaken) | (1 << Flow.repeat);

/**
 * A run of steps, and the log of them. All but the last are plain: instructions of one zone that neither call nor
 * return. Whoever must hear of every step loops over the log, for a fraction of the cost of a call for each.
 */
export class Stretch {
  /** A number for each byte of ROM. A stretch ends where it leaves its zone, or the ROM. */
  readonly zones: Uint8Array;
  /** A number for each byte of ROM, for a listener that need not read the log unless some site in it has one. */
  readonly marks: Uint8Array;
  /** The marks of the steps after the first, or-ed together. */
  marksMet = 0;
  /** The cycles of the steps finished so far. */
  elapsed = 0;
  /** The steps finished so far. */
  length = 0;
  startCycle = 0;

  /** Two numbers a step: its site, then its cycles and flow. */
  private readonly log = new Int32Array(2 * CAPACITY + 1);
  private zone = 0;
  private mostCycles = 0;
  private stackLimit = 0;

  constructor(zones: Uint8Array) {
    this.zones = zones;
    this.marks = new Uint8Array(zones.length);
  }

  /** Where the program counter was. `siteAt(length)` is the step that is running, or that comes next. */
  siteAt(index: number): Site {
    return this.log[2 * index];
  }

  cyclesAt(index: number): number {
    return this.log[2 * index + 1] >> FLOW_BITS;
  }

  flowAt(index: number): Flow {
    return (this.log[2 * index + 1] & ((1 << FLOW_BITS) - 1)) as Flow;
  }

  /** It also ends with a step that passes `lastCycle`, or a jump made with SP above `stackLimit`. */
  begin(site: Site, startCycle: number, lastCycle: number, stackLimit: number): void {
    const isInRom = site < this.zones.length;
    this.length = this.elapsed = this.marksMet = 0;
    this.startCycle = startCycle;
    this.log[0] = site;
    this.zone = isInRom ? this.zones[site] : 0;
    this.mostCycles = isInRom ? Math.min(lastCycle - startCycle, MOST_CYCLES) | 0 : 0;
    this.stackLimit = stackLimit;
  }

  /** Makes the step that is running, or else the next one, the last. */
  cut(): void {
    this.mostCycles = 0;
  }

  /** Logs a step, given the clock, the site and the SP that it left. Returns whether the stretch goes on. */
  add(cycle: number, flow: Flow, site: Site, sp: number): boolean {
    const cycles = cycle - this.startCycle - this.elapsed;
    if (this.extend(cycles, flow, site, sp)) return true;
    this.append(cycles, flow, site);
    return false;
  }

  /** Logs a step of these cycles, but only if the stretch goes on after it. */
  extend(cycles: number, flow: Flow, site: Site, sp: number): boolean {
    const { zones } = this;
    if (this.elapsed + cycles > this.mostCycles || site >= zones.length || zones[site] !== this.zone)
      return false;
    if (((PLAIN_FLOWS >> flow) & 1) === 0 || (sp > this.stackLimit && flow === JUMP)) return false;
    this.append(cycles, flow, site);
    this.marksMet |= this.marks[site];
    return true;
  }

  private append(cycles: number, flow: Flow, site: Site): void {
    const { log } = this;
    const end = ++this.length << 1;
    log[end - 1] = (cycles << FLOW_BITS) | flow;
    log[end] = site;
    this.elapsed += cycles;
  }
}
