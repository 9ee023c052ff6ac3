import type { RecordedEvent } from '../../shared/recording.ts';
import { Flow, type Machine, type Snapshot } from '../emulator/machine.ts';
import type { TraceBlock } from '../emulator/trace-block.ts';
import type { Site } from '../program/program.ts';
import type { Probe } from './libraries/test-library.ts';

/** State outside the machine that decides how it runs on, and so must go back in time with it. */
interface HarnessState<Saved = unknown> {
  /** Plain data that later steps will not change. */
  save(): Saved;
  load(saved: Saved): void;
}

interface StepHook {
  /** While this is false the harness may run at full speed, without the hook. Only a site hook may make it true. */
  isNeeded(): boolean;
  /** `site` is where the program counter was. It may move the program counter. */
  stepped(site: Site, flow: Flow, cycles: number): void;
}

export interface HarnessSnapshot {
  readonly machine: Snapshot;
  readonly states: readonly unknown[];
}

/**
 * A machine together with whatever the runner does to it in the course of a test. Whoever steps the harness, and not
 * the bare machine, sees exactly what the run saw.
 */
export class Harness {
  readonly machine: Machine;
  readonly events: readonly RecordedEvent[];
  /** Where failures are noticed that depend on the harness's state. They take the place of the library's probes. */
  readonly probes = new Map<Site, Probe>();
  /** The site of the running step, or of an earlier one in its trace block. It is kept up only if there are site hooks. */
  site: Site = -1;
  private readonly hooks: StepHook[] = [];
  private readonly siteHooks = new Map<Site, () => void>();
  private readonly states: HarnessState[] = [];
  /** The first event that is still to come, and its cycle. */
  private nextEvent = 0;
  private nextEventCycle = Infinity;
  /** Every step tests these two, which costs less than asking the map for its size and the machine for its clock. */
  private hasSiteHooks = false;
  private hasEventsToCome = false;
  private preparedTraceBlock: TraceBlock | null = null;

  /** `events` are in order of time. Each is applied as soon as a step has brought the clock to it. */
  constructor(machine: Machine, events: readonly RecordedEvent[] = []) {
    this.machine = machine;
    this.events = events;
    this.applyDueEvents();
  }

  /** `act` runs each time the instruction at `site` has run, after any that were there before it. */
  hookSite(site: Site, act: () => void): void {
    const earlier = this.siteHooks.get(site);
    this.hasSiteHooks = true;
    this.siteHooks.set(site, () => {
      earlier?.();
      act();
    });
  }

  /** `hook` runs after each step and its site hooks, of which the harness must have some. */
  afterEachStep(hook: StepHook): void {
    this.hooks.push(hook);
  }

  addState<Saved>(state: HarnessState<Saved>): void {
    this.states.push(state);
  }

  step(): Flow {
    const flow = this.hasSiteHooks ? this.stepWithHooks() : this.machine.step();
    if (this.hasEventsToCome && this.machine.cycles >= this.nextEventCycle) this.applyDueEvents();
    return flow;
  }

  /** Puts the sites of the site hooks into `region`, so that the trace blocks between them can run at full speed. */
  prepare(traceBlock: TraceBlock, region: number): void {
    for (const site of this.siteHooks.keys())
      if (site < traceBlock.regions.length) traceBlock.regions[site] = region;
    this.preparedTraceBlock = traceBlock;
  }

  /** Steps until a trace block that has been begun ends. One that begins at a site hook must have been cut. */
  runTraceBlock(traceBlock: TraceBlock): void {
    const { machine } = this;
    if (this.hasEventsToCome) traceBlock.endAt(this.nextEventCycle);
    if (machine.runTraceBlock && (!this.hasSiteHooks || this.isLeftAlone(traceBlock))) {
      machine.runTraceBlock(traceBlock);
      if (machine.cycles >= this.nextEventCycle) this.applyDueEvents();
      return;
    }
    let flow: Flow;
    do flow = this.step();
    while (traceBlock.add(machine.cycles, flow, machine.siteOf(machine.pc), machine.sp));
  }

  runUntil(cycle: number): void {
    const { machine } = this;
    while (machine.cycles < cycle) {
      if (this.hasSiteHooks) this.stepWithHooks();
      else machine.runUntil(Math.min(cycle, this.nextEventCycle));
      if (machine.cycles >= this.nextEventCycle) this.applyDueEvents();
    }
  }

  snapshot(): HarnessSnapshot {
    return { machine: this.machine.snapshot(), states: this.states.map((state) => state.save()) };
  }

  restore(snapshot: HarnessSnapshot): void {
    this.machine.restore(snapshot.machine);
    this.states.forEach((state, index) => state.load(snapshot.states[index]));
    // The snapshot holds the effect of every event up to its own moment.
    this.nextEvent = this.events.findLastIndex(({ cycle }) => cycle <= snapshot.machine.cycles) + 1;
    this.applyDueEvents();
  }

  private stepWithHooks(): Flow {
    const { machine } = this;
    const site = (this.site = machine.siteOf(machine.pc));
    const start = machine.cycles;
    const flow = machine.step();
    if (flow !== Flow.interrupt && flow !== Flow.sleep && flow !== Flow.fault) this.siteHooks.get(site)?.();
    for (const hook of this.hooks) hook.stepped(site, flow, machine.cycles - start);
    return flow;
  }

  private applyDueEvents(): void {
    const { machine, events } = this;
    for (; events[this.nextEvent]?.cycle <= machine.cycles; this.nextEvent++)
      machine.setButtons(events[this.nextEvent].player, events[this.nextEvent].buttons);
    this.nextEventCycle = events[this.nextEvent]?.cycle ?? Infinity;
    this.hasEventsToCome = this.nextEvent < events.length;
  }

  private isLeftAlone(traceBlock: TraceBlock): boolean {
    this.site = traceBlock.siteAt(0);
    return (
      traceBlock === this.preparedTraceBlock &&
      !this.siteHooks.has(this.site) &&
      !this.hooks.some((hook) => hook.isNeeded())
    );
  }
}
