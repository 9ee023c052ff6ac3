import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { History } from '../../../src/main/history/history.ts';
import { UserError } from '../../../src/shared/diagnostics.ts';
import { openHistory } from '../../support/history.ts';
import { sampleProgram, sampleRun, sampleTest } from '../../support/sample-runs.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import {
  executeSql,
  historyFiles,
  SPOILERS,
  writeUnusableHistory,
} from '../../support/unusable-histories.ts';

const newPath = () => join(temporaryFolder(), 'history.db');

function saveIn(path: string, run = sampleRun([sampleTest('another', 1)])) {
  const history = new History(path);
  try {
    history.saveRun(run);
  } finally {
    history.close();
  }
}

test.each(Object.keys(SPOILERS))('a history that is %s is refused and left untouched', (how) => {
  const path = newPath();
  writeUnusableHistory(path, how);
  const before = historyFiles(path);
  expect(() => saveIn(path)).toThrow(UserError);
  expect(() => saveIn(path)).toThrow(SPOILERS[how].message);
  expect(historyFiles(path)).toEqual(before);
});

test('a read-only history can still be read', () => {
  const path = newPath();
  writeUnusableHistory(path, 'read-only');
  const before = historyFiles(path);
  const history = openHistory(path);
  expect(history.loadRun(1).result).toEqual(sampleRun().result);
  expect(() => history.setLabel(1, 'mine')).toThrow('is read-only');
  expect(historyFiles(path)).toEqual(before);
});

test('the log that a newer Zester left behind is not folded into its file', () => {
  const live = openHistory();
  live.saveRun(sampleRun());
  live.database.statement('PRAGMA user_version = 99').run();
  const path = newPath();
  const files = () => ['', '-wal'].map((suffix) => readFileSync(path + suffix, 'base64'));
  for (const suffix of ['', '-wal']) copyFileSync(live.database.path + suffix, path + suffix);
  const before = files();
  expect(() => saveIn(path)).toThrow('newer version');
  expect(files()).toEqual(before);
});

test('a history that a newer Zester upgrades while it is open is written no more', () => {
  const history = openHistory();
  executeSql(history.database.path, 'PRAGMA user_version = 99');
  expect(() => history.saveRun(sampleRun())).toThrow('newer version');
});

test('damage inside stored content is reported, and no new run comes to rest on it', () => {
  const path = newPath();
  const run = sampleRun(undefined, { program: sampleProgram({ 'a.asm': '  nop\n'.repeat(100) }) });
  saveIn(path, run);
  executeSql(path, 'UPDATE blobs SET data = zeroblob(9) WHERE id IN (SELECT blob FROM attachments)');
  const before = historyFiles(path);
  expect(() => saveIn(path, run)).toThrow('is damaged');
  expect(historyFiles(path)).toEqual(before);
  expect(() => openHistory(path).loadRun(1)).toThrow('is damaged');
});

test('a full disk loses that run alone', () => {
  const history = openHistory();
  history.saveRun(sampleRun());
  history.database.statement('PRAGMA max_page_count = 1').get();
  const tests = Array.from({ length: 2000 }, (_, index) => sampleTest(`test ${index}`, index));
  expect(() => history.saveRun(sampleRun(tests))).toThrow(/The disk .* is full/);
  expect(history.list()).toHaveLength(1);
});

test('a path that is a folder, or is under a file, is explained', () => {
  const folder = temporaryFolder({ file: '' });
  expect(() => saveIn(folder)).toThrow('is not a Zester history');
  expect(() => saveIn(join(folder, 'file', 'history.db'))).toThrow('cannot be used');
});
