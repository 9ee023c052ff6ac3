import type { CallRef } from '../../shared/profile.ts';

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
      [this.min, this.minCall] = [other.min, other.minCall];
    if (isFirst || beats(other.max - this.max, other.maxCall, this.maxCall))
      [this.max, this.maxCall] = [other.max, other.maxCall];
    if (isFirst || beats(this.minWork - other.minWork, other.minWorkCall, this.minWorkCall))
      [this.minWork, this.minWorkCall] = [other.minWork, other.minWorkCall];
    if (isFirst || beats(other.maxWork - this.maxWork, other.maxWorkCall, this.maxWorkCall))
      [this.maxWork, this.maxWorkCall] = [other.maxWork, other.maxWorkCall];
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

  /** Absorbs what `drain` wrote at `start`, and returns the index after it. */
  absorbPacked(packed: Float64Array, start: number): number {
    if (packed[start] === 0) return start + 1;
    const other = new Spread();
    let at = start;
    other.count = packed[at++];
    other.sum = packed[at++];
    other.idle = packed[at++];
    other.min = packed[at++];
    other.max = packed[at++];
    other.minWork = packed[at++];
    other.maxWork = packed[at++];
    other.minCall = { moment: packed[at++] };
    other.maxCall = { moment: packed[at++] };
    other.minWorkCall = { moment: packed[at++] };
    other.maxWorkCall = { moment: packed[at++] };
    this.absorb(other);
    return at;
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
