import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runFrames } from '../../../../src/main/runner/profiling/frame-run.ts';
import { workOf } from '../../../../src/shared/results.ts';
import { framesRecording } from '../../../../src/shared/recording.ts';
import { zester, zesterTest } from '../../../support/cli.ts';
import { NEO_GEO_GAME } from '../../../support/neo-geo-game.ts';
import { ENABLE_VBLANK, gameSource } from '../../../support/sms-games.ts';
import { buildSource, runSource, section, suiteSource } from '../../../support/suites.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';
import { runBody } from '../support.ts';
import { M68K, Z80 } from './loops.ts';

const VERDICTS = join(import.meta.dirname, '../../../cases/verdicts');
const STAND_IN = readFileSync(join(import.meta.dirname, '../../runner/libraries/zest/stand-in.asm'), 'utf8');
const NTSC = { region: 'ntsc' } as const;
const LINE_WAIT = '-: in a, ($7e)\ncp 100\njr nz, -';

const byName = (rows) => Object.fromEntries(rows.map((row) => [row.name, row]));
const testsOf = async (folder: string, ...args: string[]) =>
  JSON.parse((await zesterTest(folder, ...args, '--reporter', 'json')).stdout).suites[0].tests;
const runGame = (main: string, rest = '', settings = {}) =>
  byName(
    runFrames(buildSource(gameSource(main, rest)), framesRecording({ ...NTSC, ...settings }, 5)).routines,
  );

test('a saving before a halt shows in the test that made it, and in no other', async () => {
  const before = await testsOf(VERDICTS, 'halt.asm');
  const after = await testsOf(VERDICTS, 'halt.asm', '-D', 'ROUNDS=100');
  expect(before.map(workOf)).toEqual([2629, 31]);
  expect(after.map(workOf)).toEqual([2629 - 1300, 31]);
  expect(after[1].cycles).toBeGreaterThan(before[1].cycles + 1000);
});

test("the figures are the same with Zest's library, and from a ROM with its .sym", async () => {
  const source = suiteSource(
    'describe "d"\nit "waits"\ncall wait\nit "naps"\nhalt',
    section('code', `wait:\n${LINE_WAIT}\nret`),
  );
  const folder = temporaryFolder({ 'suite.asm': source });
  await zester(['build', 'suite.asm', '-o', 'suite.sms'], { cwd: folder });
  expect((await testsOf(folder, 'suite.asm')).map(workOf)).toEqual([27, 4]);
  expect((await testsOf(folder, 'suite.sms')).map(workOf)).toEqual([27, 4]);
  expect(runSource(source, {}, { 'zest.asm': STAND_IN }).tests.map(workOf)).toEqual([27, 4]);
});

test('routines and macros have their idle time apart, with and without what they call', () => {
  const { routines, macros } = runSource(
    `.macro waitForLine\nnop\n${LINE_WAIT}\n.endm\n` +
      suiteSource(
        'it "t"\ncall outer\ncall outer',
        section('code', 'outer:\ncall inner\nhalt\nret\ninner:\nwaitForLine\nret'),
      ),
  );
  const { outer, inner, waitForLine } = byName([...routines, ...macros!]);
  expect([outer.work, inner.work, waitForLine.work]).toEqual(
    [45, 14, 4].map((each) => ({ min: each, max: each, average: each })),
  );
  expect([outer, inner, waitForLine].map(({ self, selfIdle }) => self - selfIdle)).toEqual([62, 28, 8]);
  expect(outer.idle).toBe(outer.selfIdle + inner.idle);
  expect(waitForLine.idle).toBe(inner.idle);
});

test('a routine is idle when a wait loop calls it, and work when anything else does', () => {
  const body = `${Z80.handler} / call arm / call readFlag / -: call readFlag / jr z, -`;
  const { readFlag } = byName(runSource(Z80.suite([body], [])).routines);
  expect(readFlag.total - readFlag.idle).toBe(27);
  expect(readFlag.work).toMatchObject({ min: 0, max: 27 });
});

