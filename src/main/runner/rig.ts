import { Flow, type Machine, type Snapshot } from '../emulator/machine.ts';
import type { Stretch } from '../emulator/stretch.ts';
import type { Site } from '../program/program.ts';
import type { Probe } from './libraries/test-library.ts';

/** State outside the machine that decides how it runs on, and so must go back in time with it. */
interface RigState<Saved = unknown> {
  /** Plain data that later steps will not change. */
  save(): Saved;
  load(saved: Saved): void;
}

interface StepHook {
  /** While this is false the rig may run at full speed, without the hook. Only an intervention may make it true. */
  isNeeded(): boolean;
  /** `site` is where the program counter was. It may move the program counter. */
  stepped(site: Site, flow: Flow, cycles: number): void;
}

export interface RigSnapshot {
  readonly machine: Snapshot;
  readonly states: readonly unknown[];
}

/**
 * A machine together with whatever the runner does to it in the course of a test. Whoever steps the rig, and not
 * the bare machine, sees exactly what the run saw.
 */
export class Rig {
  readonly machine: Machine;
  /** Where failures are noticed that depend on the rig's state. They take the place of the library's probes. */
  readonly probes = new Map<Site, Probe>();
  /** Of the step that is running, or of an earlier one in its stretch. Kept up only in a rig with interventions. */
  site: Site = -1;
  private readonly hooks: StepHook[] = [];
  private readonly interventions = new Map<Site, () => void>();
  private readonly states: RigState[] = [];
  private preparedStretch: Stretch | null = null;

  constructor(machine: Machine) {
    this.machine = machine;
  }

  /** `act` runs each time the instruction at `site` has run, after any that were there before it. */
  intervene(site: Site, act: () => void): void {
    const earlier = this.interventions.get(site);
    this.interventions.set(site, () => {
      earlier?.();
      act();
    });
  }

  /** `hook` runs after each step and its interventions, of which the rig must have some. */
  afterEachStep(hook: StepHook): void {
    this.hooks.push(hook);
  }

  addState<Saved>(state: RigState<Saved>): void {
    this.states.push(state);
  }

  step(): Flow {
    const { machine } = this;
    if (this.interventions.size === 0) return machine.step();
    const site = (this.site = machine.siteOf(machine.pc));
    const start = machine.cycles;
    const flow = machine.step();
    if (flow !== Flow.interrupt && flow !== Flow.sleep && flow !== Flow.fault)
      this.interventions.get(site)?.();
    for (const hook of this.hooks) hook.stepped(site, flow, machine.cycles - start);
    return flow;
  }

  /** Puts the sites of the interventions into `zone`, so that the stretches between them can run at full speed. */
  prepare(stretch: Stretch, zone: number): void {
    for (const site of this.interventions.keys()) if (site < stretch.zones.length) stretch.zones[site] = zone;
    this.preparedStretch = stretch;
  }

  /** Steps until a stretch that has been begun ends. One that begins at an intervention must have been cut. */
  runStretch(stretch: Stretch): void {
    const { machine } = this;
    if (machine.runStretch && (this.interventions.size === 0 || this.isLeftAlone(stretch)))
      return machine.runStretch(stretch);
    let flow: Flow;
    do flow = this.step();
    while (stretch.add(machine.cycles, flow, machine.siteOf(machine.pc), machine.sp));
  }

  runUntil(cycle: number): void {
    if (this.interventions.size === 0) this.machine.runUntil(cycle);
    else while (this.machine.cycles < cycle) this.step();
  }

  snapshot(): RigSnapshot {
    return { machine: this.machine.snapshot(), states: this.states.map((state) => state.save()) };
  }

  restore(snapshot: RigSnapshot): void {
    this.machine.restore(snapshot.machine);
    this.states.forEach((state, index) => state.load(snapshot.states[index]));
  }

  private isLeftAlone(stretch: Stretch): boolean {
    this.site = stretch.siteAt(0);
    return (
      stretch === this.preparedStretch &&
      !this.interventions.has(this.site) &&
      !this.hooks.some((hook) => hook.isNeeded())
    );
  }
}
