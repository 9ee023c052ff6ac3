import { CostTotals } from '../../profile/tally.ts';

/** These are the costs of a test, or of several. `idleCycles` and `interruptCycles` are both parts of `cycles`. */
export class Figures {
  cycles = 0;
  idleCycles = 0;
  interruptCycles = 0;
  readonly routines = new CostTotals();
  readonly macros = new CostTotals();

  add(other: Omit<Figures, 'add'>): void {
    this.cycles += other.cycles;
    this.idleCycles += other.idleCycles;
    this.interruptCycles += other.interruptCycles;
    this.routines.absorb(other.routines);
    this.macros.absorb(other.macros);
  }
}
