import { hex } from '../../../shared/format.ts';
import type { BusObserver, Machine } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import type { FailureReport, NamedRange } from '../libraries/test-library.ts';
import type { RunContext } from '../run-observer.ts';

export interface SuspectWrite {
  address: number;
  value: number;
  /** Null for a write just below work RAM, which matters only if the stack made it. */
  report: FailureReport | null;
}

/**
 * Notices a write that changes the test library's state, or that may be the stack running off the start of RAM. Whose
 * instruction it was is for the caller to judge.
 */
export class StateGuard {
  /** The first such write since this was last cleared. It ends the trace block that it is in. */
  overwrite: SuspectWrite | null = null;
  /** Set once the library has run. A system ROM that starts the cartridge may clear the RAM before that. */
  isArmed = false;
  private readonly machine: Machine;
  private readonly traceBlock: TraceBlock;
  private readonly variables: NamedRange[];

  constructor({ suite, harness, traceBlock }: RunContext) {
    this.machine = harness.machine;
    this.traceBlock = traceBlock;
    this.variables = suite.library.guardedState;
  }

  /** With `mayMute`, it silences each address that it has no need to hear of again. */
  listen(mayMute: boolean): Partial<BusObserver> {
    const { machine, variables } = this;
    const first = Math.min(...variables.map(({ site }) => site));
    const end = Math.max(...variables.map(({ site, size }) => site + size));
    const { start: ramStart, size: ramSize } = machine.workRam;
    return {
      read(address, site) {
        if (mayMute && site < OUTSIDE_ROM) machine.mute?.(address);
      },
      write: (address, site, value, previous) => {
        const isGuarded = site >= first && site < end;
        if (isGuarded && value !== previous) this.noteStateChange(address, site, value);
        else if (address < ramStart && address >= ramStart - ramSize)
          this.note({ address, value, report: null });
        else if (!isGuarded && mayMute) machine.mute?.(address);
      },
    };
  }

  private noteStateChange(address: number, site: Site, value: number): void {
    const variable = this.variables.find((range) => site >= range.site && site < range.site + range.size);
    if (!variable) return;
    const where = hex(address, this.machine.cpuSpec.addressBits);
    const message = `Overwrote the test library's state at ${where} (${variable.name})`;
    this.note({ address, value, report: { kind: 'overwrite', message } });
  }

  private note(write: SuspectWrite): void {
    if (!this.isArmed) return;
    this.traceBlock.cut();
    if (!this.overwrite?.report) this.overwrite = write;
  }
}
