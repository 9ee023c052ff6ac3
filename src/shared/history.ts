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

export function testLabel({ describe, name }: Pick<TestFigures, 'describe' | 'name'>): string {
  return describe ? `${describe} › ${name}` : name;
}

/** `run 12 (unrolled)`. */
export function runName({ id, label }: Pick<RunSummary, 'id' | 'label'>): string {
  return label === null ? `run ${id}` : `run ${id} (${label})`;
}

/** The settings that set a run apart from the usual. */
export function runRemarks({ settings: { region, grep } }: RunSummary): string[] {
  return [...(region === 'ntsc' ? [] : [region.toUpperCase()]), ...(grep ? [`only "${grep}"`] : [])];
}

/** `3f2a9c1`, with a star if the working tree had changes. */
export function shortCommit(git: GitState | null): string {
  return git ? git.commit.slice(0, 7) + (git.dirty ? '*' : '') : '';
}

/** `2026-03-14 09:05`, in local time. */
export function runTime(time: number): string {
  const local = new Date(time - new Date(time).getTimezoneOffset() * 60_000);
  return local.toISOString().slice(0, 16).replace('T', ' ');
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