test("a handler that interrupts a wait is work, and its own waits are idle but not the test's", () => {
  const [{ idleCycles, cycles, routines }] = runSource(
    Z80.suite(
      ['zest.vblank.start / call handler / zest.vblank.end / call arm / call wait'],
      [
        'wait: -: call readFlag / jr z, - / ret',
        'handler: call waitForLine / call readFlag / ld a, 1 / ld (flag), a / ret',
      ],
    ),
  ).tests;
  const { handler, wait, arm } = byName(routines);
  expect(handler.work.max).toBe(17 + 10 + 17 + 27 + 7 + 13 + 10);
  expect(handler.idle).toBeGreaterThan(10_000);
  expect(wait.work.max).toBe(10);
  expect(idleCycles).toBe(wait.idle);
  expect(cycles).toBe(17 + arm.total + 17 + wait.total);
});

test('a test that hangs in `jr $` has done only the work before it, and a skipped one none', () => {
  const { tests } = runSource(suiteSource('it "hangs"\nnop\n-: jr -\nit.skip "is skipped"\nnop'));
  expect(tests.map((test) => [test.status, workOf(test)])).toEqual([
    ['failed', 4],
    ['skipped', 0],
  ]);
  expect(tests[1].idleCycles).toBe(0);
});

test('a test whose handler hangs has only its own waiting', () => {
  const [{ status, cycles, idleCycles, interruptCycles }] = runSource(
    suiteSource('it "t"\nzest.vblank.start\n-: jr -\nzest.vblank.end\nhalt'),
    { hangFrames: 20 },
  ).tests;
  expect([status, cycles - idleCycles!]).toEqual(['failed', 4]);
  expect(interruptCycles).toBeGreaterThan(cycles);
});

test('code in RAM is judged as it is now', () => {
  const copy = (name: string) => `ld hl, ${name} / ld de, ramCode / ld bc, 8 / ldir / call ramCode`;
  const { tests } = runSource(
    Z80.suite(['waiting', 'counting', 'waiting'].map(copy), [
      'waiting: in a, ($7e) / cp 100 / jr nz, waiting / ret',
      'counting: in a, ($7e) / dec e / nop / jr nz, counting / ret',
    ]),
  );
  expect(tests.map(({ routines: [{ work, total }] }) => (work!.max === total ? 'work' : work!.max))).toEqual([
    10,
    'work',
    10,
  ]);
});

test('so it is on the 68000', () => {
  const copy = 'move.l waiting,ramCode / move.l waiting+4,ramCode+4 / move.w waiting+8,ramCode+8';
  const [{ routines }] = runSource(
    M68K.suite(
      [`${M68K.handler} / zest.waitForVBlank / jsr arm / ${copy} / jsr ramCode`],
      ['waiting: tst.b flag / beq.s waiting / rts'],
    ),
  ).tests;
  const inRam = byName(routines)['$100030'];
  expect(inRam.work.max).toBe(16);
  expect(inRam.idle).toBeGreaterThan(1000);
});

test('one loop waits or works by the port that it is given', () => {
  const bodies = ['$7e', '$be', '$7e'].map((port) => `di / ld c, ${port} / call poll / ei`);
  const { tests } = runSource(Z80.suite(bodies, ['poll: in a, (c) / and 0 / jr nz, poll / ret']));
  expect(tests.map(({ idleCycles }) => idleCycles)).toEqual([26, 0, 26]);
});

test('a slowdown in a search that could stall is all work', () => {
  const search = (padding: string) =>
    `ld hl, text / -: ld a, (hl) / cp 7 / jr nz, + / inc hl / +: ${padding} / or a / jr nz, -`;
  const [fast, slow] = runSource(Z80.suite([search('nop'), search('nop / nop')], [])).tests.map(workOf);
  expect([fast, slow]).toEqual([10 + 3 * 47 + 41, 10 + 3 * 51 + 45]);
});

test('a loop is found that is reached only by a computed jump', () => {
  const { routines } = runBody('call dispatch', `dispatch:\nld hl, +\njp (hl)\n+:\n${LINE_WAIT}\nret`);
  expect(routines[0].work!.max).toBe(10 + 4 + 10);
});

const FRAME_WORK = `frame:\nxor a\nld ($c000), a\nld b, 100\n-: djnz -\nret
.org $38\npush af\nin a, ($bf)\nld a, 1\nld ($c000), a\npop af\nei\nret`;

