import { hex } from '../../../shared/format.ts';
import type { RunSettings } from '../../../shared/results.ts';
import { Flow, type Machine } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';

/** V8 reloads an imported binding on every use, so the hot path keeps local copies. */
const [FAULT, INTERRUPT, FIRST_OUTSIDE] = [Flow.fault, Flow.interrupt, OUTSIDE_ROM];

const ARRIVALS: Partial<Record<Flow, string>> = {
  [Flow.jump]: 'jumped to',
  [Flow.call]: 'called',
  [Flow.return]: 'returned to',
  [Flow.interrupt]: 'took an interrupt that led to',
};

export interface Crash {
  message: string;
  /** The instruction that is to blame began at this moment. */
  moment: number;
}

/** Notices an exception, a reset by the watchdog, and a return to where the game began at power-on. */
export class CrashGuard {
  /** A trace block must end on reaching this site. */
  readonly resetSite: Site;
  private readonly resetAddress: number;
  private readonly allowsRestart: boolean;
  private readonly machine: Machine;
  private readonly traceBlock: TraceBlock;
  /** Where the reset code is in a system ROM, this is the step by which the CPU last left the cartridge. */
  private departure: { moment: number; flow: Flow } | null = null;
  /** Pause can interrupt the very first instruction, and its handler's return there is no restart. */
  private isStartInterrupted = false;

  /** The machine must be at power-on. */
  constructor(machine: Machine, traceBlock: TraceBlock, { ignoredWarnings = [] }: RunSettings) {
    this.machine = machine;
    this.traceBlock = traceBlock;
    this.resetAddress = machine.pc;
    this.resetSite = machine.siteOf(machine.pc);
    this.allowsRestart = ignoredWarnings.includes('restart');
  }

  /** Call this after each trace block, with the flow of its last step. */
  check(flow: Flow): Crash | null {
    const { traceBlock, machine, resetSite } = this;
    const { length } = traceBlock;
    const next = traceBlock.siteAt(length);
    if (flow === FAULT) return { message: machine.fault!.message, moment: this.lastStepStart };
    if (resetSite >= FIRST_OUTSIDE && next >= FIRST_OUTSIDE && traceBlock.siteAt(length - 1) < FIRST_OUTSIDE)
      this.departure = { moment: this.lastStepStart, flow };
    if (flow === INTERRUPT && traceBlock.siteAt(length - 1) === resetSite) this.isStartInterrupted = true;
    // The first bank can be mapped into another slot too.
    if (next !== resetSite || machine.pc !== this.resetAddress || this.allowsRestart) return null;
    if (this.isStartInterrupted) {
      this.isStartInterrupted = false;
      return null;
    }
    const cause = this.departure ?? { moment: this.lastStepStart, flow };
    const vector = hex(this.resetAddress, machine.cpuSpec.addressBits);
    return {
      message: `The game restarted: it ${ARRIVALS[cause.flow] ?? 'ran on into'} the reset vector at ${vector}`,
      moment: cause.moment,
    };
  }

  rewound(): void {
    this.departure = null;
    this.isStartInterrupted = false;
  }

  private get lastStepStart(): number {
    return this.machine.cycles - this.traceBlock.cyclesAt(this.traceBlock.length - 1);
  }
}
