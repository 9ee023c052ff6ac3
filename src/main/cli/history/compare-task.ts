import type { RunSummary } from '../../../shared/history.ts';
import type { History } from '../../history/history.ts';
import type { Threshold } from '../../history/regressions.ts';
import type { Terminal } from '../terminal.ts';

export interface CompareFlags {
  db?: string;
  json?: boolean;
  suite?: string;
  diff?: boolean;
  failOnRegression?: boolean;
  allowMissing?: boolean;
  threshold?: Threshold;
  baseline?: string;
  saveBaseline?: string;
}

/** What one `zester compare` was asked to do. */
export interface CompareTask {
  history: History;
  /** The runs that `--suite` leaves in scope, newest first. There is at least one. */
  runs: RunSummary[];
  /** The names of runs that were given as arguments. */
  names: string[];
  flags: CompareFlags;
  terminal: Terminal;
}

/** The argument that names the later run, which is the only run where a baseline file is read or written. */
export function laterRunName({ names, flags }: CompareTask): string | undefined {
  return names.at((flags.baseline ?? flags.saveBaseline) === undefined ? 1 : 0);
}
