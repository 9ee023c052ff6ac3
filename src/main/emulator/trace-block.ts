import type { Site } from '../program/program.ts';
import { Flow } from './machine.ts';

const MAX_CYCLES = 2000;
/** No CPU has a step of under four cycles, so a trace block cannot outgrow this. */
const CAPACITY = MAX_CYCLES / 4 + 1;
const FLOW_BITS = 4;
const JUMP = Flow.jump;
const PLAIN_FLOWS = (1 << Flow.next) | (1 << Flow.jump) | (1 << Flow.notTaken) | (1 << Flow.repeat);
/** Bytes. No machine maps its memory in smaller pieces. */
const PAGE_SIZE = 0x400;
/** Bytes that a fast-path range may reach on either side of its site. */
const FAST_PATH_REACH = 100;

/** The bits of `TraceBlock.marks`. */
export const Mark = {
  /** A routine or a macro's expansion may start here. */
  entry: 1,
  /** It is in a wait loop. */
  wait: 2,
  /** A trace block that comes to it ends before it. */
  stop: 4,
} as const;
const STOP = Mark.stop;

/**
 * Two numbers a step: its site, then its cycles and flow. All trace blocks share it, because the engine reaches a constant
 * array in a third of the time. So read a trace block before any other begins.
 */
const LOG = new Int32Array(2 * CAPACITY + 1);
/** For a CPU that logs steps by itself. */
export const STEP_LOG = { entries: LOG, flowBits: FLOW_BITS };

/**
 * A run of steps, and the log of them. All but the last are plain: instructions of one region that neither call nor
 * return. Whoever must hear of every step loops over the log, for a fraction of the cost of a call for each.
 */
export class TraceBlock {
  /** A number for each byte of ROM. A trace block ends where it leaves its region, or the ROM. Set them before it first runs. */
  readonly regions: Uint8Array;
  /** The `Mark` bits of each byte, which spare a listener the log of most trace blocks. Later, use `changeMarks`. */
  readonly marks: Uint8Array;
  /** The marks that the steps after the first may have. */
  marksMet = 0;
  /** The cycles of the steps finished so far. */
  elapsed = 0;
  /** The steps finished so far. */
  length = 0;
  startCycle = 0;
  stackLimit = 0;

  /** By site, what `fastPathRangeAt` has found. */
  private readonly fastPathRanges: Uint16Array;
  private region = 0;
  private maxCycles = 0;

  constructor(regions: Uint8Array) {
    this.regions = regions;
    this.marks = new Uint8Array(regions.length);
    this.fastPathRanges = new Uint16Array(regions.length);
  }

  /** Where the program counter was. `siteAt(length)` is the step that is running, or that comes next. */
  siteAt(index: number): Site {
    return LOG[2 * index];
  }

  cyclesAt(index: number): number {
    return LOG[2 * index + 1] >> FLOW_BITS;
  }

  flowAt(index: number): Flow {
    return (LOG[2 * index + 1] & ((1 << FLOW_BITS) - 1)) as Flow;
  }

  /** It also ends with a step that passes `lastCycle`, or a jump made with SP above `stackLimit`. */
  begin(site: Site, startCycle: number, lastCycle: number, stackLimit: number): void {
    const isInRom = site < this.regions.length;
    this.length = this.elapsed = 0;
    this.marksMet = 0;
    this.startCycle = startCycle;
    LOG[0] = site;
    this.region = isInRom ? this.regions[site] : 0;
    this.maxCycles = isInRom ? Math.min(lastCycle - startCycle, MAX_CYCLES) | 0 : 0;
    this.stackLimit = stackLimit;
  }

  /** The trace block ends with a step that takes more than this. */
  get cyclesLeft(): number {
    return this.maxCycles - this.elapsed;
  }

  /** Makes the step that is running, or else the next one, the last. */
  cut(): void {
    this.maxCycles = 0;
  }

  /** Makes the step that brings the clock to `cycle` the last, unless the block ends sooner. */
  endAt(cycle: number): void {
    this.maxCycles = Math.min(this.maxCycles, cycle - 1 - this.startCycle) | 0;
  }

  /** Logs a step, given the clock, the site and the SP that it left. Returns whether the trace block goes on. */
  add(cycle: number, flow: Flow, site: Site, sp: number): boolean {
    const { regions } = this;
    const elapsed = cycle - this.startCycle;
    const end = ++this.length << 1;
    LOG[end - 1] = ((elapsed - this.elapsed) << FLOW_BITS) | flow;
    LOG[end] = site;
    this.elapsed = elapsed | 0;
    if (((PLAIN_FLOWS >> flow) & 1) === 0 || elapsed > this.maxCycles) return false;
    if (site >= regions.length || regions[site] !== this.region || (sp > this.stackLimit && flow === JUMP))
      return false;
    const marks = this.marks[site];
    this.marksMet |= marks;
    return (marks & STOP) === 0;
  }

  /** Takes the marks `removed` from the bytes from `start` up to `end`, and then gives them the marks `added`. */
  changeMarks(start: Site, end: Site, added: number, removed: number): void {
    const { marks } = this;
    for (let site = start; site < end; site++) marks[site] = (marks[site] & ~removed) | added;
    this.fastPathRanges.fill(0, Math.max(0, start - FAST_PATH_REACH), end + FAST_PATH_REACH + 1);
  }

  /**
   * The bytes around a site that a CPU can move among with no look at their regions or marks: all in its page and its
   * region, with the same marks and no stop. Returns the offset from the site to the first of them in the high
   * byte, which is signed, and their number in the low one. A marked site may lie just before its fast-path range.
   */
  fastPathRangeAt(site: Site): number {
    if (site >= this.fastPathRanges.length) return 0;
    return this.fastPathRanges[site] || (this.fastPathRanges[site] = this.findFastPathRange(site));
  }

  /** For a CPU that has logged steps by itself, each of them plain and ending in the fast-path range where the first began. */
  logged(length: number, cycles: number): void {
    if (length > this.length) this.marksMet |= this.marks[LOG[2 * length]];
    this.length = length;
    this.elapsed += cycles;
  }

  private findFastPathRange(site: Site): number {
    const { regions, marks } = this;
    const pageStart = site - (site % PAGE_SIZE);
    const lowest = Math.max(pageStart, site - FAST_PATH_REACH);
    const limit = Math.min(pageStart + PAGE_SIZE, site + FAST_PATH_REACH, regions.length);
    // It goes by the next byte, since a routine's first is often marked and the rest of it not.
    const shared = site + 1 < limit ? marks[site + 1] & ~STOP : 0;
    const isClear = (other: Site): boolean => regions[other] === regions[site] && marks[other] === shared;
    let [first, end] = [site + 1, site + 1];
    while (first > lowest && isClear(first - 1)) first--;
    while (end < limit && isClear(end)) end++;
    return (((first - site) & 0xff) << 8) | (end - first);
  }
}
