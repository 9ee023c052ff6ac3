import type { SourceLocation } from '../../../../src/shared/diagnostics.ts';
import { counted, grouped } from '../../../../src/shared/format.ts';
import type { RoutineProfile } from '../../../../src/shared/results.ts';
import type { ReportedTest } from '../zester/reports.ts';

/** These are the cycles of the fastest call and the slowest, with waiting left out. */
interface Work {
  min: number;
  max: number;
}

export interface RoutineCost {
  name: string;
  location: SourceLocation;
  text: string;
}

const workOf = (routine: RoutineProfile): Work => routine.work ?? routine;
const signed = (change: number): string => `${change > 0 ? '+' : '−'}${grouped(Math.abs(change))}`;

function extremes(works: Work[]): Work {
  return { min: Math.min(...works.map(({ min }) => min)), max: Math.max(...works.map(({ max }) => max)) };
}

function changeText(pairs: { before: Work; after: Work }[]): string[] {
  if (pairs.length === 0) return [];
  const before = extremes(pairs.map((pair) => pair.before));
  const after = extremes(pairs.map((pair) => pair.after));
  const [fastest, slowest] = [after.min - before.min, after.max - before.max];
  if (fastest === slowest) return [`${slowest === 0 ? 'no change' : signed(slowest)} since the last run`];
  const changes = [fastest && `fastest ${signed(fastest)}`, slowest && `slowest ${signed(slowest)}`];
  return [`${changes.filter(Boolean).join(', ')} since the last run`];
}

/** Remembers what the routines of one suite cost in each test. */
export class RoutineCosts {
  private readonly latestByTest = new Map<string, Map<string, Work>>();

  /**
   * Describes each routine that a run called. A change compares each test with its own last run, so that running other
   * tests, which give the routine other inputs, does not look like an edit.
   */
  addRun(routines: RoutineProfile[], testsThatRan: Pick<ReportedTest, 'id' | 'routines'>[]): RoutineCost[] {
    const runs = testsThatRan.map(({ id, routines: called }) => {
      const before = this.latestByTest.get(id);
      const after = new Map(called.map((routine) => [routine.name, workOf(routine)]));
      this.latestByTest.set(id, after);
      return { before, after };
    });
    return routines.flatMap((routine) => {
      const { name, location, calls } = routine;
      if (!location) return [];
      const pairs = runs.flatMap((run) => {
        const [before, after] = [run.before?.get(name), run.after.get(name)];
        return before && after ? [{ before, after }] : [];
      });
      const { min, max } = workOf(routine);
      const cycles = min === max ? counted(max, 'cycle') : `${grouped(min)}–${grouped(max)} cycles`;
      return [{ name, location, text: [cycles, ...changeText(pairs), counted(calls, 'call')].join(' · ') }];
    });
  }
}
