import { randomBytes } from 'node:crypto';
import { statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { History } from '../../../src/main/history/history.ts';
import { openHistory } from '../../support/history.ts';
import { sampleProgram, sampleRun } from '../../support/sample-runs.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const DAY = 86_400_000;
const ids = (history: History, path?: string) => history.list(path).map(({ id }) => id);

function withRunsAged(...days: number[]) {
  const history = openHistory();
  for (const age of days) history.saveRun(sampleRun(undefined, { time: Date.now() - age * DAY }));
  return history;
}

test('runs are listed newest first, by suite or by folder, however the path is spelled', () => {
  const folder = temporaryFolder({ 'game/a.asm': '', 'game/b.asm': '', 'game2/a.asm': '' });
  symlinkSync(join(folder, 'game'), join(folder, 'link'), 'junction');
  const history = openHistory();
  for (const name of ['game/a.asm', 'game/b.asm', 'game2/a.asm', 'link/a.asm'])
    history.saveRun(sampleRun(undefined, { suitePath: join(folder, name) }));
  expect(ids(history)).toEqual([4, 3, 2, 1]);
  expect(ids(history, join(folder, 'game'))).toEqual([4, 2, 1]);
  expect(ids(history, join(folder, 'link/a.asm'))).toEqual([4, 1]);
});

test("the run pinned last is its suite's baseline", () => {
  const history = withRunsAged(0, 0, 0);
  const baselines = () => history.list().flatMap(({ id, baseline }) => (baseline ? [id] : []));
  history.saveRun(sampleRun(undefined, { suitePath: '/game/other.asm' }));
  for (const id of [2, 1, 4]) history.setPinned(id, true);
  expect(baselines()).toEqual([4, 1]);
  history.setPinned(1, false);
  expect(baselines()).toEqual([4, 2]);
});

test('deleting refuses pinned and missing runs, and then deletes none', () => {
  const history = withRunsAged(0, 0, 0);
  history.setPinned(2, true);
  expect(() => history.delete([1, 2])).toThrow('Run 2 is pinned');
  expect(() => history.delete([1, 9])).toThrow('There is no run 9');
  history.delete([3]);
  history.saveRun(sampleRun());
  expect(ids(history), 'a number is never used twice').toEqual([4, 2, 1]);
});

test.each([
  [{ keep: 2 }, [5, 4, 1]],
  [{ keep: 0 }, [1]],
  [{ days: 7 }, [5, 4, 3, 1]],
  [{ keep: 4, days: 1 }, [5, 4, 3, 2, 1]],
])('pruning by %o spares pinned runs and other suites', (rule, kept) => {
  const history = withRunsAged(30, 20, 6, 2, 0);
  history.setPinned(1, true);
  history.saveRun(sampleRun(undefined, { suitePath: '/elsewhere/suite.asm', time: 0 }));
  history.prune(rule, '/game');
  expect(ids(history)).toEqual([6, ...kept]);
});

test('deleting gives back the space that no other run needs', () => {
  const history = openHistory();
  const shared = { 'lib.asm': '  nop\n'.repeat(100) };
  const programs = [1, 2].map(() => sampleProgram(shared, { rom: new Uint8Array(randomBytes(500_000)) }));
  for (const program of programs) history.saveRun(sampleRun(undefined, { program }));
  history.delete([1]);
  expect(history.program(2).sources).toEqual(programs[1].sources);
  expect(Buffer.compare(history.program(2).rom, programs[1].rom)).toBe(0);
  history.close();
  expect(statSync(history.database.path).size).toBeLessThan(650_000);
});
