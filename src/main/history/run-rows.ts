import type { RunSummary } from '../../shared/history.ts';
import type { RunSettings } from '../../shared/results.ts';
import type { SystemId } from '../../shared/systems.ts';

export interface RunRow {
  id: number;
  suite: string;
  time: number;
  label: string | null;
  pin_order: number | null;
  git_commit: string | null;
  git_dirty: number | null;
  system: SystemId;
  settings: string;
  passed: number;
  failed: number;
  skipped: number;
  cycles: number;
  program: number;
  result: number;
  figures: number;
}

export function summaryOf(row: RunRow): RunSummary {
  const { id, suite, time, label, system, passed, failed, skipped, cycles } = row;
  return {
    id,
    suite,
    time,
    label,
    pinned: row.pin_order !== null,
    git: row.git_commit === null ? null : { commit: row.git_commit, dirty: row.git_dirty === 1 },
    system,
    settings: JSON.parse(row.settings) as RunSettings,
    passed,
    failed,
    skipped,
    cycles,
  };
}
