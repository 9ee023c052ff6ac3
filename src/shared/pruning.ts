import type { RunSummary } from './history.ts';

/** An unpinned run is deleted unless it is among the last `keep` runs of its suite or is younger than `days`. */
export interface PruneRule {
  keep?: number;
  days?: number;
}

const DAY_MILLISECONDS = 86_400_000;

/** Returns the runs that the rule deletes. `runs` must be sorted newest first. */
export function runsToPrune(
  runs: readonly RunSummary[],
  { keep = 0, days }: PruneRule,
  now: number,
): RunSummary[] {
  const newerRuns = new Map<string, number>();
  return runs.filter(({ suite, time, pinned }) => {
    const newer = newerRuns.get(suite) ?? 0;
    newerRuns.set(suite, newer + 1);
    const isYoung = days !== undefined && now - time < days * DAY_MILLISECONDS;
    return !pinned && newer >= keep && !isYoung;
  });
}
