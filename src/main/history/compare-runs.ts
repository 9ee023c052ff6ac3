/** Stored runs as a comparison takes them. One that was stored without idle figures gets them from a replay. */
import type { Comparison } from '../../shared/comparison.ts';
import { UserError } from '../../shared/diagnostics.ts';
import {
  hasIdleFigures,
  routineFiguresOf,
  type RoutineFigures,
  type RunFigures,
  type TestFigures,
} from '../../shared/history.ts';
import type { Recording } from '../../shared/recording.ts';
import type { SuiteResult } from '../../shared/results.ts';
import type { Program } from '../program/program.ts';
import { compare, underIdleLabels, type Comparable } from './compare.ts';
import { gameFiguresOf } from './game-figures.ts';
import type { History } from './history.ts';
import { routineTitle, testTitle } from './points.ts';

/** Runs a stored Program again with its recording. The history itself cannot run anything. */
export type RunRecording = (program: Program, recording: Recording) => SuiteResult;

const testOutcome = (test: TestFigures): string => `${testTitle(test)} ${test.status} ${test.cycles}`;
const routineOutcome = (routine: RoutineFigures): string =>
  [routineTitle(routine), routine.calls, routine.min, routine.average, routine.max].join(' ');

/** A later runner may judge an old Program differently, so a figure is taken only where the stored ones came back. */
function withIdleFigures(figures: RunFigures, replayed: SuiteResult): RunFigures {
  const routines = new Map(routineFiguresOf(replayed).map((routine) => [routineOutcome(routine), routine]));
  return {
    ...figures,
    tests: figures.tests.map((test, index) => {
      const again = replayed.tests.at(index);
      return again && testOutcome(again) === testOutcome(test)
        ? { ...test, idleCycles: again.idleCycles }
        : test;
    }),
    routines: figures.routines.map((routine) => ({
      ...routine,
      work: routines.get(routineOutcome(routine))?.work,
    })),
  };
}

/**
 * A game's figures are all taken from the replay, since the profiler that stored them may have divided the time among
 * the routines in another way. Trends and diffs know a routine by its stored index, so those keep their places.
 */
function withGameFigures(figures: RunFigures, replayed: SuiteResult, recording: Recording): RunFigures {
  const unplaced = Map.groupBy(routineFiguresOf(replayed), routineTitle);
  const placed = figures.routines.map(
    (stored) => unplaced.get(routineTitle(stored))?.shift() ?? { ...stored, isStale: true as const },
  );
  const routines = [...placed, ...[...unplaced.values()].flat()];
  return { ...figures, routines, game: gameFiguresOf(replayed, recording) };
}

function figuresToCompare(
  history: History,
  id: number,
  replay: RunRecording,
  idleLabels?: string[],
): RunFigures {
  const stored = history.figures(id);
  const figures = idleLabels ? underIdleLabels(stored, idleLabels) : stored;
  if (hasIdleFigures(figures)) return figures;
  try {
    const { program, recording } = history.loadRun(id);
    const settings = { ...recording.settings, idle: figures.idleLabels };
    const replayed = replay(program, { ...recording, settings });
    if (!figures.game) return withIdleFigures(figures, replayed);
    return withGameFigures(figures, replayed, recording);
  } catch (error) {
    // The stored figures are still worth comparing, and the comparison notes what they lack.
    if (error instanceof UserError) return figures;
    throw error;
  }
}

/** Given `idleLabels`, it measures work with those loops as idle, in place of the ones that the run named. */
export function comparableRun(
  history: History,
  id: number,
  replay: RunRecording,
  idleLabels?: string[],
): Comparable {
  return { ...figuresToCompare(history, id, replay, idleLabels), settings: history.summary(id).settings };
}

/** Compares two runs, and returns the figures that were compared too. */
export function compareWithFigures(
  history: History,
  beforeId: number,
  afterId: number,
  replay: RunRecording,
): { before: Comparable; after: Comparable; comparison: Comparison } {
  const after = comparableRun(history, afterId, replay);
  const before = comparableRun(history, beforeId, replay, after.idleLabels ?? []);
  const comparison = compare(before, after);
  if (history.summary(beforeId).suite !== history.summary(afterId).suite)
    comparison.notes.unshift('The runs are of different suites.');
  return { before, after, comparison };
}

export function compareRuns(
  history: History,
  before: number,
  after: number,
  replay: RunRecording,
): Comparison {
  return compareWithFigures(history, before, after, replay).comparison;
}
