import { Flow, type Machine, type Snapshot } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import { Harness, type HarnessSnapshot } from '../harness.ts';
import type { ReplayEvent } from './flatten.ts';
import {
  enterRoutine,
  restoreLater,
  resumeGame,
  returnFromStub,
  writeBytes,
  type SuspendedGame,
} from './interventions.ts';

type InstantEvent = Extract<ReplayEvent, { kind: 'buttons' | 'write' | 'interrupt' | 'mark' }>;
/** Each of these takes the place of one step of the machine. */
export type StepEvent = Exclude<ReplayEvent, InstantEvent>;

interface Position {
  next: number;
  suspended: SuspendedGame | null;
  marks: ReadonlyMap<number, Snapshot>;
}

function isInstant(event: ReplayEvent): event is InstantEvent {
  return (
    event.kind === 'buttons' || event.kind === 'write' || event.kind === 'interrupt' || event.kind === 'mark'
  );
}

/**
 * Replays what a script did to its game. Whatever takes time is a step that runs no instruction: a stub's is a
 * `Flow.return`, and any other is a `Flow.sleep`.
 */
export class GameHarness extends Harness {
  readonly script: readonly ReplayEvent[];
  /** This is the event that the last step was, or null if that was the machine's own. */
  lastScriptStep: StepEvent | null = null;
  private readonly powerOn: Snapshot;
  private position: Position = { next: 0, suspended: null, marks: new Map() };
  private nextCycle = 0;

  /** The machine must be at power-on. */
  constructor(machine: Machine, script: readonly ReplayEvent[]) {
    super(machine);
    this.script = script;
    this.powerOn = machine.snapshot();
    this.addState<Position>({
      save: () => ({ ...this.position }),
      load: (saved) => (this.position = { ...saved }),
    });
    this.applyInstantEvents();
  }

  /** This is the event that the next step will be, or null if that is the machine's own. */
  get nextScriptStep(): StepEvent | null {
    return this.machine.cycles < this.nextCycle ? null : (this.script[this.position.next] as StepEvent);
  }

  override step(): Flow {
    const event = (this.lastScriptStep = this.nextScriptStep);
    const flow = event ? this.takeScriptStep(event) : this.machine.step();
    if (this.machine.cycles >= this.nextCycle) this.applyInstantEvents();
    return flow;
  }

  override runTraceBlock(traceBlock: TraceBlock): void {
    if (this.machine.cycles >= this.nextCycle) {
      const { machine } = this;
      const flow = this.step();
      traceBlock.add(machine.cycles, flow, machine.siteOf(machine.pc), machine.sp);
      return;
    }
    this.lastScriptStep = null;
    if (this.nextCycle !== Infinity) traceBlock.endAt(this.nextCycle);
    super.runTraceBlock(traceBlock);
    if (this.machine.cycles >= this.nextCycle) this.applyInstantEvents();
  }

  override runUntil(cycle: number): void {
    const { machine } = this;
    while (machine.cycles < cycle) {
      if (machine.cycles >= this.nextCycle) this.step();
      else machine.runUntil(Math.min(cycle, this.nextCycle));
      this.applyInstantEvents();
    }
  }

  override restore(snapshot: HarnessSnapshot): void {
    super.restore(snapshot);
    this.lastScriptStep = null;
    this.applyInstantEvents();
  }

  private takeScriptStep(event: StepEvent): Flow {
    const { machine, position } = this;
    position.next++;
    this.nextCycle = 0;
    switch (event.kind) {
      case 'stub':
        returnFromStub(machine, event.registers);
        return Flow.return;
      case 'call':
        position.suspended = enterRoutine(machine, event);
        return Flow.sleep;
      case 'return':
        resumeGame(machine, position.suspended!, event.stackLow);
        break;
      case 'undo':
        restoreLater(machine, position.suspended!.snapshot);
        break;
      default:
        machine.restore({
          ...(event.kind === 'rewind' ? position.marks.get(event.id)! : this.powerOn),
          cycles: event.to,
        });
    }
    position.suspended = null;
    return Flow.sleep;
  }

  private applyInstantEvents(): void {
    const { machine, script, position } = this;
    for (
      let event;
      (event = script[position.next])?.cycle <= machine.cycles && isInstant(event);
      position.next++
    ) {
      if (event.kind === 'buttons') machine.setButtons(event.player, event.buttons);
      else if (event.kind === 'write') writeBytes(machine, event);
      else if (event.kind === 'interrupt') machine.injectFrameInterrupt();
      else position.marks = new Map(position.marks).set(event.id, machine.snapshot());
    }
    this.nextCycle = script[position.next]?.cycle ?? Infinity;
  }
}
