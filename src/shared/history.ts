import type { SourceLocation } from './diagnostics.ts';
import type { RoutineProfile, RunSettings, TestStatus } from './results.ts';
import type { SystemId } from './systems.ts';

export interface GitState {
  commit: string;
  /** Whether a tracked file differed from the commit. */
  dirty: boolean;
}

/** A run as the history lists it. */
export interface RunSummary {
  /** Counts up across all suites, and is never used twice. */
  id: number;
  /** Absolute. */
  suite: string;
  /** Milliseconds since 1970. */
  time: number;
  label: string | null;
  pinned: boolean;
  git: GitState | null;
  system: SystemId;
  settings: RunSettings;
  passed: number;
  failed: number;
  skipped: number;
  /** Of all its tests. */
  cycles: number;
}

export interface TestFigures {
  describe: string;
  name: string;
  status: TestStatus;
  cycles: number;
  /** A checksum of the test's source, which tells tests of the same name apart. */
  fingerprint?: number;
  location?: SourceLocation;
}

export interface RoutineFigures extends Pick<
  RoutineProfile,
  'name' | 'calls' | 'min' | 'max' | 'average' | 'size' | 'location'
> {
  kind: 'routine' | 'macro';
}

/** What a comparison needs of a run. */
export interface RunFigures {
  cyclesPerLine: number;
  tests: TestFigures[];
  routines: RoutineFigures[];
}

const STORED_PREFIX = 'stored:';

/** The run key under which the service finds a run of the history. */
export function storedRunKey(id: number): string {
  return STORED_PREFIX + id;
}

/** Null for the key of a live run. */
export function storedRunId(key: string): number | null {
  return key.startsWith(STORED_PREFIX) ? Number(key.slice(STORED_PREFIX.length)) : null;
}
