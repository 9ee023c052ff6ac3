import type { RoutineChange, Side } from '../../shared/comparison.ts';
import { costOf, type Cost, type RoutineFigures } from '../../shared/history.ts';
import { costDifferences, difference, workDifference } from './differences.ts';
import { pairSides, type MatchKey } from './pairing.ts';
import { routineTitle } from './points.ts';

const ROUTINE_MATCH_KEYS: MatchKey<RoutineFigures>[] = [
  ({ location }) => location?.file,
  ({ work }) => work?.average,
  ({ average }) => average,
];

/** The difference in the work of the fastest or the slowest call. */
function extremeDifference(
  before: RoutineFigures,
  after: RoutineFigures,
  call: 'min' | 'max',
): number | null {
  const cost = (routine: RoutineFigures): Cost => ({
    cycles: routine[call],
    work: routine.work?.[call] ?? null,
  });
  return workDifference(cost(before), cost(after));
}

function routineChange(
  before: Side<RoutineFigures> | null,
  after: Side<RoutineFigures> | null,
  cyclesPerLine: number,
): RoutineChange[] {
  if (before?.isStale || after?.isStale) {
    const [earlier, later] = [before, after].map((side) => (side?.isStale ? null : side));
    return earlier || later ? routineChange(earlier, later, cyclesPerLine) : [];
  }
  const differences = costDifferences(before && after && [costOf(before), costOf(after)], cyclesPerLine);
  const maxWork = before && after && extremeDifference(before, after, 'max');
  const size = difference(before?.size, after?.size);
  if (before && after && !differences.work && !maxWork && !size && !extremeDifference(before, after, 'min'))
    return [];
  const { name, kind } = (after ?? before)!;
  const change = !before ? 'added' : !after ? 'removed' : 'changed';
  const maxCycles = difference(before?.max, after?.max);
  return [{ name, kind, change, ...differences, maxCycles, maxWork, size, before, after }];
}

export function compareRoutines(
  earlier: RoutineFigures[],
  later: RoutineFigures[],
  cyclesPerLine: number,
): RoutineChange[] {
  return pairSides(earlier, later, routineTitle, ROUTINE_MATCH_KEYS).flatMap(([before, after]) =>
    routineChange(before, after, cyclesPerLine),
  );
}
