import type { SourceLocation } from './diagnostics.ts';
import type { RoutineProfile, RunSettings, SuiteResult, TestStatus } from './results.ts';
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
  /** Whether it is the run of its suite that was pinned last. */
  baseline: boolean;
  git: GitState | null;
  system: SystemId;
  /** The rest of its settings are in its result. */
  settings: Pick<RunSettings, 'region' | 'grep'>;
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
  /** Bytes of the routines that it called, where it called any. */
  size?: number;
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

/** In the order that comparisons and trends count them. */
export function routineFiguresOf({ routines, macros = [] }: SuiteResult): RoutineFigures[] {
  return [...routines, ...macros].map(({ name, calls, min, average, max, size, location }, index) => ({
    kind: index < routines.length ? 'routine' : 'macro',
    name,
    calls,
    min,
    average,
    max,
    size,
    location,
  }));
}

/** What a comparison needs of a run. */
export interface RunFigures {
  cyclesPerLine: number;
  tests: TestFigures[];
  routines: RoutineFigures[];
}

/** What a trend follows: all tests together, or the test or routine that has this index in a run's figures. */
export type TrendSubject = { kind: 'suite' } | { kind: 'test' | 'routine'; index: number };

export interface TrendPoint {
  run: number;
  time: number;
  label: string | null;
  /** Of a routine, its average call. */
  cycles: number;
  /** A failure cuts a test short, so its cycles are no measure of speed. */
  failed: boolean;
}
