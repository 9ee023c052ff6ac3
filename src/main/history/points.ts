import type { RoutineFigures, RunFigures, TestFigures } from '../../shared/history.ts';
import type { HistoryDatabase } from './database.ts';

/** Titles are stored. Tests, or routines, with the same title are one subject. */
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
  const addPoint = database.statement('INSERT INTO points VALUES (?, ?, ?, ?, ?, ?)');
  const subject = (title: string): number | bigint =>
    findSubject.get(title)?.id ?? addSubject.run(title).lastInsertRowid;

  tests.forEach((test, position) => {
    if (test.status === 'skipped') return;
    const failed = Number(test.status === 'failed');
    addPoint.run(document, subject(testTitle(test)), position, test.cycles, failed, test.fingerprint ?? null);
  });
  routines.forEach((routine, position) => {
    addPoint.run(document, subject(routineTitle(routine)), position, routine.average, 0, null);
  });
}
