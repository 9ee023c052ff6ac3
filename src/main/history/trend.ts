import { UserError } from '../../shared/diagnostics.ts';
import { workPerFrame } from '../../shared/game-figures.ts';
import { costOf, idleOf, type RunSummary, type TrendPoint, type TrendSubject } from '../../shared/history.ts';
import type { TestStatus } from '../../shared/results.ts';
import { unlikenessOf } from './compare-games.ts';
import type { History } from './history.ts';
import { pairIndexes, TEST_MATCH_KEYS } from './pairing.ts';
import { routineTitle, testTitle } from './points.ts';

interface PointRow extends Omit<TrendPoint, 'failed' | 'idleCycles'> {
  failed: number;
}

/** A candidate is a test or routine with the subject's title. A run may have several. */
interface Candidate {
  position: number;
  cycles: number;
  idleCycles?: number;
  status: TestStatus;
  fingerprint?: number;
}

const SUBJECT_POINTS = `
  SELECT runs.id AS run, time, label, points.cycles, points.work, points.failed, position, fingerprint,
    iif(points.failed, 'failed', 'passed') AS status
  FROM runs CROSS JOIN points USING (figures)
  WHERE suite = ? AND subject = (SELECT id FROM subjects WHERE title = ?)
  ORDER BY runs.id, position`;

function pointOf({ run, time, label, cycles, work, failed }: PointRow): TrendPoint {
  return { run, time, label, cycles, work, idleCycles: idleOf({ cycles, work }), failed: failed > 0 };
}

/** A run that skipped tests has no point, and nor has a game's run that was stored without its frames' loads. */
function wholeRunPoints({ id, game, skipped, ...run }: RunSummary): TrendPoint[] {
  if (!game) return skipped > 0 ? [] : [pointOf({ ...run, run: id })];
  const work = game.load && workPerFrame(game.load);
  return work === null ? [] : [pointOf({ ...run, run: id, cycles: game.cyclesPerFrame, work })];
}

/** Follows one of `candidates` through `runs`, pairing as a comparison does. Runs that lack it are passed over. */
function follow<Row extends Candidate>(candidates: Candidate[], position: number, runs: Row[][]): Row[] {
  let known = candidates;
  let index = candidates.findIndex((candidate) => candidate.position === position);
  return runs.flatMap((rows) => {
    const next =
      pairIndexes(known, rows, () => '', TEST_MATCH_KEYS).find(([from]) => from === index)?.[1] ?? null;
    if (next === null) return [];
    [known, index] = [rows, next];
    return [rows[next]];
  });
}

function candidatesOf(
  history: History,
  id: number,
  { kind, index }: TrendSubject & { index: number },
): { title: string; candidates: Candidate[] } {
  const { tests, routines } = history.figures(id);
  const all =
    kind === 'test'
      ? tests.map((test, position) => ({ ...test, position, title: testTitle(test) }))
      : routines.map((routine, position) => ({
          cycles: routine.average,
          idleCycles: idleOf(costOf(routine)) ?? undefined,
          status: 'passed' as const,
          position,
          title: routineTitle(routine),
        }));
  if (!all[index]) throw new UserError(`Run ${id} has no such ${kind}.`);
  const { title } = all[index];
  return { title, candidates: all.filter((item) => item.title === title) };
}

/** Returns a point for each run that measured the subject, oldest first. The runs are those of the suite of run `id` that are like it. */
export function trend(history: History, id: number, subject: TrendSubject): TrendPoint[] {
  const { database } = history;
  return database.read(() => {
    const anchor = history.summary(id);
    const { suite } = anchor;
    const alike = history.runsOf(suite).filter((run) => unlikenessOf(run, anchor).length === 0);
    if (subject.kind === 'suite') return alike.flatMap(wholeRunPoints);

    const { title, candidates } = candidatesOf(history, id, subject);
    const ids = new Set(alike.map((run) => run.id));
    const rows = database
      .statement<PointRow & Candidate>(SUBJECT_POINTS)
      .all(suite, title)
      .filter(({ run }) => ids.has(run));
    for (const row of rows) {
      row.fingerprint ??= undefined;
      row.idleCycles = idleOf(row) ?? undefined;
    }
    const runs = [...Map.groupBy(rows, ({ run }) => run).values()];
    const earlier = runs.filter(([{ run }]) => run < id).reverse();
    const later = runs.filter(([{ run }]) => run > id);
    return [
      ...follow(candidates, subject.index, earlier).reverse(),
      ...rows.filter(({ run, position }) => run === id && position === subject.index),
      ...follow(candidates, subject.index, later),
    ].map(pointOf);
  });
}
