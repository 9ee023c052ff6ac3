import { hundredths } from '../../shared/format.ts';
import type { RoutineProfile } from '../../shared/results.ts';

const finishedCalls = ({ calls, unfinished = 0 }: RoutineProfile): number => calls - unfinished;

function merge(rows: RoutineProfile[]): RoutineProfile {
  const sum = (of: (row: RoutineProfile) => number | undefined, among = rows): number =>
    among.reduce((total, row) => total + (of(row) ?? 0), 0);
  // Unfinished calls make the spread only where no call finished.
  const finished = rows.filter((row) => finishedCalls(row) > 0);
  const measured = finished.length > 0 ? finished : rows;
  const weightOf = (row: RoutineProfile): number => finishedCalls(row) || row.calls;
  const spreadOf = (
    of: (row: RoutineProfile) => NonNullable<RoutineProfile['work']>,
  ): ReturnType<typeof of> => ({
    min: Math.min(...measured.map((row) => of(row).min)),
    max: Math.max(...measured.map((row) => of(row).max)),
    average: hundredths(sum((row) => of(row).average * weightOf(row), measured) / sum(weightOf, measured)),
  });
  const unfinished = sum((row) => row.unfinished);
  return {
    ...rows[0],
    ...spreadOf((row) => row),
    calls: sum((row) => row.calls),
    self: sum((row) => row.self),
    total: sum((row) => row.total),
    idle: sum((row) => row.idle),
    selfIdle: sum((row) => row.selfIdle),
    work: spreadOf((row) => row.work ?? row),
    ...(unfinished > 0 && { unfinished }),
  };
}

/** Adds up the figures of routines, or of macros, that have the same name. */
export function mergeFigures(rows: readonly RoutineProfile[]): RoutineProfile[] {
  const groups = Map.groupBy(rows, ({ name }) => name);
  return Array.from(groups.values(), (group) => (group.length === 1 ? group[0] : merge(group)));
}
