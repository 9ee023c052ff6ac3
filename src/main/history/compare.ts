import { isDeepStrictEqual } from 'node:util';
import type { Comparison, RoutineChange, TestChange } from '../../shared/comparison.ts';
import { hasIdleFigures, type RunFigures, type RunSummary } from '../../shared/history.ts';
import { compareGames, unlikenessNote, unlikenessOf } from './compare-games.ts';
import { compareRoutines } from './compare-routines.ts';
import { compareTests } from './compare-tests.ts';

/** One side of a comparison comes from a stored run, or from a suite of a baseline file. */
export interface Comparable extends RunFigures {
  settings: RunSummary['settings'];
}

const ORDER: TestChange['change'][] = ['newlyFailing', 'fixed', 'changed', 'added', 'removed'];

function largestFirst(a: TestChange | RoutineChange, b: TestChange | RoutineChange): number {
  return (
    ORDER.indexOf(a.change) - ORDER.indexOf(b.change) ||
    Math.abs(b.work ?? 0) - Math.abs(a.work ?? 0) ||
    Math.abs(b.size ?? 0) - Math.abs(a.size ?? 0)
  );
}

function notesOn(before: Comparable, after: Comparable): string[] {
  const [from, to] = [before.settings.region, after.settings.region].map((region) => region.toUpperCase());
  const notes = from === to ? [] : [`The region changed from ${from} to ${to}.`];
  if (before.settings.grep !== after.settings.grep)
    notes.push(
      'The runs were filtered differently. Skipped tests are not compared, nor do their calls count.',
    );
  if (!hasIdleFigures(after))
    notes.push('The later run was stored without idle figures, so not all of its work can be compared.');
  else if (!hasIdleFigures(before))
    notes.push(
      'The earlier figures do not tell work from waiting. A saving may be a wait that was removed, ' +
        'and code that waits is shown as slower only if its work now exceeds all its cycles then.',
    );
  return notes;
}

/** Work that was measured with other loops named as idle is another quantity, so only the cycles are kept. */
export function underIdleLabels<Figures extends RunFigures>(
  figures: Figures,
  idleLabels: string[] = [],
): Figures {
  if (isDeepStrictEqual(figures.idleLabels ?? [], idleLabels)) return figures;
  return {
    ...figures,
    idleLabels,
    tests: figures.tests.map((test) => ({ ...test, idleCycles: undefined })),
    routines: figures.routines.map((routine) => ({ ...routine, work: undefined })),
    ...(figures.game && { game: { ...figures.game, load: null } }),
  };
}

/** A baseline that an earlier Zester saved from a run of frames has only routines, and does not say what was played. */
function isUndescribedGame({ game, tests, routines }: Comparable): boolean {
  return !game && tests.length === 0 && routines.length > 0;
}

/** Adds the frames' figures to a comparison, and takes out the changes that may come only from what was played. */
function withGame(comparison: Comparison, before: Comparable, after: Comparable): Comparison {
  const isUndescribed = isUndescribedGame(before) && after.game !== undefined;
  const game = compareGames(
    before,
    after,
    isUndescribed ? [] : unlikenessOf(before, after),
    after.cyclesPerLine,
  );
  const note = unlikenessNote(game);
  if (note) return { ...comparison, game, routines: [], notes: [note] };
  if (!isUndescribed) return { ...comparison, game };
  // A call that outlasts a frame, such as that of a main loop, may be as long as the run.
  const isWithinFrame = (side: RoutineChange['before']): boolean =>
    side !== null && side.max <= after.game!.cyclesPerFrame;
  return {
    ...comparison,
    game,
    routines: comparison.routines.filter((routine) => [routine.before, routine.after].every(isWithinFrame)),
    notes: [
      'The earlier figures have no frames, and do not say how long their run was.',
      ...comparison.notes,
    ],
  };
}

export function compare(earlier: Comparable, after: Comparable): Comparison {
  const before = underIdleLabels(earlier, after.idleLabels);
  const { tests, ...totals } = compareTests(before.tests, after.tests, after.cyclesPerLine);
  const comparison = {
    tests: tests.sort(largestFirst),
    routines: compareRoutines(before.routines, after.routines, after.cyclesPerLine).sort(largestFirst),
    ...totals,
    notes: [
      ...(before === earlier ? [] : ['The "idle" list of zester.json changed.']),
      ...notesOn(before, after),
    ],
  };
  return before.game || after.game ? withGame(comparison, before, after) : comparison;
}
