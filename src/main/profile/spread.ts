import type { CallRef } from '../../shared/profile.ts';
import type { CountReader } from './pack-counts.ts';

/** Whether a call takes the place of the holder of a record that it beats by `margin`. A tie goes to the earlier call. */
function beats(margin: number, call: CallRef, holder: CallRef): boolean {
  return margin > 0 || (margin === 0 && call.test === holder.test && call.moment < holder.moment);
}

/** A spread holds the statistics of a set of calls, in cycles. */
export class Spread {
  count = 0;
  sum = 0;
  min = 0;
  max = 0;
  /** This is the part of `sum` that was spent waiting. */
  idle = 0;
  minWork = 0;
  maxWork = 0;
  /** These are the first calls to cost `min` and `max`, and the first to do the least and the most work. */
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

  /** Adds a call of a run of frames that may have begun before some of those that are here already. */
  addOutOfOrder(cycles: number, idle: number, moment: number): void {
    const single = new Spread();
    single.add(cycles, idle, moment, undefined);
    this.absorb(single);
  }

  absorb(other: Spread): void {
    if (other.count === 0) return;
    const isFirst = this.count === 0;
    if (isFirst || beats(this.min - other.min, other.minCall, this.minCall))
      [this.min, this.minCall] = [other.min, { ...other.minCall }];
    if (isFirst || beats(other.max - this.max, other.maxCall, this.maxCall))
      [this.max, this.maxCall] = [other.max, { ...other.maxCall }];
    if (isFirst || beats(this.minWork - other.minWork, other.minWorkCall, this.minWorkCall))
      [this.minWork, this.minWorkCall] = [other.minWork, { ...other.minWorkCall }];
    if (isFirst || beats(other.maxWork - this.maxWork, other.maxWorkCall, this.maxWorkCall))
      [this.maxWork, this.maxWorkCall] = [other.maxWork, { ...other.maxWorkCall }];
    this.count += other.count;
    this.idle += other.idle;
    this.sum += other.sum;
  }

  /** Appends the statistics to `numbers`, and empties the spread. The calls' tests are not kept. */
  drain(numbers: number[]): void {
    numbers.push(this.count);
    if (this.count === 0) return;
    numbers.push(this.sum, this.idle, this.min, this.max, this.minWork, this.maxWork);
    numbers.push(this.minCall.moment, this.maxCall.moment, this.minWorkCall.moment, this.maxWorkCall.moment);
    this.count = this.sum = this.idle = 0;
  }

  /** Absorbs what `drain` wrote. */
  absorbPacked(reader: CountReader): void {
    const other = UNPACKED;
    other.count = reader.next();
    if (other.count === 0) return;
    other.sum = reader.next();
    other.idle = reader.next();
    other.min = reader.next();
    other.max = reader.next();
    other.minWork = reader.next();
    other.maxWork = reader.next();
    other.minCall.moment = reader.next();
    other.maxCall.moment = reader.next();
    other.minWorkCall.moment = reader.next();
    other.maxWorkCall.moment = reader.next();
    this.absorb(other);
  }

  /** This is kept apart from `add`, so that V8 can inline that. */
  private addExtreme(cycles: number, work: number, call: CallRef): void {
    const isFirst = this.count === 1;
    if (isFirst || cycles < this.min) [this.min, this.minCall] = [cycles, call];
    if (isFirst || cycles > this.max) [this.max, this.maxCall] = [cycles, call];
    if (isFirst || work < this.minWork) [this.minWork, this.minWorkCall] = [work, call];
    if (isFirst || work > this.maxWork) [this.maxWork, this.maxWorkCall] = [work, call];
  }
}

/** A long range unpacks over 100,000 spreads. They all pass through this one, whose calls `absorb` copies. */
const UNPACKED = Object.assign(new Spread(), {
  minCall: { moment: 0 },
  maxCall: { moment: 0 },
  minWorkCall: { moment: 0 },
  maxWorkCall: { moment: 0 },
});
