import { Flow } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import type { Site } from '../../program/program.ts';
import type { SpinState, SpinWatch } from './spin-watch.ts';

const { interrupt: INTERRUPT, sleep: SLEEP } = Flow;

export type SpinStates = ReadonlyMap<SpinWatch, SpinState>;

/** Gives each step of a trace block to the watches of the loops that it is in, and keeps their answers. */
export class SpinWatches {
  /** The trace block starts with this many idle steps, and `isIdle` answers for the rest. */
  private idleSteps = 0;
  private readonly isIdle: boolean[] = [];
  private readonly bySite = new Map<Site, SpinWatch[]>();
  /** Watches that have a site in common with another. */
  private readonly overlapping = new Set<SpinWatch>();
  private readonly traceBlock: TraceBlock;

  constructor(traceBlock: TraceBlock) {
    this.traceBlock = traceBlock;
  }

  get isEmpty(): boolean {
    return this.bySite.size === 0;
  }

  add(site: Site, watch: SpinWatch): void {
    const watches = [...new Set(this.bySite.get(site)).add(watch)];
    this.bySite.set(site, watches);
    if (watches.length > 1) for (const each of watches) this.overlapping.add(each);
  }

  forget(site: Site): void {
    this.bySite.delete(site);
  }

  endWaits(): void {
    for (const watches of this.bySite.values()) for (const watch of watches) watch.endWait();
  }

  save(): SpinStates {
    return new Map([...new Set([...this.bySite.values()].flat())].map((watch) => [watch, watch.save()]));
  }

  /** A watch that was made after `states` were saved starts outside any wait. */
  restore(states: SpinStates): void {
    this.endWaits();
    for (const [watch, state] of states) watch.restore(state);
  }

  /** `isWatched` tells by its index whether a step is in a watched loop. */
  follow(isWatched: (index: number) => boolean): void {
    const { traceBlock, isIdle } = this;
    // Most trace blocks of a wait only spin, in a loop that has one watch.
    const first = isWatched(0) ? this.bySite.get(traceBlock.siteAt(0))![0] : undefined;
    this.idleSteps = first && !this.overlapping.has(first) ? first.takeIdleSteps(traceBlock) : 0;
    for (let index = this.idleSteps; index < traceBlock.length; index++) {
      isIdle[index] = false;
      if (!isWatched(index)) continue;
      const site = traceBlock.siteAt(index);
      const flow = traceBlock.flowAt(index);
      if (flow === INTERRUPT || flow === SLEEP) continue;
      for (const watch of this.bySite.get(site)!) if (watch.step(site, flow)) isIdle[index] = true;
    }
  }

  /** Whether this step of the trace block that was last followed is idle. */
  isIdleAt(index: number): boolean {
    return index < this.idleSteps || this.isIdle[index];
  }
}
