import type { SourceLocation } from './diagnostics.ts';
import { hundredths } from './format.ts';
import type { GameFigures } from './game-figures.ts';
import {
  workOf,
  type RoutineProfile,
  type RunSettings,
  type SuiteResult,
  type TestStatus,
} from './results.ts';
import type { SystemId } from './systems.ts';

export interface GitState {
  commit: string;
  /** Whether a tracked file differed from the commit. */
  dirty: boolean;
}

/** A run as the history lists it. */
export interface RunSummary {
  /** Ids count up across all suites, and none is used twice. */
  id: number;
  /** The suite's path is absolute. */
  suite: string;
  /** The time is in milliseconds since 1970. */
  time: number;
  label: string | null;
  pinned: boolean;
  /** Whether it is the run of its suite that was pinned last. */
  baseline: boolean;
  git: GitState | null;
  system: SystemId;
  /** The run's other settings are stored in its result. */
  settings: Pick<RunSettings, 'region' | 'grep'>;
  passed: number;
  failed: number;
  skipped: number;
  /** The cycles of all its tests, waiting included. */
  cycles: number;
  /** `cycles` split into work and waiting. Both are null for a run that was stored without idle figures. */
  work: number | null;
  idleCycles: number | null;
  /** Only a run of frames has this. It has no tests, so its counts and cycles above are 0. */
  game?: GameFigures;
}

export interface TestFigures {
  describe: string;
  name: string;
  status: TestStatus;
  /** The test failed because it was to run and did not. */
  unreached?: true;
  /** The test is marked with `it.only`. */
  only?: true;
  cycles: number;
  /** The part of `cycles` that was spent waiting. It is absent in a run or baseline stored without it. */
  idleCycles?: number;
  /** The size is the bytes of the routines that the test called. It is absent if the test called none. */
  size?: number;
  /** A checksum of the test's source, which tells tests of the same name apart. */
  fingerprint?: number;
  location?: SourceLocation;
}

export interface RoutineFigures extends Pick<
  RoutineProfile,
  'name' | 'calls' | 'min' | 'max' | 'average' | 'work' | 'size' | 'location'
> {
  kind: 'routine' | 'macro';
  /** An old run of a game has this row, and its replay does not. It only keeps the later rows at their indexes. */
  isStale?: true;
}

/** Lists the routines and then the macros. Comparisons and trends refer to them by their index in this list. */
export function routineFiguresOf({ routines, macros = [] }: SuiteResult): RoutineFigures[] {
  return [...routines, ...macros].map(({ name, calls, min, average, max, work, size, location }, index) => ({
    kind: index < routines.length ? 'routine' : 'macro',
    name,
    calls,
    min,
    average,
    max,
    work,
    size,
    location,
  }));
}

/** The cycles of a test, or of a routine's call, and the part of them that was work, if that is known. */
export interface Cost {
  cycles: number;
  work: number | null;
}

/** A routine's cost is that of its average call. */
export function costOf(figures: TestFigures | RoutineFigures): Cost {
  if ('average' in figures) return { cycles: figures.average, work: figures.work?.average ?? null };
  const isKnown = figures.idleCycles !== undefined || figures.cycles === 0;
  return { cycles: figures.cycles, work: isKnown ? workOf(figures) : null };
}

export function idleOf({ cycles, work }: Cost): number | null {
  return work === null ? null : hundredths(cycles - work);
}

/** These are the parts of a run that a comparison needs. They are stored apart, so that it unpacks no Program. */
export interface RunFigures {
  cyclesPerLine: number;
  /** The loops that zester.json named as idle, in sorted order. They decide what counts as work. */
  idleLabels?: string[];
  tests: TestFigures[];
  routines: RoutineFigures[];
  /** Only a run of frames has this. */
  game?: GameFigures;
}

/** Whether the work of everything that a comparison measures is known. */
export function hasIdleFigures({ tests, routines, game }: RunFigures): boolean {
  if (game?.load === null) return false;
  const measured = [
    ...tests.filter(({ status }) => status === 'passed'),
    ...routines.filter(({ isStale }) => !isStale),
  ];
  return measured.every((figures) => costOf(figures).work !== null);
}

/** A trend follows all tests together or a game's work per frame, or else the test or routine that has this index in a run's figures. */
export type TrendSubject = { kind: 'suite' } | { kind: 'test' | 'routine'; index: number };

export interface TrendPoint {
  run: number;
  time: number;
  label: string | null;
  /** For a routine, these are the cycles of its average call, and for a game those of a frame. */
  cycles: number;
  /** `cycles` split into work and waiting. Both are null for a run that was stored without idle figures. */
  work: number | null;
  idleCycles: number | null;
  /** A failure cuts a test short, so its cycles are no measure of speed. */
  failed: boolean;
}
