import type { Moment } from '../../../../shared/debug.ts';
import type { Machine } from '../../../emulator/machine.ts';
import type { GameHarness, StepEvent } from '../../../runner/driving/game-harness.ts';
import type { Cell, RegisterCells } from './cells.ts';
import type { DependenceRecorder } from './dependence-recorder.ts';

/** Tells a recorder what a game test's script does to the machine, since no instruction shows it. */
export class ScriptEffects {
  private readonly harness: GameHarness;
  private readonly machine: Machine;
  private readonly recorder: DependenceRecorder;
  private readonly cells: RegisterCells;
  private nextEvent = 0;
  private suspended?: Int32Array;

  constructor(harness: GameHarness, recorder: DependenceRecorder, cells: RegisterCells) {
    this.harness = harness;
    this.machine = harness.machine;
    this.recorder = recorder;
    this.cells = cells;
  }

  /** Notes the script's writes to memory up to now. They take no step of their own. */
  noteWrites(now: Moment): void {
    const { script } = this.harness;
    for (; this.nextEvent < script.length && script[this.nextEvent].cycle <= now; this.nextEvent++) {
      const event = script[this.nextEvent];
      if (event.kind === 'write')
        this.recorder.addScriptWrite(this.memoryAt(event.address, event.bytes.length), now);
    }
  }

  /** Notes the step that the harness has just taken for the script. */
  noteStep(event: StepEvent, moment: Moment): void {
    const { recorder, machine } = this;
    if (event.kind !== 'stub') recorder.anomalies.isInTestCall = event.kind === 'call';
    if (event.kind === 'call') {
      this.suspended = recorder.replaceRegisterWriters();
      const pushed = machine.cpuSpec.returnAddressSize * (1 + (event.stack?.length ?? 0));
      recorder.addScriptWrite(
        [...this.registersOf(event.registers), ...this.memoryAt(machine.sp, pushed)],
        moment,
      );
    } else if (event.kind === 'stub') recorder.addScriptWrite(this.registersOf(event.registers), moment);
    else {
      recorder.replaceRegisterWriters(
        event.kind === 'return' || event.kind === 'undo' ? this.suspended : undefined,
      );
      if (event.kind !== 'return') recorder.forgetWritesSince(event.kind === 'powerOn' ? 0 : event.backTo);
    }
  }

  private registersOf(values: Record<string, number>): Cell[] {
    return Object.keys(values).flatMap((name) => this.cells.cellsNamed(name));
  }

  private memoryAt(address: number, size: number): Cell[] {
    return Array.from({ length: size }, (_, offset) => this.machine.siteOf(address + offset));
  }
}
