import type { GameFigures } from '../../shared/game-figures.ts';
import { idleOf, type RunSummary } from '../../shared/history.ts';
import type { Region, SystemId } from '../../shared/systems.ts';

export interface RunRow {
  id: number;
  suite: string;
  time: number;
  label: string | null;
  pin_order: number | null;
  git_commit: string | null;
  git_dirty: number | null;
  system: SystemId;
  region: Region;
  grep: string | null;
  passed: number;
  failed: number;
  skipped: number;
  cycles: number;
  work: number | null;
  game: string | null;
  program: number;
  result: number;
  figures: number;
}

/** This query gives `SelectedRow`s. A suite's baseline is the run that was pinned last. */
export const SELECT_RUNS = `
  SELECT *, pin_order = (SELECT max(pin_order) FROM runs AS pinned
    WHERE pinned.suite = runs.suite AND pinned.pin_order IS NOT NULL) AS is_baseline
  FROM runs`;

export type SelectedRow = RunRow & { is_baseline: number | null };

export function summaryOf(row: SelectedRow, game: GameFigures | undefined): RunSummary {
  const { id, suite, time, label, system, region, grep, passed, failed, skipped, cycles, work } = row;
  return {
    id,
    suite,
    time,
    label,
    pinned: row.pin_order !== null,
    baseline: row.is_baseline === 1,
    git: row.git_commit === null ? null : { commit: row.git_commit, dirty: row.git_dirty === 1 },
    system,
    settings: grep === null ? { region } : { region, grep },
    passed,
    failed,
    skipped,
    cycles,
    work,
    idleCycles: idleOf(row),
    ...(game && { game }),
  };
}
