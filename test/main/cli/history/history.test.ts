import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { zester } from '../../../support/cli.ts';
import { sampleRoutine, sampleTest, testWithoutIdle, waitingTest } from '../../../support/sample-runs.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';
import { projectWithHistory } from './stored.ts';

function threeRuns() {
  const project = projectWithHistory();
  const store = (cycles: number, rest = {}, status: 'passed' | 'failed' = 'passed') =>
    project.store([sampleTest('doubles', cycles, { status }), sampleTest('doubles zero', 30)], {
      routines: [sampleRoutine('twice', cycles - 24)],
      ...rest,
    });
  store(1200, { git: { commit: '3f2a9c1e55', dirty: false } });
  store(30, { git: { commit: '3f2a9c1e55', dirty: true } }, 'failed');
  store(38, { label: 'unrolled' });
  const ids = async (...args: string[]) =>
    (await project.json('history', ...args)).runs.map(({ id }: { id: number }) => id);
  return { ...project, ids };
}

test('runs are listed newest first', async () => {
  const { run } = threeRuns();
  await run('history', '--pin', '1');
  expect((await run('history')).stdout).toMatchInlineSnapshot(`
    "suite.asm
      run  time              commit    passed  failed   work  label
        3  2026-03-14 09:03                 2       0     68  unrolled
        2  2026-03-14 09:02  3f2a9c1*       1       1     60
        1  2026-03-14 09:01  3f2a9c1        2       0  1,230  [baseline]
    "
  `);
});

test('JSON has every field of a run, for the path and limit given', async () => {
  const { json, ids, store, cwd } = threeRuns();
  store([], { suite: 'other.asm' });
  expect([await ids(), await ids('suite.asm'), await ids('zester.json', '--limit', '1')]).toEqual([
    [4, 3, 2, 1],
    [3, 2, 1],
    [4],
  ]);
  const { version, runs } = await json('history');
  expect(version).toBe(1);
  expect(runs[2]).toEqual({
    id: 2,
    suite: join(cwd, 'suite.asm'),
    time: new Date(2026, 2, 14, 9, 2).toISOString(),
    label: null,
    pinned: false,
    baseline: false,
    git: { commit: '3f2a9c1e55', dirty: true },
    system: 'sms',
    settings: { region: 'ntsc' },
    passed: 1,
    failed: 1,
    skipped: 0,
    cycles: 60,
    work: 60,
    idleCycles: 0,
  });
});

test('runs are labelled, pinned, deleted and pruned by any of their names', async () => {
  const { run, json, ids } = threeRuns();
  expect((await json('history', '--label', '1=a=b')).runs[0].label).toBe('a=b');
  expect((await json('history', '--pin', 'a=b')).runs[0]).toMatchObject({ id: 1, baseline: true });
  expect(await run('history', '--delete', 'pinned')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('Run 1 is pinned'),
  });
  expect((await json('history', '--prune', '--keep', '1')).deleted).toEqual([2]);
  await run('history', '--unpin', 'pinned');
  expect((await run('history', '--delete', 'last', '--delete', '1')).stdout).toBe('Deleted 2 runs.\n');
  expect(await ids()).toEqual([]);
});

test('a trend is of the suite, a test or a routine', async () => {
  const { run, json } = threeRuns();
  const cycles = async (...name: string[]) =>
    (await json('history', '--trend', ...name)).trends[0].points.map(
      (point: { cycles: number }) => point.cycles,
    );
  expect(await cycles()).toEqual([1230, 60, 68]);
  expect(await cycles('twice')).toEqual([1176, 6, 14]);
  expect(await cycles('zero')).toEqual([30, 30, 30]);
  expect((await run('history', '--trend', 'double doubles')).stdout).toMatchInlineSnapshot(`
    "double › doubles  █✗▁
      run  time               work  change  label
        1  2026-03-14 09:01  1,200
        2  2026-03-14 09:02     30  failed
        3  2026-03-14 09:03     38  -1,162  unrolled
    "
  `);
});

test('lists and trends show work, and keep waiting and runs without idle figures apart', async () => {
  const { store, run } = projectWithHistory();
  store([testWithoutIdle('naps', 9000)]);
  store([waitingTest('naps', 400, 8600)]);
  store([waitingTest('naps', 300, 8750)]);
  expect((await run('history')).stdout).toMatchInlineSnapshot(`
    "suite.asm
      run  time              passed  failed  work   idle  work + idle
        3  2026-03-14 09:03       1       0   300  8,750
        2  2026-03-14 09:02       1       0   400  8,600
        1  2026-03-14 09:01       1       0                     9,000
    "
  `);
  expect((await run('history', '--trend', 'naps')).stdout).toMatchInlineSnapshot(`
    "double › naps  ·█▁
      run  time              work  change   idle  work + idle
        1  2026-03-14 09:01                             9,000
        2  2026-03-14 09:02   400          8,600
        3  2026-03-14 09:03   300    -100  8,750
    "
  `);
});

test.each([
  [['--prune'], 'Say what to prune'],
  [['--keep', '3'], 'go with --prune'],
  [['--prune', '--keep', '-1'], 'whole number'],
  [['--pin', '1', '--delete', '2'], 'cannot be used with'],
  [['--pin', '9'], 'There is no run "9"'],
  [['--label', 'fast'], 'RUN=TEXT'],
  [['--trend', 'doubles'], 'fits 2 names'],
  [['--trend', 'halve'], 'no routine or test with "halve"'],
])('%j is explained, and changes nothing', async (args, message) => {
  const { run, history } = threeRuns();
  const before = history.list();
  expect(await run('history', ...args)).toEqual({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(history.list()).toEqual(before);
});

test('a mistyped --db is not created', async () => {
  const cwd = temporaryFolder();
  expect((await zester(['history', '--db', 'typo.db'], { cwd })).stderr).toContain(
    'There is no history at typo.db',
  );
  expect(existsSync(join(cwd, 'typo.db'))).toBe(false);
});
