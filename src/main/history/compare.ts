import type { Comparison, RoutineChange, Side, TestChange } from '../../shared/comparison.ts';
import { hundredths } from '../../shared/format.ts';
import type { RoutineFigures, RunFigures, RunSummary, TestFigures } from '../../shared/history.ts';
import type { History } from './history.ts';
import { pairUp, TEST_CLUES, type Clue } from './pairing.ts';
import { routineTitle, testTitle } from './points.ts';

/** A stored run, or a suite of a baseline file. */
export interface Comparable extends RunFigures {
  settings: RunSummary['settings'];
}

type Sides<Figures> = [before: Side<Figures> | null, after: Side<Figures> | null];

const ROUTINE_CLUES: Clue<RoutineFigures>[] = [({ location }) => location?.file, ({ average }) => average];
const ORDER: TestChange['change'][] = ['newlyFailing', 'fixed', 'changed', 'added', 'removed'];

function sidesOf<Figures extends object>(
  before: Figures[],
  after: Figures[],
  titleOf: (item: Figures) => string,
  clues: readonly Clue<Figures>[],
): Sides<Figures>[] {
  const side = (list: Figures[], index: number | null): Side<Figures> | null =>
    index === null ? null : { ...list[index], index };
  return pairUp(before, after, titleOf, clues).map(([from, to]) => [side(before, from), side(after, to)]);
}

function difference(before: number | undefined, after: number | undefined): number | null {
  return before === undefined || after === undefined ? null : hundredths(after - before);
}

function inScanlines(cycles: number | null, cyclesPerLine: number): number | null {
  return cycles === null ? null : hundredths(cycles / cyclesPerLine);
}

function passedBothTimes([before, after]: Sides<TestFigures>): boolean {
  return before?.status === 'passed' && after?.status === 'passed';
}

function changeOfVerdict([before, after]: Sides<TestFigures>): TestChange['change'] | null {
  if (after?.status === 'failed' && before?.status !== 'failed') return 'newlyFailing';
  if (!before || !after) return after ? 'added' : 'removed';
  return before.status === 'failed' && after.status === 'passed' ? 'fixed' : null;
}

function testChange(sides: Sides<TestFigures>, cyclesPerLine: number): TestChange[] {
  const [before, after] = sides;
  const measured = passedBothTimes(sides);
  const cycles = measured ? difference(before?.cycles, after?.cycles) : null;
  const size = measured ? difference(before?.size, after?.size) : null;
  const change = changeOfVerdict(sides) ?? (cycles || size ? 'changed' : null);
  if (!change) return [];
  const { describe, name } = (after ?? before)!;
  return [
    { describe, name, change, cycles, scanlines: inScanlines(cycles, cyclesPerLine), size, before, after },
  ];
}

function routineChange([before, after]: Sides<RoutineFigures>, cyclesPerLine: number): RoutineChange[] {
  const cycles = difference(before?.average, after?.average);
  const maxCycles = difference(before?.max, after?.max);
  const size = difference(before?.size, after?.size);
  if (before && after && !cycles && !maxCycles && !size && before.min === after.min) return [];
  const { name, kind } = (after ?? before)!;
  const change = !before ? 'added' : !after ? 'removed' : 'changed';
  const scanlines = inScanlines(cycles, cyclesPerLine);
  return [{ name, kind, change, cycles, maxCycles, scanlines, size, before, after }];
}

function largestFirst(a: TestChange | RoutineChange, b: TestChange | RoutineChange): number {
  return (
    ORDER.indexOf(a.change) - ORDER.indexOf(b.change) ||
    Math.abs(b.cycles ?? 0) - Math.abs(a.cycles ?? 0) ||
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
  return notes;
}

export function compare(before: Comparable, after: Comparable): Comparison {
  const { cyclesPerLine } = after;
  const tests = sidesOf(before.tests, after.tests, testTitle, TEST_CLUES);
  const routines = sidesOf(before.routines, after.routines, routineTitle, ROUTINE_CLUES);
  const measured = tests.filter(passedBothTimes);
  const [from, to] = [0, 1].map((side) => measured.reduce((sum, sides) => sum + sides[side]!.cycles, 0));
  return {
    tests: tests.flatMap((sides) => testChange(sides, cyclesPerLine)).sort(largestFirst),
    routines: routines.flatMap((sides) => routineChange(sides, cyclesPerLine)).sort(largestFirst),
    total: {
      tests: measured.length,
      before: from,
      after: to,
      scanlines: hundredths((to - from) / cyclesPerLine),
    },
    notes: notesOn(before, after),
  };
}

export function comparableRun(history: History, id: number): Comparable {
  return { ...history.figures(id), settings: history.summary(id).settings };
}

export function compareRuns(history: History, before: number, after: number): Comparison {
  const comparison = compare(comparableRun(history, before), comparableRun(history, after));
  if (history.summary(before).suite !== history.summary(after).suite)
    comparison.notes.unshift('The runs are of different suites.');
  return comparison;
}
