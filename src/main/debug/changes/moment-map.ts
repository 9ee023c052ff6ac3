import type { Both, MatchedMoments, Side } from '../../../shared/changes.ts';
import type { Moment } from '../../../shared/debug.ts';
import type { Step } from './runs/step-stream.ts';

/** Keeps the steps that two runs shared, to find the moment of one that matches a moment of the other. */
export class MomentMap {
  private readonly origin: Both<Moment>;
  private readonly starts: Both<Moment[]> = { passed: [], failed: [] };
  private readonly ends: Both<Moment[]> = { passed: [], failed: [] };

  /** `origin` is where each run starts. */
  constructor(origin: Both<Moment>) {
    this.origin = origin;
  }

  add({ passed, failed }: Both<Step>): void {
    this.starts.passed.push(passed.moment);
    this.starts.failed.push(failed.moment);
    this.ends.passed.push(passed.moment + passed.cycles);
    this.ends.failed.push(failed.moment + failed.cycles);
  }

  match(side: Side, moment: Moment): MatchedMoments {
    const other = side === 'passed' ? 'failed' : 'passed';
    const starts = this.starts[side];
    // The steps of interrupt handlers may be out of order, so there is no halving the search.
    let latest = -1;
    for (let index = 0; index < starts.length; index++)
      if (starts[index] <= moment && (latest < 0 || starts[index] > starts[latest])) latest = index;
    if (latest < 0) return { ...this.origin, [side]: moment, isShared: false };
    const isShared = moment < this.ends[side][latest];
    const matching = (isShared ? this.starts : this.ends)[other][latest];
    return { passed: matching, failed: matching, [side]: moment, isShared };
  }
}
