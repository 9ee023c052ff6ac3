import { hex } from '../../../shared/format.ts';
import type { BusObserver, Machine } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import type { FailureReport, NamedRange } from '../libraries/test-library.ts';
import type { RunContext } from '../run-observer.ts';

export interface SuspectWrite {
  address: number;
  value: number;
  /** The report is null for a write just below work RAM, which matters only if it was a push. */
  report: FailureReport | null;
}

/**
 * Detects a write that changes the test library's state, or that may be the stack overflowing the start of RAM. The
 * caller decides whether the instruction was allowed to make it.
 */
export class StateGuard {
  /** This is the first such write since the field was last cleared. The write ends its trace block. */
  overwrite: SuspectWrite | null = null;
  /** The guard is armed once the library has run, because a system ROM may clear the RAM before that. */
  isArmed = false;
  private readonly machine: Machine;
  private readonly traceBlock: TraceBlock;
  private readonly variables: NamedRange[];

  constructor({ suite, harness, traceBlock }: RunContext) {
    this.machine = harness.machine;
    this.traceBlock = traceBlock;
    this.variables = suite.library.guardedState;
  }

  /** If `mayMute` is true, the observer saves time by muting each address whose later accesses it does not need. */
  createBusObserver(mayMute: boolean): Partial<BusObserver> {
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
        if (isGuarded && value !== previous) this.recordStateChange(address, site, value);
        else if (address < ramStart && address >= ramStart - ramSize)
          this.record({ address, value, report: null });
        else if (!isGuarded && mayMute) machine.mute?.(address);
      },
    };
  }

  private recordStateChange(address: number, site: Site, value: number): void {
    const variable = this.variables.find((range) => site >= range.site && site < range.site + range.size);
    if (!variable) return;
    const where = hex(address, this.machine.cpuSpec.addressBits);
    const message = `Overwrote the test library's state at ${where} (${variable.name})`;
    this.record({ address, value, report: { kind: 'overwrite', message } });
  }

  private record(write: SuspectWrite): void {
    if (!this.isArmed) return;
    this.traceBlock.cut();
    if (!this.overwrite?.report) this.overwrite = write;
  }
}
