import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { openHistory } from '../../support/history.ts';
import { sampleRun } from '../../support/sample-runs.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

function startWriter(path: string, count: number, ...rest: string[]) {
  const child = spawn(process.execPath, [join(import.meta.dirname, 'writer.ts'), path, `${count}`, ...rest], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let output = '';
  child.stdout.on('data', (data) => (output += data));
  const closed = once(child, 'close');
  const kill = async () => void (child.kill('SIGKILL'), await closed);
  onTestFinished(kill);
  return { closed, kill, lines: () => output.split('\n').slice(0, -1) };
}

/** Opens every run, which checks its content against its hashes, and returns their number. */
function countWholeRuns(path: string) {
  const history = openHistory(path);
  expect(history.database.statement('PRAGMA integrity_check').all()).toEqual([{ integrity_check: 'ok' }]);
  return history.list().map(({ id }) => history.loadRun(id)).length;
}

const newPath = () => join(temporaryFolder(), 'history.db');

test('a process killed inside a transaction loses that run alone', async () => {
  const path = newPath();
  const writer = startWriter(path, 3, 'stall');
  await expect.poll(writer.lines).toContain('stalled');
  expect(statSync(`${path}-wal`).size, 'the half-written run is on the disk').toBeGreaterThan(900_000);

  const meanwhile = openHistory(path, { busyMilliseconds: 20 });
  expect(meanwhile.list(), 'a writer holds up no reader').toHaveLength(3);
  expect(() => meanwhile.saveRun(sampleRun())).toThrow(/Another program keeps the history .* locked/);
  meanwhile.close();

  await writer.kill();
  expect(countWholeRuns(path)).toBe(3);
  expect(openHistory(path).saveRun(sampleRun()).id).toBe(4);
});

test('a process killed at any moment keeps every run that it reported', async () => {
  const path = newPath();
  for (const runs of [1, 8, 30]) {
    const writer = startWriter(path, Infinity);
    await expect.poll(() => writer.lines().length, { interval: 1 }).toBeGreaterThanOrEqual(runs);
    await writer.kill();
    expect(countWholeRuns(path) - Number(writer.lines().at(-1))).toBeOneOf([0, 1]);
  }
});

test('processes that create and fill one history at the same time lose nothing', async () => {
  const path = newPath();
  const writers = [1, 2, 3].map(() => startWriter(path, 30));
  for (const { closed } of writers) expect(await closed).toEqual([0, null]);
  expect(new Set(writers.flatMap(({ lines }) => lines())).size).toBe(90);
  expect(countWholeRuns(path)).toBe(90);
});
