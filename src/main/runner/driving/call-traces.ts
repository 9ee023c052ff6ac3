import type { BusObserver, Machine, Snapshot } from '../../emulator/machine.ts';
import type { LabelIndex } from '../../program/label-index.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import type { SuspendedGame } from './interventions.ts';

/** Past this many writes, restoring a whole snapshot is faster than undoing them. */
const MAX_JOURNAL_WRITES = 256;

/** Watches what a called routine leaves behind: how deep its stack went, and what it would take to undo it. */
export class CallTraces implements Partial<BusObserver> {
  /** The call has written to its stack from this address up. */
  stackLow = 0;
  private readonly machine: Machine;
  private readonly labels: LabelIndex;
  private readonly firstRamSite: Site;
  private readonly endRamSite: Site;
  /** Below this address, the stack pointer is taken for a pointer to data, as in a fill by `push`. */
  private stackFloor = 0;
  private stackTop = 0;
  /** Each write has its address and the byte that it replaced. */
  private readonly journal = new Int32Array(2 * MAX_JOURNAL_WRITES);
  private journalLength = 0;
  private needsFullRestore = false;

  constructor(machine: Machine, labels: LabelIndex) {
    this.machine = machine;
    this.labels = labels;
    this.firstRamSite = OUTSIDE_ROM + machine.workRam.start;
    this.endRamSite = this.firstRamSite + machine.workRam.size;
  }

  /** Call this at the routine's first instruction. */
  begin({ stackTop, stackBytes }: SuspendedGame): void {
    const topSite = this.machine.siteOf(stackTop - 1) + 1;
    const variable = this.labels.atOrBefore(topSite - 1);
    let reach = stackBytes.length;
    if (variable) {
      // A variable that reaches up to the stack's top is the stack itself.
      const end = variable.site + Math.max(variable.size, 1);
      reach = Math.min(reach, topSite - (end < topSite ? end : variable.site));
    }
    this.stackTop = stackTop;
    this.stackFloor = stackTop - reach;
    this.stackLow = this.machine.sp;
    this.journalLength = 0;
    this.needsFullRestore = false;
  }

  write(address: number, site: Site, _value: number, previous: number): void {
    if (address < this.stackLow && address >= this.stackFloor) {
      const { sp } = this.machine;
      // The 68000's `movem` moves the stack pointer only after its writes, which run on down from the stack's end.
      const isPush =
        sp >= this.stackFloor && sp <= this.stackTop && address >= Math.min(sp, this.stackLow - 2);
      if (isPush) this.stackLow = address;
    }
    if (site < this.firstRamSite || site >= this.endRamSite) this.needsFullRestore ||= site >= OUTSIDE_ROM;
    else this.willWrite(address, previous);
  }

  portWrite(): void {
    this.needsFullRestore = true;
  }

  /** Call this before a write that does not go over the bus. */
  willPoke(): void {
    this.needsFullRestore = true;
  }

  /** Goes back to the routine's first instruction, where `ready` was taken. */
  undo(ready: Snapshot): void {
    const { machine, journal } = this;
    if (this.needsFullRestore) machine.restore(ready);
    else {
      for (let at = this.journalLength - 2; at >= 0; at -= 2) machine.poke(journal[at], journal[at + 1]);
      machine.restoreContext(ready);
    }
    this.journalLength = 0;
    this.needsFullRestore = false;
  }

  private willWrite(address: number, previous: number): void {
    const { journal } = this;
    if (this.journalLength === journal.length) this.needsFullRestore = true;
    else {
      journal[this.journalLength++] = address;
      journal[this.journalLength++] = previous;
    }
  }
}
