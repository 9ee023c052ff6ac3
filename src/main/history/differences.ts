/** What can be said of two costs, either of which may have been stored without idle figures. */
import type { Differences } from '../../shared/comparison.ts';
import { hundredths } from '../../shared/format.ts';
import { idleOf, type Cost } from '../../shared/history.ts';

export function difference(
  before: number | null | undefined,
  after: number | null | undefined,
): number | null {
  return typeof before === 'number' && typeof after === 'number' ? hundredths(after - before) : null;
}

/** Whether both sides' work is known, or the later side does not wait, so that its cycles are all work. */
export function isWorkComparable(before: Cost, after: Cost): boolean {
  return after.work !== null && (before.work !== null || after.work === after.cycles);
}

/**
 * Where the earlier work is unknown, it was at most the earlier cycles, which gives a lower bound. For code that
 * waits, a bound below zero is mostly the wait itself, and would show as a saving that nobody made.
 */
export function workDifference(before: Cost, after: Cost): number | null {
  const change = difference(before.work ?? before.cycles, after.work);
  return change !== null && (change > 0 || isWorkComparable(before, after)) ? change : null;
}

/** `costs` is null where there are not two costs to compare. */
export function costDifferences(
  costs: [before: Cost, after: Cost] | null,
  cyclesPerLine: number,
): Omit<Differences, 'size'> {
  const inScanlines = (cycles: number | null): number | null =>
    cycles === null ? null : hundredths(cycles / cyclesPerLine);
  const cycles = costs && difference(costs[0].cycles, costs[1].cycles);
  const work = costs && workDifference(...costs);
  return {
    cycles,
    scanlines: inScanlines(cycles),
    work,
    workScanlines: inScanlines(work),
    workIsLowerBound: work !== null && costs?.[0].work === null,
    idleCycles: costs && difference(idleOf(costs[0]), idleOf(costs[1])),
  };
}