/** The cycles of `ld a, ($c000)` and `or a`, which are work once in each wait. */
const POLL = 13 + 4;

test.each([
  ['waits and then works', '-: ld a, ($c000)\nor a\njr z, -\ncall frame\njr -', POLL + 7 + 17 + 12, POLL],
  ['calls its work when there is some', '-: ld a, ($c000)\nor a\ncall nz, frame\njr -', POLL + 17 + 12, POLL],
  [
    'jumps over its work when there is none',
    '-: ld a, ($c000)\nor a\njr z, +\ncall frame\n+: jr -',
    POLL + 7 + 17 + 12,
    POLL,
  ],
  ['halts', '-: halt\ncall frame\njr -', 4 + 17 + 12, 4],
])('a game whose main loop %s is idle between its frames', (_, loop, workPerFrame, lastWait) => {
  const { main, frame } = runGame(`xor a\nld ($c000), a\n${ENABLE_VBLANK}\n${loop}`, FRAME_WORK);
  const setUp = 17 + 40;
  expect(frame).toMatchObject({ calls: 5, idle: 0 });
  expect(main.self - main.selfIdle).toBe(setUp + 5 * workPerFrame + lastWait);
});

test.each([
  [2, 'idle'],
  [3, 'work'],
])('a loop that calls into bank %i, mapped just before it, is %s', (bank, expected) => {
  const { poll, count } = runGame(
    `ld a, ${5 - bank}\nld ($ffff), a\ncall wait\nwait:\nld a, ${bank}\nld ($ffff), a\n-: call $8000\njr -`,
    '.bank 2 slot 2\n.org 0\npoll:\nld a, ($c000)\nret\n.bank 3 slot 2\n.org 0\ncount:\ninc a\nret',
  );
  const { idle, total } = poll ?? count;
  expect(idle).toBe(expected === 'idle' ? total : 0);
});

test('a Neo Geo game that only feeds its watchdog is idle', () => {
  const { routines } = runFrames(buildSource(NEO_GEO_GAME), framesRecording(NTSC, 60));
  const { start } = byName(routines);
  expect(start.self - start.selfIdle).toBe(12 + 18 + 20);
  expect(start.selfIdle).toBeGreaterThan(200_000);
});

test('a named loop is idle with what it always calls, but not with the work that it starts', () => {
  const loop = 'stirring:\ncall stir\nld a, ($c000)\nor a\ncall nz, frame\njr stirring';
  const run = (settings) =>
    runGame(`${ENABLE_VBLANK}\n${loop}`, `stir:\ninc de\nret\n${FRAME_WORK}`, settings);
  expect(run({}).stir.idle).toBe(0);
  const { stir, frame } = run({ idle: ['stirring'] });
  expect([stir.idle, frame.idle]).toEqual([stir.total, 0]);
});

test('zester.json names loops, by their own label or that of their routine', async () => {
  const code = 'wait:\nld hl, 0\n-: inc hl\nin a, ($7e)\ncp 100\njr nz, -\nret\nplain:\nret';
  const source = suiteSource('it "waits"\ncall wait\ncall plain', section('code', code));
  const project = (...idle: string[]) =>
    temporaryFolder({ 'suite.asm': source, 'zester.json': JSON.stringify({ idle }) });
  expect((await testsOf(project('wait'), 'suite.asm')).map(workOf)).toEqual([17 + 20 + 27]);
  const { stdout } = await zester(['profile', 'suite.asm', '--json'], { cwd: project('wait') });
  expect(byName(JSON.parse(stdout).routines).wait.work.max).toBe(20);

  for (const command of [['test', '--no-history'], ['profile']]) {
    const unknown = await zester([...command, 'suite.asm'], { cwd: project('wiat') });
    expect(unknown.code).toBe(2);
    expect(unknown.stdout + unknown.stderr).toContain(
      '"wiat", which is not a label in this program. Did you mean "wait"?',
    );
  }
  const loopless = await zesterTest(project('plain'), 'suite.asm');
  expect(loopless.code).toBe(2);
  expect(loopless.stdout + loopless.stderr).toContain('there is no loop at that label');
});
