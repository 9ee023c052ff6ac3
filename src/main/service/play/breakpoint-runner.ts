import type { Breakpoint } from '../../../shared/api/debug.ts';
import type { Moment } from '../../../shared/debug.ts';
import { Breakpoints } from '../../debug/stepping/breakpoints.ts';
import { combineObservers } from '../../emulator/bus-observers.ts';
import { Flow } from '../../emulator/machine.ts';
import type { Replay } from '../../runner/replay/replay.ts';

/** Runs a machine an instruction at a time, and notes where the debugger's Continue would have stopped. */
export class BreakpointRunner {
  private readonly replay: Replay;
  private readonly breakpoints: Breakpoints;
  /** These are the instructions that the open interrupts will return to, each of which has been checked already. */
  private readonly interrupted: { pc: number; sp: number }[] = [];
  private isChecked = false;

  constructor(replay: Replay, breakpoints: Breakpoint[]) {
    this.replay = replay;
    this.breakpoints = new Breakpoints(replay, breakpoints);
  }

  /** Runs all the way to `cycle`, and returns the moment of the first instruction that fired a breakpoint. */
  runUntil(cycle: number): Moment | undefined {
    const { machine } = this.replay.harness;
    const { bus, fired } = this.breakpoints;
    let hit: Moment | undefined;
    machine.observer = bus && combineObservers([bus]);
    while (machine.cycles < cycle) {
      const moment = machine.cycles;
      this.step();
      if (fired.length > 0) hit ??= moment;
    }
    machine.observer = null;
    fired.length = 0;
    return hit;
  }

  private step(): void {
    const { harness } = this.replay;
    const { machine } = harness;
    const { pc, sp, halted } = machine;
    if (!halted && !this.isChecked) this.breakpoints.checkInstruction(machine.siteOf(pc));
    const flow = harness.step();
    if (flow === Flow.interrupt) this.enterInterrupt(halted ? -1 : pc, sp);
    this.isChecked = flow === Flow.repeat || (flow === Flow.return && this.leaveInterrupt());
  }

  private enterInterrupt(pc: number, sp: number): void {
    const { interrupted } = this;
    // A handler that never returns would otherwise leave an entry behind in every frame.
    while (interrupted.length > 0 && interrupted.at(-1)!.sp <= sp) interrupted.pop();
    interrupted.push({ pc, sp });
  }

  /** Returns whether the return that was just taken went back to an interrupted instruction. */
  private leaveInterrupt(): boolean {
    const { machine } = this.replay.harness;
    if (this.interrupted.at(-1)?.sp !== machine.sp) return false;
    return this.interrupted.pop()!.pc === machine.pc;
  }
}
