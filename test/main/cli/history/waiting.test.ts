/** Real runs of a suite whose second test waits for the frame interrupt, and so for whatever the first one saves. */
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { SuiteResult } from '../../../../src/shared/results.ts';
import { zester } from '../../../support/cli.ts';
import { openHistory } from '../../../support/history.ts';
import { temporaryFolder, writeFileIn } from '../../../support/temporary-folder.ts';

const HALT = readFileSync(new URL('../../../cases/verdicts/halt.asm', import.meta.url), 'utf8');
const IDLE_FIELDS = ['idleCycles', 'idle', 'selfIdle', 'work'];
const withoutIdle = (value: unknown) =>
  JSON.stringify(value, (key, field) => (IDLE_FIELDS.includes(key) ? undefined : field));

async function ranOnce() {
  const cwd = temporaryFolder({ 'halt.asm': HALT });
  const run = (...args: string[]) => zester([...args, '--db', 'runs.db'], { cwd });
  await run('test', 'halt.asm');
  await run('compare', '--save-baseline', 'b.json');
  async function gate(...args: string[]) {
    const { code, stdout } = await run('compare', '--fail-on-regression', '--json', ...args);
    const { comparisons, unchecked } = JSON.parse(stdout);
    return { code, unchecked, ...comparisons[0] };
  }
  return { cwd, run, gate };
}

const SAVING = {
  code: 0,
  tests: [{ name: 'spins', work: -1300, cycles: -1300, regression: false }],
  routines: [{ name: 'spin', work: -1300 }],
  totalWork: { tests: 2, scanlines: -5.7, isLowerBound: false },
  unmeasured: [],
  notes: [],
};

test('a saving in one test is no change in the next, which waits', async () => {
  const { run, gate } = await ranOnce();
  await run('test', 'halt.asm', '-D', 'ROUNDS=100');
  expect(await gate()).toMatchObject(SAVING);
  expect(await gate('--baseline', 'b.json')).toMatchObject(SAVING);
  expect((await run('compare', '--fail-on-regression')).stdout).not.toContain('nap');
  expect(await gate('2', '1')).toMatchObject({ code: 1, tests: [{ name: 'spins', work: 1300 }] });
});

test('a run that was stored without idle figures is replayed, to compare it and to save it', async () => {
  const { cwd, run, gate } = await ranOnce();
  const history = openHistory(join(cwd, 'runs.db'));
  const { summary, program, result } = history.loadRun(1);
  history.saveRun({
    suitePath: summary.suite,
    program,
    result: JSON.parse(withoutIdle(result)) as SuiteResult,
  });
  expect(history.summary(2).work).toBeNull();
  await run('test', 'halt.asm', '-D', 'ROUNDS=100');
  expect(await gate()).toMatchObject({ before: { id: 2 }, ...SAVING });

  await run('compare', '2', '--save-baseline', 'replayed.json');
  expect(readFileSync(join(cwd, 'replayed.json'), 'utf8')).toBe(readFileSync(join(cwd, 'b.json'), 'utf8'));
});

test('a baseline without idle figures blames no wait, and does not pass a rise that it cannot judge', async () => {
  const { cwd, run, gate } = await ranOnce();
  writeFileIn(cwd, 'b.json', withoutIdle(JSON.parse(readFileSync(join(cwd, 'b.json'), 'utf8'))));
  const unmeasured = [{ name: 'naps' }];
  expect(await gate('--baseline', 'b.json')).toMatchObject({ code: 0, tests: [], routines: [], unmeasured });

  await run('test', 'halt.asm', '-D', 'ROUNDS=100');
  expect(await gate('--baseline', 'b.json')).toMatchObject({
    code: 0,
    tests: [{ name: 'spins', work: -1300, workIsLowerBound: true }],
    routines: [{ name: 'spin' }],
    unmeasured,
  });
  const { stdout } = await run('compare', '--baseline', 'b.json', '--fail-on-regression');
  expect(stdout).toContain('1 test could be checked only with waiting included');

  writeFileIn(cwd, 'halt.asm', HALT.replace('call nap', 'call nap\n    call spin'));
  await run('test', 'halt.asm');
  expect(await gate('--baseline', 'b.json')).toMatchObject({
    code: 2,
    unchecked: [{ reason: 'noIdleFigures' }],
  });
});

test('naming a loop as idle is no saving, and taking the name away is no regression', async () => {
  const { cwd, run, gate } = await ranOnce();
  writeFileIn(cwd, 'zester.json', '{ "idle": ["spin"] }');
  await run('test', 'halt.asm');
  await run('compare', '--save-baseline', 'named.json');
  rmSync(join(cwd, 'zester.json'));
  await run('test', 'halt.asm');

  const unchanged = { code: 0, tests: [], routines: [] };
  expect(await gate('1', '2')).toMatchObject({ ...unchanged, unmeasured: [], totalWork: { tests: 2 } });
  expect(await gate('2', '3')).toMatchObject({ ...unchanged, unmeasured: [], totalWork: { before: 2660 } });
  expect(await gate('2', '--baseline', 'b.json')).toMatchObject({
    ...unchanged,
    unmeasured: [{ name: 'spins' }, { name: 'naps' }],
  });
  expect(await gate('3', '--baseline', 'named.json')).toMatchObject({
    ...unchanged,
    unmeasured: [{ name: 'naps' }],
  });
  expect(await gate('2', '--baseline', 'named.json')).toMatchObject({ ...unchanged, notes: [] });
});
