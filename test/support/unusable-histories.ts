import { chmodSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { History } from '../../src/main/history/history.ts';
import { sampleRun } from './sample-runs.ts';

const PAGE_BYTES = 4096;

export function executeSql(path: string, sql: string) {
  new Sqlite(path).exec(sql).close();
}

/** Ways to spoil a history, each with what the user must be told. */
export const SPOILERS: Record<string, { spoil(path: string): void; message: RegExp }> = {
  'not a database': {
    spoil: (path) => writeFileSync(path, 'my notes\n'.repeat(99)),
    message: /is damaged or is not a database, and was left untouched/,
  },
  'cut short': {
    spoil: (path) => truncateSync(path, 5 * PAGE_BYTES),
    message: /is damaged/,
  },
  'overwritten in one page': {
    spoil: (path) => writeFileSync(path, readFileSync(path).fill(0xa5, 4 * PAGE_BYTES, 5 * PAGE_BYTES)),
    message: /is damaged/,
  },
  'missing a table': {
    spoil: (path) => executeSql(path, 'DROP TABLE runs'),
    message: /is damaged/,
  },
  "another program's": {
    spoil: (path) => executeSql(path, 'PRAGMA application_id = 7'),
    message: /is not a Zester history, and was left untouched/,
  },
  newer: {
    spoil: (path) => executeSql(path, 'PRAGMA user_version = 99'),
    message: /is from a newer version of Zester \(format 99;.*left untouched/,
  },
  'read-only': {
    spoil: (path) => chmodSync(path, 0o444),
    message: /is read-only, and was left untouched/,
  },
};

/** Writes a history of one run, and spoils it. */
export function writeUnusableHistory(path: string, how: string) {
  const history = new History(path);
  history.saveRun(sampleRun());
  history.close();
  SPOILERS[how].spoil(path);
}

/** The file and those that SQLite may have put beside it. */
export function historyFiles(path: string) {
  const names = readdirSync(dirname(path)).filter((name) => name.startsWith(basename(path)));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(dirname(path), name), 'base64')]));
}
