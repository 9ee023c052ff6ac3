import {
  selfWorkOf,
  totalWorkOf,
  type CallRef,
  type MeasuredProfile,
  type ProfileRow,
} from '../../shared/profile.ts';
import type { RoutineProfile } from '../../shared/results.ts';

/** A routine or a macro. One object stands for it throughout a run. */
export type Costed = Pick<RoutineProfile, 'name' | 'size' | 'location'>;

/** The costs of a set of calls. */
class Spread {
  count = 0;
  sum = 0;
  min = 0;
  max = 0;
  /** The part of `sum` that was spent waiting. */
  idle = 0;
  minWork = 0;
  maxWork = 0;
  /** The first calls to cost `min` and `max`, and the first to do the least and the most work. */
  minCall: CallRef = { moment: 0 };
  maxCall: CallRef = this.minCall;
  minWorkCall: CallRef = this.minCall;
  maxWorkCall: CallRef = this.minCall;

  add(cycles: number, idle: number, moment: number, test: number | undefined): void {
    const work = cycles - idle;
    this.sum += cycles;
    this.idle += idle;
    const isUsual = cycles >= this.min && cycles <= this.max && work >= this.minWork && work <= this.maxWork;
    if (this.count++ === 0 || !isUsual) this.addExtreme(cycles, work, { test, moment });
  }

  absorb(other: Spread): void {
    if (other.count === 0) return;
    if (this.count === 0 || other.min < this.min) [this.min, this.minCall] = [other.min, other.minCall];
    if (this.count === 0 || other.max > this.max) [this.max, this.maxCall] = [other.max, other.maxCall];
    if (this.count === 0 || other.minWork < this.minWork)
      [this.minWork, this.minWorkCall] = [other.minWork, other.minWorkCall];
    if (this.count === 0 || other.maxWork > this.maxWork)
      [this.maxWork, this.maxWorkCall] = [other.maxWork, other.maxWorkCall];
    this.count += other.count;
    this.idle += other.idle;
    this.sum += other.sum;
  }

  /** This is apart from `add`, which V8 can then inline. */
  private addExtreme(cycles: number, work: number, call: CallRef): void {
    const isFirst = this.count === 1;
    if (isFirst || cycles < this.min) [this.min, this.minCall] = [cycles, call];
    if (isFirst || cycles > this.max) [this.max, this.maxCall] = [cycles, call];
    if (isFirst || work < this.minWork) [this.minWork, this.minWorkCall] = [work, call];
    if (isFirst || work > this.maxWork) [this.maxWork, this.maxWorkCall] = [work, call];
  }
}

export class Tally {
  self = 0;
  selfIdle = 0;
  readonly finished = new Spread();
  readonly unfinished = new Spread();
}

/** The tallies of one test, or of a whole run. */
export class CostTotals {
  private readonly tallies = new Map<Costed, Tally>();

  of(costed: Costed): Tally {
    let tally = this.tallies.get(costed);
    if (!tally) this.tallies.set(costed, (tally = new Tally()));
    return tally;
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

  /** In the order of first call. */
  figures(): RoutineProfile[] {
    return Array.from(this.tallies, ([costed, tally]) => figuresOf(costed, tally));
  }

  /** The figures with the calls behind them, the most work of their own first. */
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
