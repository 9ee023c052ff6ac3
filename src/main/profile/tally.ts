import { selfWorkOf, totalWorkOf, type MeasuredProfile, type ProfileRow } from '../../shared/profile.ts';
import type { RoutineProfile } from '../../shared/results.ts';
import { CountReader, packCounts, type PackedCounts } from './pack-counts.ts';
import { Spread } from './spread.ts';

/** This is a routine or a macro. One object stands for it throughout a run. */
export type Costed = Pick<RoutineProfile, 'name' | 'size' | 'location'>;

/** These are the ids of the two tallies that stand for no routine. The ids of a `CostTotals` follow them. */
export const TallyId = { topLevel: 0, interrupts: 1 } as const;
const FIRST_COSTED_ID = 2;

/** A tally holds the cycles of one routine or macro. */
export class Tally {
  readonly id: number;
  self = 0;
  selfIdle = 0;
  readonly finished = new Spread();
  readonly unfinished = new Spread();

  constructor(id: number) {
    this.id = id;
  }

  get isEmpty(): boolean {
    return this.self === 0 && this.finished.count === 0 && this.unfinished.count === 0;
  }
}

/** Holds the tallies of one test, or of a whole run. */
export class CostTotals {
  private readonly tallies = new Map<Costed, Tally>();
  /** This has every tally that was ever made, in the order of their ids. */
  private readonly entries: [Costed, Tally][] = [];

  /** Returns empty totals in which each routine or macro has the id that it has in `source`. */
  static like(source: CostTotals): CostTotals {
    const totals = new CostTotals();
    for (const [costed] of source.entries) totals.of(costed);
    return totals;
  }

  of(costed: Costed): Tally {
    let tally = this.tallies.get(costed);
    if (!tally) {
      tally = new Tally(FIRST_COSTED_ID + this.entries.length);
      this.tallies.set(costed, tally);
      this.entries.push([costed, tally]);
    }
    return tally;
  }

  withId(id: number): Tally {
    return this.entries[id - FIRST_COSTED_ID][1];
  }

  costedWithId(id: number): Costed {
    return this.entries[id - FIRST_COSTED_ID][0];
  }

  /** Returns the figures in a packed form, and empties the tallies. They stay the same objects, with the same ids. */
  drain(): PackedCounts {
    const numbers: number[] = [];
    for (const tally of this.tallies.values()) {
      if (tally.isEmpty) continue;
      numbers.push(tally.id, tally.self, tally.selfIdle);
      tally.self = tally.selfIdle = 0;
      tally.finished.drain(numbers);
      tally.unfinished.drain(numbers);
    }
    return packCounts(numbers);
  }

  /** Adds what was drained from totals that have the same ids as these. */
  absorbPacked(packed: PackedCounts): void {
    for (const reader = new CountReader(packed); reader.hasMore;) {
      const tally = this.withId(reader.next());
      tally.self += reader.next();
      tally.selfIdle += reader.next();
      tally.finished.absorbPacked(reader);
      tally.unfinished.absorbPacked(reader);
    }
  }

  /** Leaves what did not run out of `figures` and `rows`. */
  dropUnused(): void {
    for (const [costed, tally] of this.tallies) if (tally.isEmpty) this.tallies.delete(costed);
  }

  absorb(other: CostTotals): void {
    for (const [costed, { self, selfIdle, finished, unfinished }] of other.tallies) {
      const tally = this.of(costed);
      tally.self += self;
      tally.selfIdle += selfIdle;
      tally.finished.absorb(finished);
      tally.unfinished.absorb(unfinished);
    }
  }

  /** Says which test the calls behind the figures were made in. */
  assignTo(test: number): void {
    for (const { finished, unfinished } of this.tallies.values())
      for (const { minCall, maxCall, minWorkCall, maxWorkCall } of [finished, unfinished])
        for (const call of [minCall, maxCall, minWorkCall, maxWorkCall]) call.test = test;
  }

  /** Returns the figures in the order of first call. */
  figures(): RoutineProfile[] {
    return Array.from(this.tallies, ([costed, tally]) => figuresOf(costed, tally));
  }

  /** Returns the figures with the calls behind them. The row with the most work of its own comes first. */
  rows(): ProfileRow[] {
    return Array.from(this.tallies, ([costed, tally]) => {
      const { minCall, maxCall, minWorkCall, maxWorkCall } = spreadOf(tally);
      return { ...figuresOf(costed, tally), minCall, maxCall, minWorkCall, maxWorkCall };
    }).sort((a, b) => selfWorkOf(b) - selfWorkOf(a) || totalWorkOf(b) - totalWorkOf(a));
  }
}

function spreadOf({ finished, unfinished }: Tally): Spread {
  return finished.count > 0 ? finished : unfinished;
}

function figuresOf({ name, size, location }: Costed, tally: Tally): MeasuredProfile {
  const { self, selfIdle, finished, unfinished } = tally;
  const { min, max, sum, count, idle, minWork, maxWork } = spreadOf(tally);
  const averageOf = (cycles: number): number => Math.round((cycles / count) * 100) / 100;
  const figures: MeasuredProfile = {
    name,
    calls: finished.count + unfinished.count,
    min,
    max,
    average: averageOf(sum),
    self,
    total: finished.sum + unfinished.sum,
    idle: finished.idle + unfinished.idle,
    selfIdle,
    work: { min: minWork, max: maxWork, average: averageOf(sum - idle) },
  };
  if (unfinished.count > 0) figures.unfinished = unfinished.count;
  if (size) figures.size = size;
  if (location) figures.location = location;
  return figures;
}
