import { chmodSync, copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { compareRuns } from '../../../src/main/history/compare-runs.ts';
import { listFailedAttempts } from '../../../src/main/history/failed-attempts.ts';
import type { History } from '../../../src/main/history/history.ts';
import { MIGRATIONS, type Migration } from '../../../src/main/history/schema.ts';
import { trend } from '../../../src/main/history/trend.ts';
import { runTests } from '../../../src/main/service/pipeline/run-tests.ts';
import { runRecording } from '../../../src/main/service/pipeline/run-recording.ts';
import { openHistory } from '../../support/history.ts';
import { sampleRun } from '../../support/sample-runs.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { historyFiles } from '../../support/unusable-histories.ts';

function copyOfFixture(version: number) {
  const path = join(temporaryFolder(), 'history.db');
  copyFileSync(new URL(`../../fixtures/history/version-${version}.db`, import.meta.url), path);
  chmodSync(path, 0o644);
  return path;
}

const query = (history: History, sql: string) => history.database.statement(sql).all();

function expectTheFixtureRuns(history: History) {
  expect(history.list()).toMatchObject([
    { id: 3, label: 'après', git: null, passed: 1, time: Date.UTC(2026, 0, 3) },
    { id: 2, label: null, git: { dirty: true }, failed: 1, pinned: false },
    { id: 1, label: 'before', git: { commit: '3f2a9c1e'.repeat(5), dirty: false }, baseline: true },
  ]);
  expect(history.program(1).sources.find(({ path }) => path === 'double.asm')?.text).toContain('add a, b');
  expect(history.result(2).tests[0].failure).toMatchObject({ expected: 6, actual: 4, location: { line: 9 } });
  expect(compareRuns(history, 1, 3, runRecording)).toMatchObject({
    tests: [{ name: 'doubles A', cycles: -4, work: -4, workIsLowerBound: false }],
    routines: [{ name: 'double', cycles: -4, work: -4, size: -1 }],
    notes: [],
  });
  expect(trend(history, 3, { kind: 'test', index: 0 }).map(({ cycles }) => cycles)).toEqual([42, 38, 38]);
}

describe.each(MIGRATIONS.map((_, index) => index + 1))('a history of version %i', (version) => {
  test('opens whole, and takes new runs', () => {
    const history = openHistory(copyOfFixture(version));
    expectTheFixtureRuns(history);
    expect(history.saveRun(sampleRun()).id).toBe(4);
  });

  test('ends up with the tables of a new one', () => {
    const tables = (history: History) => query(history, 'SELECT name, sql FROM sqlite_schema ORDER BY name');
    expect(tables(openHistory(copyOfFixture(version)))).toEqual(tables(openHistory()));
  });

  // The debugger replays a stored Program, which holds the test library as it was then.
  test.each([1, 2, 3])('replays run %i to its stored verdict', (id) => {
    const { program, result } = openHistory(copyOfFixture(version)).loadRun(id);
    const [{ status, cycles, failure }] = result.tests;
    const [replayed] = runTests(program, result.settings).tests;
    expect([replayed.status, replayed.cycles, replayed.failure?.cycle]).toEqual([
      status,
      cycles,
      failure?.cycle,
    ]);
  });
});

test('runs of version 1 have no figure for work, and none is made up for them', () => {
  const history = openHistory(copyOfFixture(1));
  expect(history.summary(1)).toMatchObject({ cycles: 42, work: null, idleCycles: null });
  expect(trend(history, 3, { kind: 'routine', index: 0 }).map(({ work }) => work)).toEqual([
    null,
    null,
    null,
  ]);
  expect(listFailedAttempts(history)).toEqual([]);
});

test('a history of version 2 keeps its work and its failed build', () => {
  const history = openHistory(copyOfFixture(2));
  expect(history.summary(1)).toMatchObject({ cycles: 42, work: 42, idleCycles: 0 });
  expect(trend(history, 3, { kind: 'routine', index: 0 }).map(({ work }) => work)).toEqual([18, 14, 14]);
  expect(listFailedAttempts(history)).toMatchObject([{ lastRun: 3, message: 'The build failed.' }]);
});

describe('migration', () => {
  const sql =
    (text: string): Migration =>
    (database) =>
      database.exec(text);
  const addNotes = sql('ALTER TABLE runs ADD COLUMN note TEXT');
  const fillNotes = sql("UPDATE runs SET note = coalesce(note, '') || 'run ' || id");
  const later = (...steps: Migration[]) => ({ migrations: [...MIGRATIONS, ...steps] });
  const NOTES = [1, 2, 3].map((id) => ({ note: `run ${id}` }));

  test('takes each missing step once, in order', () => {
    const path = copyOfFixture(1);
    openHistory(path, later(addNotes, fillNotes)).close();
    const history = openHistory(path, later(addNotes, fillNotes));
    expect(query(history, 'SELECT note FROM runs ORDER BY id')).toEqual(NOTES);
    expectTheFixtureRuns(history);
    expect(() => openHistory(path)).toThrow('newer version');
  });

  test('that fails leaves the file as it was', () => {
    const path = copyOfFixture(1);
    const before = historyFiles(path);
    expect(() => openHistory(path, later(addNotes, sql('UPDATE runs SET suite = NULL')))).toThrow('NOT NULL');
    expect(historyFiles(path)).toEqual(before);
  });

  test('of a read-only history keeps what is only in its log', () => {
    const live = new Sqlite(copyOfFixture(1));
    onTestFinished(() => void live.close());
    live.exec("UPDATE runs SET label = 'in the log' WHERE id = 2");
    const path = join(temporaryFolder(), 'history.db');
    for (const suffix of ['', '-wal']) copyFileSync(live.name + suffix, path + suffix);
    chmodSync(path, 0o444);
    const before = readFileSync(path);
    expect(openHistory(path).summary(2)).toMatchObject({ label: 'in the log', work: null });
    expect(readFileSync(path).equals(before)).toBe(true);
  });

  test('of a read-only history happens in memory', () => {
    const path = copyOfFixture(1);
    chmodSync(path, 0o444);
    const before = historyFiles(path);
    const history = openHistory(path, later(addNotes, fillNotes));
    expect(query(history, 'SELECT note FROM runs ORDER BY id')).toEqual(NOTES);
    expect(historyFiles(path)).toEqual(before);
  });
});
