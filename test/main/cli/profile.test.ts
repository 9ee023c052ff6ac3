import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toCsv } from '../../../src/main/profile/csv.ts';
import { zester, zesterTest } from '../../support/cli.ts';
import { DOUBLE, SUITE } from '../../support/small-suites.ts';
import { SLEEPY_GAME } from '../../support/sms-games.ts';
import { buildSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const FRAME = 228 * 262;
const project = () => temporaryFolder({ 'game.asm': SLEEPY_GAME, 'suite.asm': SUITE, 'double.asm': DOUBLE });
const profile = (cwd: string, ...args: string[]) => zester(['profile', ...args], { cwd });
const json = async (cwd: string, ...args: string[]) =>
  JSON.parse((await profile(cwd, ...args, '--json')).stdout);

test('sets each routine of a game against both VBlanks', async () => {
  const { code, stdout } = await profile(project(), 'game.asm', '--frames', '10', '--top', '2');
  expect(code).toBe(0);
  expect(stdout).toMatch(/^10 frames, NTSC: 597,36\d cycles/);
  expect(stdout).toMatch(
    /10 +1,312 +1,312 +1,312 +5\.75 +8\.2% +4\.8% +13,120 +13,120 +5 +work\n.*vblank\n1 more/,
  );
  expect(stdout).toContain('(15,960 and 27,588)');
});

test('ranks by work, and has the idle time apart in the table and in every export', async () => {
  const cwd = project();
  const { stdout } = await profile(
    cwd,
    'game.asm',
    '--frames',
    '10',
    '--csv',
    'p.csv',
    '--speedscope',
    'p.json',
  );
  const { cycles, idle, routines } = await json(cwd, 'game.asm', '--frames', '10');
  // The main loop only sleeps, so its work is the 40 cycles that turn the interrupt on.
  expect(cycles - idle).toBe(32 + 40 + 10 * (13 + 42 + 1312));
  expect(routines.at(-1)).toMatchObject({ name: 'main', idle, total: idle + 40, work: { max: 40 } });
  expect(stdout).toMatch(/^10 frames, NTSC: [\d,]+ cycles, 97\.7% idle\n/);
  expect(stdout).toMatch(/Self +Total +Idle +Bytes/);
  expect(stdout).toMatch(/1 +40 +40 +40 +0\.18 +- +- +40 +40 +583,6\d\d +\d+ +main \(1 unfinished\)/);
  expect(readFileSync(join(cwd, 'p.csv'), 'utf8')).toMatch(
    new RegExp(`,main,.*,40,40,40,40,40,${idle},${idle}\n`),
  );
  const { profiles, activeProfileIndex } = JSON.parse(readFileSync(join(cwd, 'p.json'), 'utf8'));
  expect(profiles.map(({ endValue }) => endValue)).toEqual([cycles, cycles - idle]);
  expect(activeProfileIndex).toBe(1);
});

test("runs a suite's tests unless told a number of frames, and a game for 600", async () => {
  const cwd = project();
  expect(await json(cwd, 'suite.asm')).toMatchObject({
    version: 1,
    tests: { passed: 1 },
    routines: [{ name: 'double', max: 14, maxCall: { test: 0 }, location: { file: 'double.asm', line: 2 } }],
  });
  const framed = await json(cwd, 'suite.asm', '--frames', '2', '--region', 'pal');
  expect([framed.frames, framed.tests, Math.floor(framed.cycles / 228)]).toEqual([2, undefined, 2 * 313]);
  expect((await json(cwd, 'game.asm')).frames).toBe(600);
});

test('takes a ROM with no symbols, which zester test refuses, as it does a source with no tests', async () => {
  const cwd = temporaryFolder({ 'game.sms': buildSource(SLEEPY_GAME).rom, 'game.asm': SLEEPY_GAME });
  expect((await json(cwd, 'game.sms', '--frames', '2')).routines).toMatchObject([
    { max: 1312 },
    { name: '$0038' },
  ]);
  expect(await zesterTest(cwd, 'game.sms')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no game.sym'),
  });
  expect(await zesterTest(cwd, 'game.asm')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no test library'),
  });
});

