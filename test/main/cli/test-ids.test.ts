import { describe, expect, test } from 'vitest';
import { launchArguments, parseLaunchArguments } from '../../../src/main/hosts/electron/launch-request.ts';
import { testIds } from '../../../src/shared/test-ids.ts';
import { zester, zesterTest } from '../../support/cli.ts';
import { HEAD, runJson, walkerFolder } from '../../support/game-tests.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const suite = (before = '') => `.include "zest.asm"
.section "suite" appendto zest.suite
    describe "sum"${before}
    it "adds"
        ld a, 1
        expect.a.toBe 1
    it "adds"
        ld a, 1
        expect.a.toBe 2
    it.skip "waits"
.ends
`;
const [ADDS, ADDS_AGAIN, WAITS] = testIds(
  ['adds', 'adds', 'waits'].map((name) => ({ describe: 'sum', name })),
);
const folder = () => temporaryFolder({ 'suite.asm': suite() });
const statuses = ({ tests }) => tests.map(({ status }) => status).join(' ');
const kinds = ({ code, problems }) => [code, ...problems.map(({ kind }) => kind)].join(' ');

test('an id is the FNV-1a hash of the title, numbered from the second namesake on', () => {
  expect([ADDS, ADDS_AGAIN]).toEqual(['fac00630', 'fac00630-2']);
});

describe('--list', () => {
  test('gives ids and lines, and exits with 0 though a test would fail', async () => {
    const { code, stdout } = await zesterTest(folder(), '.', '--list');
    expect(stdout.split('\n')).toEqual([
      'suite.asm',
      `  ${ADDS}    sum › adds  suite.asm:4`,
      `  ${ADDS_AGAIN}  sum › adds  suite.asm:7`,
      `  ${WAITS}    sum › waits (skipped)  suite.asm:10`,
      '',
    ]);
    expect(code).toBe(0);
  });

  test('keeps its ids when a test is added above, and a run has the same ones', async () => {
    const cwd = temporaryFolder({ 'suite.asm': suite('\n it "is new"\n nop') });
    const [list, run] = [await runJson(cwd, '.', '--list'), await runJson(cwd, '.')];
    expect(list.tests[2]).toEqual({
      id: ADDS_AGAIN,
      describe: 'sum',
      name: 'adds',
      location: { file: 'suite.asm', line: 9 },
    });
    expect(list.suites[0].filesRead).toContain('suite.asm');
    expect(run.tests.map(({ id }) => id)).toEqual(list.tests.map(({ id }) => id));
    expect(run.problems[0].test.id).toBe(ADDS_AGAIN);
  });

  test('is narrowed by --grep and --id', async () => {
    expect((await runJson(folder(), '.', '--list', '--grep', 'WAIT')).tests).toMatchObject([{ id: WAITS }]);
    expect((await runJson(folder(), '.', '--list', '--id', ADDS)).tests).toMatchObject([{ id: ADDS }]);
    expect(kinds(await runJson(folder(), '.', '--list', '--id', 'none'))).toBe('2 unknownId');
  });

  test('reports a suite that does not build', async () => {
    const list = await runJson(temporaryFolder({ 'suite.asm': suite('\n call missing') }), '.', '--list');
    expect(kinds(list)).toBe('2 couldNotRun');
    expect(list.errors[0].diagnostics[0].location).toEqual({ file: 'suite.asm', line: 4 });
  });

  test.each(['--strict', '--coverage', '--reporter=tap'])('refuses %s', async (flag) => {
    expect(await zesterTest(folder(), '.', '--list', flag)).toMatchObject({ code: 2, stdout: '' });
  });
});

describe('--id', () => {
  test.each([
    [[ADDS], 'passed skipped skipped', '0'],
    [[ADDS_AGAIN], 'skipped failed skipped', '1 failedTest'],
    [[ADDS, ADDS_AGAIN], 'passed failed skipped', '1 failedTest'],
    [[ADDS, WAITS], 'passed skipped skipped', '1 skippedId'],
    [[ADDS, 'none'], 'passed skipped skipped', '2 unknownId'],
    [[''], 'skipped skipped skipped', '2 unknownId'],
  ])('%j runs as %s, and ends with %s', async (ids, verdicts, ending) => {
    const run = await runJson(folder(), '.', ...ids.flatMap((id) => ['--id', id]));
    expect([statuses(run), kinds(run)]).toEqual([verdicts, ending]);
  });

  test('chooses among game tests, which --list does not run', async () => {
    const script = `${HEAD}it('a', () => { throw new Error('ran'); });\nit('a', () => expect(1).toBe(1));`;
    const cwd = walkerFolder({ 'a.test.ts': script });
    const list = await runJson(cwd, 'a.test.ts', '--list');
    expect([list.code, ...list.tests.map(({ location }) => location.line)]).toEqual([0, 2, 3]);
    const run = await runJson(cwd, 'a.test.ts', '--id', list.tests[1].id);
    expect([statuses(run), kinds(run)]).toEqual(['skipped passed', '0']);
  });

  test('makes a run that is no baseline, and that the gate does not pass against a whole one', async () => {
    const cwd = folder();
    const run = (...args) => zester([...args, '--db', 'runs.db'], { cwd });
    await run('test', '.', '--id', ADDS);
    const saving = await run('compare', '--save-baseline', 'b.json');
    expect([saving.code, saving.stderr]).toEqual([2, expect.stringContaining('--id')]);
    await run('test', '.');
    const gate = await run('compare', '1', '2', '--fail-on-regression', '--json');
    expect(JSON.parse(gate.stdout).unchecked).toContainEqual(expect.objectContaining({ reason: 'missing' }));
  });

  test('reaches the desktop window', () => {
    expect(parseLaunchArguments(launchArguments({ test: ADDS }), 0)).toEqual({ test: ADDS });
  });
});

test('the jsonl reporter writes a line for each event', async () => {
  const cwd = temporaryFolder({ 'a.asm': suite(), 'b.asm': suite('\n call missing') });
  const { code, stdout } = await zesterTest(cwd, 'a.asm', 'b.asm', '--reporter', 'jsonl');
  const lines = stdout.trimEnd().split('\n');
  const events = lines.map((line) => JSON.parse(line));
  expect(events).toMatchObject([
    { event: 'start', version: 1 },
    { event: 'test', file: 'a.asm', id: ADDS, status: 'passed' },
    { event: 'test', id: WAITS, status: 'skipped' },
    { event: 'test', id: ADDS_AGAIN, failure: { expected: 2, actual: 1, location: { line: 9 } } },
    { event: 'suite', file: 'a.asm', routines: [], diagnostics: [] },
    { event: 'error', file: 'b.asm', diagnostics: [{ location: { file: 'b.asm', line: 4 } }] },
    { event: 'problem', kind: 'failedTest', test: { id: ADDS_AGAIN } },
    { event: 'problem', kind: 'couldNotRun', file: 'b.asm' },
    { event: 'end', exitCode: 2 },
  ]);
  expect(code).toBe(2);
});
