import type { Site } from '../program/program.ts';
import { Flow } from './machine.ts';

const MAX_CYCLES = 2000;
/** No CPU has a step of under four cycles, so a trace block cannot outgrow this. */
const CAPACITY = MAX_CYCLES / 4 + 1;
const FLOW_BITS = 4;
const JUMP = Flow.jump;
const PLAIN_FLOWS = (1 << Flow.next) | (1 << Flow.jump) | (1 << Flow.notTaken) | (1 << Flow.repeat);
/** No machine maps its memory in pages of fewer bytes than this. */
const PAGE_SIZE = 0x400;
/** A fast-path range extends at most this many bytes on either side of its site. */
const FAST_PATH_REACH = 100;

/** These are the bits of `TraceBlock.marks`. */
export const Mark = {
  /** A routine or a macro's expansion may start here. */
  entry: 1,
  /** The byte is in a wait loop. */
  wait: 2,
  /** A trace block ends just before it would run this byte. */
  stop: 4,
} as const;
const STOP = Mark.stop;

/**
 * The log holds two numbers for each step: its site, then its cycles and flow packed together. All trace blocks share
 * one log, because V8 accesses a constant array in a third of the time. So read a block before another begins.
 */
const LOG = new Int32Array(2 * CAPACITY + 1);
/** A CPU whose inner loop writes the log directly uses this. */
export const STEP_LOG = { entries: LOG, flowBits: FLOW_BITS };

/**
 * A trace block is a run of steps and their log. All steps but the last are plain, which means that they are
 * instructions of one region that neither call nor return. An observer of every step loops over the log, which costs a
 * fraction of a callback for each step.
 */
export class TraceBlock {
  /**
   * Holds a region number for each byte of ROM. A trace block ends when it leaves its region or the ROM. Set the
   * regions before the first block runs.
   */
  readonly regions: Uint8Array;
  /**
   * Holds the `Mark` bits of each byte of ROM, which let an observer skip the log of most trace blocks. Once a block
   * has run, change them only through `changeMarks`.
   */
  readonly marks: Uint8Array;
  /** This includes every mark of the steps after the first, and may include more. */
  marksMet = 0;
  /** Counts the cycles of the steps finished so far. */
  elapsed = 0;
  /** Counts the steps finished so far. */
  length = 0;
  startCycle = 0;
  stackLimit = 0;

  /** Caches the result of `fastPathRangeAt` for each site. */
  private readonly fastPathRanges: Uint16Array;
  private region = 0;
  private maxCycles = 0;

  constructor(regions: Uint8Array) {
    this.regions = regions;
    this.marks = new Uint8Array(regions.length);
    this.fastPathRanges = new Uint16Array(regions.length);
  }

  /** Returns where a step began. `siteAt(length)` is the step that is running, or that comes next. */
  siteAt(index: number): Site {
    return LOG[2 * index];
  }

  cyclesAt(index: number): number {
    return LOG[2 * index + 1] >> FLOW_BITS;
  }

  flowAt(index: number): Flow {
    return (LOG[2 * index + 1] & ((1 << FLOW_BITS) - 1)) as Flow;
  }

  /** Starts a new block, which also ends with a step that passes `lastCycle` or jumps with SP above `stackLimit`. */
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

  /** The trace block ends with a step that takes more cycles than this. */
  get cyclesLeft(): number {
    return this.maxCycles - this.elapsed;
  }

  /** Ends the block after the running step, or after the next step if none is running. */
  cut(): void {
    this.maxCycles = 0;
  }

  /** Ends the block after the step that brings the clock to `cycle`, unless it ends sooner. */
  endAt(cycle: number): void {
    this.maxCycles = Math.min(this.maxCycles, cycle - 1 - this.startCycle) | 0;
  }

  /** Logs a step, given the clock, the site and the SP after it. Returns whether the trace block continues. */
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

  /** Clears the marks `removed` and then sets the marks `added` on the bytes from `start` up to `end`. */
  changeMarks(start: Site, end: Site, added: number, removed: number): void {
    const { marks } = this;
    for (let site = start; site < end; site++) marks[site] = (marks[site] & ~removed) | added;
    this.fastPathRanges.fill(0, Math.max(0, start - FAST_PATH_REACH), end + FAST_PATH_REACH + 1);
  }

  /**
   * Finds the bytes around a site within which a CPU can skip the region and mark checks. They are all in the site's
   * page and region, have the same marks, and have no stop. The result's high byte is the signed offset from the site
   * to the first of them, and its low byte is their count. A marked site may lie just before its own range.
   */
  fastPathRangeAt(site: Site): number {
    if (site >= this.fastPathRanges.length) return 0;
    return this.fastPathRanges[site] || (this.fastPathRanges[site] = this.findFastPathRange(site));
  }

  /**
   * Accounts for steps that a CPU has written to the log directly. Each must be plain, and must end in the fast-path
   * range where the first began.
   */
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
    // The range takes its marks from the next byte, since often only a routine's first byte is marked.
    const rangeMarks = site + 1 < limit ? marks[site + 1] & ~STOP : 0;
    const fitsRange = (other: Site): boolean =>
      regions[other] === regions[site] && marks[other] === rangeMarks;
    let [first, end] = [site + 1, site + 1];
    while (first > lowest && fitsRange(first - 1)) first--;
    while (end < limit && fitsRange(end)) end++;
    return (((first - site) & 0xff) << 8) | (end - first);
  }
}
