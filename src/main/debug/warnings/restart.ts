import { grouped, hex } from '../../../shared/format.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { Flow } from '../../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import type { Step, WarningLog } from './warning-log.ts';
import type { WatchedRun } from './watched-run.ts';

/** The reset vector gets this region to itself, so that a trace block ends on reaching it. */
const RESET_REGION = 0xff;
/** V8 reloads an imported binding on every use, so the hot path keeps local copies. */
const [INTERRUPT, FIRST_OUTSIDE] = [Flow.interrupt, OUTSIDE_ROM];

const ARRIVALS: Partial<Record<Flow, string>> = {
  [Flow.jump]: 'jumped to',
  [Flow.call]: 'called',
  [Flow.return]: 'returned to',
  [Flow.interrupt]: 'was interrupted, and the vector led to',
};

/** Warns of a program that comes back to where it began at power-on. In a suite that is a crash, and fails the test. */
export class Restarts {
  private readonly resetSite: Site;
  private readonly resetAddress: number;
  private readonly run: WatchedRun;
  private readonly log: WarningLog;
  /** Where the reset code is in a system ROM, this is the step by which the CPU last left the cartridge. */
  private departure: { step: Step; flow: Flow } | null = null;
  /** Pause can interrupt the very first instruction, and its handler's return there is no restart. */
  private isStartInterrupted = false;

  /** The machine must be at power-on, and the trace block must not have run. */
  constructor(run: WatchedRun, log: WarningLog) {
    const { machine } = run.harness;
    const { regions } = run.traceBlock;
    this.run = run;
    this.log = log;
    this.resetAddress = machine.pc;
    this.resetSite = machine.siteOf(machine.pc);
    if (this.resetSite < regions.length) regions[this.resetSite] = RESET_REGION;
  }

  /** Call after each trace block, with the flow of its last step. Returns whether the program has restarted. */
  check(flow: Flow): boolean {
    const { traceBlock, harness } = this.run;
    const { length } = traceBlock;
    const next = traceBlock.siteAt(length);
    if (
      next >= FIRST_OUTSIDE &&
      this.resetSite >= FIRST_OUTSIDE &&
      traceBlock.siteAt(length - 1) < FIRST_OUTSIDE
    )
      this.departure = { step: this.log.lastStep, flow };
    if (flow === INTERRUPT && traceBlock.siteAt(length - 1) === this.resetSite)
      this.isStartInterrupted = true;
    // The first bank can be mapped into another slot too.
    if (next !== this.resetSite || harness.machine.pc !== this.resetAddress) return false;
    if (this.isStartInterrupted) return (this.isStartInterrupted = false);

    const cause = flow !== Flow.fault && this.departure ? this.departure : { step: this.log.lastStep, flow };
    this.departure = null;
    this.warn(cause.step, cause.flow);
    return true;
  }

  private warn(step: Step, flow: Flow): void {
    const { timing, fault, cpuSpec } = this.run.harness.machine;
    this.log.raise('restart', step, () => {
      const frame = grouped(Math.floor(step.cycle / cyclesPerFrame(timing)));
      if (flow === Flow.fault)
        return `was running when the program restarted in frame ${frame}. ${fault!.message}`;
      const vector = hex(this.resetAddress, cpuSpec.addressBits);
      return `${ARRIVALS[flow] ?? 'ran on into'} the reset vector at ${vector}, and so restarted the program in frame ${frame}`;
    });
  }
}
