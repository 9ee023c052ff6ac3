import { Flow } from '../emulator/machine.ts';
import type { TraceBlock } from '../emulator/trace-block.ts';
import type { Site } from '../program/program.ts';
import { CountReader, packCounts, type PackedCounts } from './pack-counts.ts';
import type { Profiler } from './profiler.ts';

/** Counts what each instruction in ROM did, and in which tests. */
export class SiteCounts {
  /** A block instruction is one hit, however many rounds it makes. */
  readonly hits: Float64Array;
  readonly notTaken: Float64Array;
  /** A `halt` has the time that it waited. */
  readonly cycles: Float64Array;
  /** This is the part of `cycles` that was spent waiting. */
  readonly idle: Float64Array;
  /** This is the last instruction that ran. The time of a sleep goes to it. */
  lastSite: Site = 0;
  private readonly tests = new Map<Site, number[]>();
  /** These sites have been reached since the last `creditTest` or `drain`. */
  private fresh: Site[] = [];
  private readonly isFresh: Uint8Array;

  constructor(romSize: number) {
    this.hits = new Float64Array(romSize);
    this.notTaken = new Float64Array(romSize);
    this.cycles = new Float64Array(romSize);
    this.idle = new Float64Array(romSize);
    this.isFresh = new Uint8Array(romSize);
  }

  /** Idle time is counted only if this is given a profiler that has just taken the same steps. */
  add(traceBlock: TraceBlock, start: number, end: number, profiler?: Profiler): void {
    const { hits, notTaken, cycles, isFresh } = this;
    for (let index = start; index < end; index++) {
      const flow = traceBlock.flowAt(index);
      if (flow === Flow.interrupt) continue;
      const site = flow === Flow.sleep ? this.lastSite : (this.lastSite = traceBlock.siteAt(index));
      if (site >= hits.length) continue;
      cycles[site] += traceBlock.cyclesAt(index);
      if (profiler?.isIdleAt(index)) this.idle[site] += traceBlock.cyclesAt(index);
      if (flow !== Flow.repeat && flow !== Flow.sleep) hits[site]++;
      if (flow === Flow.notTaken) notTaken[site]++;
      if (isFresh[site]) continue;
      isFresh[site] = 1;
      this.fresh.push(site);
    }
  }

  /** Returns the counts of the sites that have run in a packed form, and sets them to 0. */
  drain(): PackedCounts {
    const { hits, notTaken, cycles, idle } = this;
    const numbers: number[] = [];
    for (const site of this.fresh) {
      numbers.push(site, hits[site], notTaken[site], cycles[site], idle[site]);
      hits[site] = notTaken[site] = cycles[site] = idle[site] = this.isFresh[site] = 0;
    }
    this.fresh = [];
    return packCounts(numbers);
  }

  absorbPacked(packed: PackedCounts): void {
    const { hits, notTaken, cycles, idle } = this;
    for (const reader = new CountReader(packed); reader.hasMore;) {
      const site = reader.next();
      hits[site] += reader.next();
      notTaken[site] += reader.next();
      cycles[site] += reader.next();
      idle[site] += reader.next();
    }
  }

  /** Returns the sites that have been reached since the last `creditTest`, and forgets them. */
  takeReached(): Site[] {
    const { fresh } = this;
    for (const site of fresh) this.isFresh[site] = 0;
    this.fresh = [];
    return fresh;
  }

  /** Counts sites as reached without running them, as a test does with those of a checkpoint that it restores. */
  addReached(sites: readonly Site[]): void {
    for (const site of sites) {
      if (!this.isFresh[site]) this.fresh.push(site);
      this.isFresh[site] = 1;
    }
  }

  /** Gives this test all that has run since the one before it. */
  creditTest(index: number): void {
    for (const site of this.takeReached()) {
      const tests = this.tests.get(site);
      if (tests) tests.push(index);
      else this.tests.set(site, [index]);
    }
  }

  /** Returns the tests that run the instruction at a site in their bodies, hooks or set-up, in ascending order. */
  testsAt(site: Site): readonly number[] {
    return this.tests.get(site) ?? [];
  }
}
