import { costOf, type RoutineFigures, type RunFigures, type TestFigures } from '../../shared/history.ts';
import type { HistoryDatabase } from './database.ts';

/** Titles are stored, so their form must not change. Tests or routines with the same title share a trend subject. */
export function testTitle({ describe, name }: Pick<TestFigures, 'describe' | 'name'>): string {
  return JSON.stringify(['test', describe, name]);
}

export function routineTitle({ kind, name }: Pick<RoutineFigures, 'kind' | 'name'>): string {
  return JSON.stringify([kind, name]);
}

/** Indexes a figures document for trends. */
export function addPoints(
  database: HistoryDatabase,
  document: number,
  { tests, routines }: RunFigures,
): void {
  const findSubject = database.statement<{ id: number }>('SELECT id FROM subjects WHERE title = ?');
  const addSubject = database.statement('INSERT INTO subjects (title) VALUES (?)');
  const addPoint = database.statement('INSERT INTO points VALUES (?, ?, ?, ?, ?, ?, ?)');
  const subject = (title: string): number | bigint =>
    findSubject.get(title)?.id ?? addSubject.run(title).lastInsertRowid;

  tests.forEach((test, position) => {
    // A test that did not run has no figure, and a point at 0 would look like one.
    if (test.status === 'skipped' || test.unreached) return;
    const { cycles, work } = costOf(test);
    const failed = Number(test.status === 'failed');
    addPoint.run(
      document,
      subject(testTitle(test)),
      position,
      cycles,
      failed,
      test.fingerprint ?? null,
      work,
    );
  });
  routines.forEach((routine, position) => {
    const { cycles, work } = costOf(routine);
    addPoint.run(document, subject(routineTitle(routine)), position, cycles, 0, null, work);
  });
}
