import type { TimeSplit } from '../../shared/profile.ts';

export const NO_TIME: TimeSplit = { routines: 0, topLevel: 0, library: 0, interrupts: 0 };

function combine(a: TimeSplit, b: TimeSplit, sign: number): TimeSplit {
  return {
    routines: a.routines + sign * b.routines,
    topLevel: a.topLevel + sign * b.topLevel,
    library: a.library + sign * b.library,
    interrupts: a.interrupts + sign * b.interrupts,
  };
}

export function splitDifference(after: TimeSplit, before: TimeSplit): TimeSplit {
  return combine(after, before, -1);
}

export function splitSum(splits: readonly TimeSplit[]): TimeSplit {
  return splits.reduce((sum, split) => combine(sum, split, 1), NO_TIME);
}
