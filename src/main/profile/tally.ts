import type { CallRef, ProfileRow } from '../../shared/profile.ts';
import type { RoutineProfile } from '../../shared/results.ts';

/** A routine or a macro. One object stands for it throughout a run. */
export type Costed = Pick<RoutineProfile, 'name' | 'size' | 'location'>;

/** The costs of a set of calls. */
class Spread {
  count = 0;
  sum = 0;
  min = 0;
  max = 0;
  /** The first calls to cost that. */
  minCall: CallRef = { moment: 0 };
  maxCall: CallRef = this.minCall;

  add(cycles: number, moment: number, test: number | undefined): void {
    const isFirst = this.count++ === 0;
    this.sum += cycles;
    if (isFirst || cycles < this.min) [this.min, this.minCall] = [cycles, { test, moment }];
    if (isFirst || cycles > this.max) [this.max, this.maxCall] = [cycles, { test, moment }];
  }

  absorb(other: Spread): void {
    if (other.count === 0) return;
    if (this.count === 0 || other.min < this.min) [this.min, this.minCall] = [other.min, other.minCall];
    if (this.count === 0 || other.max > this.max) [this.max, this.maxCall] = [other.max, other.maxCall];
    this.count += other.count;
    this.sum += other.sum;
  }
}

export class Tally {
  self = 0;
  readonly finished = new Spread();
  readonly unfinished = new Spread();
}

/** The tallies of one test, or of a whole run. */
export class Ledger {
  private readonly tallies = new Map<Costed, Tally>();

  of(costed: Costed): Tally {
    let tally = this.tallies.get(costed);
    if (!tally) this.tallies.set(costed, (tally = new Tally()));
    return tally;
  }

  absorb(other: Ledger): void {
    for (const [costed, { self, finished, unfinished }] of other.tallies) {
      const tally = this.of(costed);
      tally.self += self;
      tally.finished.absorb(finished);
      tally.unfinished.absorb(unfinished);
    }
  }

  /** In the order of first call. */
  figures(): RoutineProfile[] {
    return Array.from(this.tallies, ([costed, tally]) => figuresOf(costed, tally));
  }

  /** The figures with the calls behind them, the greatest self time first. */
  rows(): ProfileRow[] {
    return Array.from(this.tallies, ([costed, tally]) => {
      const { minCall, maxCall } = spreadOf(tally);
      return { ...figuresOf(costed, tally), minCall, maxCall };
    }).sort((a, b) => b.self - a.self || b.total - a.total);
  }
}

function spreadOf({ finished, unfinished }: Tally): Spread {
  return finished.count > 0 ? finished : unfinished;
}

function figuresOf({ name, size, location }: Costed, tally: Tally): RoutineProfile {
  const { self, finished, unfinished } = tally;
  const { min, max, sum, count } = spreadOf(tally);
  const figures: RoutineProfile = {
    name,
    calls: finished.count + unfinished.count,
    min,
    max,
    average: Math.round((sum / count) * 100) / 100,
    self,
    total: finished.sum + unfinished.sum,
  };
  if (unfinished.count > 0) figures.unfinished = unfinished.count;
  if (size) figures.size = size;
  if (location) figures.location = location;
  return figures;
}