test('exports every cycle to speedscope, and the table as CSV', async () => {
  const cwd = project();
  const { cycles } = await json(
    cwd,
    'game.asm',
    '--frames',
    '2',
    '--speedscope',
    'out/p.json',
    '--csv',
    'p.csv',
  );
  const { shared, profiles } = JSON.parse(readFileSync(join(cwd, 'out/p.json'), 'utf8'));
  const [{ samples, weights, endValue }] = profiles;
  const stacks = samples.map((stack) => stack.map((index) => shared.frames[index].name).join(' > '));
  expect(Object.fromEntries(stacks.map((stack, index) => [stack, weights[index]]))).toEqual({
    '(top level)': 32,
    '(top level) > main': cycles - 32 - 2 * (13 + 42 + 1312),
    '(interrupt)': 26,
    '(interrupt) > vblank': 84,
    '(interrupt) > vblank > work': 2624,
  });
  expect([endValue, Math.floor(cycles / FRAME)]).toEqual([cycles, 2]);
  expect(readFileSync(join(cwd, 'p.csv'), 'utf8')).toMatch(
    /^kind,name,calls,.*\nroutine,work,2,0,1312,1312,1312,2624,2624,5.75,5.75,5.75,11.51,11.51,yes,yes,5,game.asm,\d+,1312,1312,1312,2624,2624,0,0\n/s,
  );
});

test('names stay text in CSV and in the terminal', async () => {
  const labels = '[labels]\n00:0038 =cmd()\n00:0100 \u001b[31mmain\n';
  const cwd = temporaryFolder({ 'game.sms': buildSource(SLEEPY_GAME).rom, 'game.sym': labels });
  const { stdout } = await profile(cwd, 'game.sms', '--frames', '1', '--csv', 'p.csv');
  expect(stdout).toContain('\\x1b[31mmain');
  expect(stdout).not.toContain('\u001b');
  expect(readFileSync(join(cwd, 'p.csv'), 'utf8')).toContain("routine,'=cmd(),1,");

  const figures = await json(cwd, 'game.sms', '--frames', '1');
  const routines = ['@a', '+a', '-a', 'a,"b"'].map((name) => ({ ...figures.routines[0], name }));
  expect(toCsv({ ...figures, routines }).match(/(?<=^routine,).*?(?=,1,)/gm)).toEqual([
    "'@a",
    "'+a",
    "'-a",
    '"a,""b"""',
  ]);
});

test.each([
  ['profile', '--csv'],
  ['profile', '--speedscope'],
  ['test', '--no-history', '--lcov'],
])('zester %s %s never writes over a source', async (...command) => {
  const cwd = project();
  const { code, stderr } = await zester([...command, 'double.asm', 'suite.asm'], { cwd });
  expect([code, stderr]).toEqual([2, expect.stringContaining("one of the program's own files")]);
  expect(readFileSync(join(cwd, 'double.asm'), 'utf8')).toBe(DOUBLE);
});

test('paths in CSV are from the working folder, as in JSON', async () => {
  const cwd = temporaryFolder({ 'tests/suite.asm': SUITE, 'tests/double.asm': DOUBLE });
  await profile(cwd, 'tests/suite.asm', '--csv', 'p.csv');
  expect(readFileSync(join(cwd, 'p.csv'), 'utf8')).toContain(`,${join('tests', 'double.asm')},2`);
});

test('a folder stands for its one suite', async () => {
  expect((await json(project(), '.')).routines).toMatchObject([{ name: 'double' }]);
  const two = temporaryFolder({ 'a.asm': SUITE, 'b.asm': SUITE, 'double.asm': DOUBLE });
  expect(await profile(two, '.')).toMatchObject({ code: 2, stderr: expect.stringContaining('2 suites') });
});

test.each([
  [['missing.asm'], 'Cannot read missing.asm'],
  [['game.asm', '--frames', '0'], '1 or more'],
  [['game.asm', '--frames', '36001'], 'at most 36,000'],
  [['game.asm', '--grep', 'x'], '--grep chooses tests'],
  [['game.asm', '--frames', '1', '--csv', '.'], 'Cannot write .'],
])('refuses %j', async (args, message) => {
  expect(await profile(project(), ...args)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});
