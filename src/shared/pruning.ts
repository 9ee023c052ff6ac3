import type { RunSummary } from './history.ts';

/** Unpinned runs go unless they are among the last `keep` of their suite or younger than `days`. */
export interface PruneRule {
  keep?: number;
  days?: number;
}

const DAY_MILLISECONDS = 86_400_000;

/** `runs` are newest first. */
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
