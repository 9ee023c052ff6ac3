import { counted } from '../../../shared/format.ts';
import { DEFAULT_HANG_FRAMES, type RunSettings } from '../../../shared/results.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import type { Machine } from '../../emulator/machine.ts';

/** A test that keeps renewing its timeout is stopped after this many times the hang limit. */
const ENDLESS_FACTOR = 60;

/** Stops a hung test that the library's own timeout would never catch, such as one that has interrupts off. */
export class HangLimit {
  /** This is the last cycle that the test may run to. */
  deadline = 0;
  private readonly machine: Machine;
  private readonly frames: number;
  private readonly cycles: number;
  private beginCycle = 0;
  private tickCycle = 0;

  constructor(machine: Machine, { hangFrames = DEFAULT_HANG_FRAMES }: RunSettings) {
    this.machine = machine;
    this.frames = hangFrames;
    this.cycles = hangFrames * cyclesPerFrame(machine.timing);
    this.begin();
  }

  begin(): void {
    this.beginCycle = this.machine.cycles;
    this.tick();
  }

  /** Extends the deadline. The library has just counted a frame, so its own timeout is still working. */
  tick(): void {
    this.tickCycle = this.machine.cycles;
    this.deadline = Math.min(this.tickCycle + this.cycles, this.beginCycle + this.cycles * ENDLESS_FACTOR);
  }

  /** Returns the failure message for a machine that is past the deadline. */
  explain(): string {
    const { machine, frames } = this;
    if (machine.cycles <= this.tickCycle + this.cycles)
      return `Still running after ${counted(frames * ENDLESS_FACTOR, 'frame')}, renewing its timeout`;
    const why = machine.interruptsEnabled
      ? 'with no frame interrupt reaching the test library'
      : 'with interrupts off';
    return `Hung for ${counted(frames, 'frame')} ${why}`;
  }
}
