import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { zester } from '../../support/cli.ts';
import { DOUBLE, SUITE } from '../../support/small-suites.ts';
import { gameSource } from '../../support/sms-games.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';

const CASES = join(import.meta.dirname, '../../cases');
const WALK = ['game/walker.asm', '--input', 'game/walk.input'];
const profile = (args, cwd = CASES) => zester(['profile', '--no-history', ...args], { cwd });
const json = async (args, cwd = CASES) => JSON.parse((await profile([...args, '--json'], cwd)).stdout);

test('the terminal names the dropped frame and the routine to blame', async () => {
  const { code, stdout } = await profile(WALK);
  expect(code).toBe(0);
  expect(stdout).toContain('59 whole frames: 1 dropped (frame 32)\n');
  expect(stdout).toMatch(
    /median +307 cycles.*\n +95th percentile +373 cycles.*\n +worst +59,460 cycles.*frame 32\n/,
  );
  expect(stdout).toMatch(/\+59,129 +explode .*walker\.asm:94\n\n/);
  expect(stdout).toMatch(/ - +- .* main \(1 unfinished\)/);
  expect(stdout).toMatch(/ over +over .* explode\n/);
});

test('--from leaves frames out of the JSON, and --frames runs on past the input', async () => {
  const report = await json([...WALK, '--from', '32', '--frames', '70']);
  expect(report).toMatchObject({ frames: 70, from: 32, warnings: [], worstFrame: { load: { frame: 32 } } });
  expect(report.perFrame).toHaveLength(37);
  expect(report.perFrame[0]).toEqual({ frame: 32, work: 59_460, idle: 276, status: 'dropped' });
  expect(Math.round(report.cycles / (228 * 262))).toBe(38);
  expect(report.routines.find(({ name }) => name === 'walk').calls).toBe(1);
});

test('a handler that is reached by a jump from $0038 is interrupt time', async () => {
  const args = ['game/long-handler.asm', '--frames', '120'];
  const { cycles, split, workSplit, perFrame } = await json(args);
  // Entering the interrupt takes 13 cycles, the jump 10, and the handler 26,051.
  expect([split.interrupts, perFrame[5].work]).toEqual([120 * 13, 26_074]);
  expect(workSplit.interrupts / cycles).toBeCloseTo(0.435, 2);
  expect((await profile(args)).stdout).toMatch(/interrupts 43\.\d%, idle 56\.\d%/);
});

test('hardware warnings are told, and fail the run under --strict unless they are turned off', async () => {
  const args = ['programs/too-fast-game.asm', '--frames', '2'];
  const kinds = (await json(args)).warnings.map(({ kind }) => kind);
  expect(kinds).toContain('vdp-too-fast');
  expect(await profile(args)).toMatchObject({ code: 0, stdout: expect.stringContaining('(vdp-too-fast)') });
  expect(await profile([...args, '--strict'])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('(--strict)'),
  });
  expect((await profile([...args, '--strict', '--json'])).code).toBe(1);
  expect(
    (await profile([...args, '--strict', ...kinds.flatMap((kind) => ['--ignore-warning', kind])])).code,
  ).toBe(0);
});

test('text on the debug console is printed once', async () => {
  const cwd = temporaryFolder({
    'game.asm': gameSource("ld a, 4\nout ($3e), a\nld a, 'h'\nout ($fd), a\nld a, 'i'\nout ($fd), a\nhalt"),
  });
  const args = ['game.asm', '--frames', '3', '--from', '1'];
  expect((await profile(args, cwd)).stdout).toContain('Debug console\nhi\n');
  expect((await json(args, cwd)).consoleText).toBe('hi');
});

test.each([
  [
    ['game.asm', '--input', 'bad.input'],
    'bad.input:2: error: There is no button "rigth". Did you mean "right"?',
  ],
  [['game.asm', '--input', 'none.input'], 'Cannot read none.input'],
  [['game.asm', '--input', 'empty.input'], 'has no frames in it'],
  [['game.asm', '--input', 'good.input', '--from', '2'], 'cannot start at frame 2: the run has 2 frames'],
  [['game.asm', '--input', 'good.input', '--csv', 'good.input'], 'not replaced'],
  [['game.asm', '--from', 'x'], 'counted from 0'],
  [['suite.asm', '--from', '1'], 'a suite needs --frames or --input'],
  [['suite.asm', '--strict'], 'checked by zester test'],
])('refuses %j', async (args, message) => {
  const cwd = temporaryFolder({
    'game.asm': gameSource('halt'),
    'suite.asm': SUITE,
    'double.asm': DOUBLE,
    'good.input': '2 up\n',
    'bad.input': '1\n2 rigth\n',
    'empty.input': '# nothing\n',
  });
  expect(await profile(args, cwd)).toMatchObject({
    code: 2,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
  expect(readFileSync(join(cwd, 'good.input'), 'utf8')).toBe('2 up\n');
});
