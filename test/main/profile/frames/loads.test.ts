import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runFrames } from '../../../../src/main/runner/profiling/frame-run.ts';
import { ProfiledFrames } from '../../../../src/main/runner/profiling/profiled-frames.ts';
import { createReplayer } from '../../../../src/main/runner/replay/create-replayer.ts';
import { loadProgram } from '../../../../src/main/service/pipeline/load-program.ts';
import { planFrames, planRecording } from '../../../../src/main/service/pipeline/run-recording.ts';
import { loadStart, summarizeLoads } from '../../../../src/shared/frame-load.ts';
import { gameSource } from '../../../support/sms-games.ts';
import { buildSource } from '../../../support/suites.ts';

const FRAME = 228 * 262;
const CASES = join(import.meta.dirname, '../../../cases/game');
const PLAYER_X = 0xc002;

function walker(settings = {}) {
  const { program } = loadProgram(join(CASES, 'walker.asm'));
  const input = readFileSync(join(CASES, 'walk.input'), 'utf8');
  return { program, recording: planRecording(program, { region: 'ntsc', input, ...settings }) };
}

/** The game works for so many scanlines after each frame interrupt, with these values in VDP registers 0 and 1. */
function statusesOf(lines, register0, register1) {
  const setUp = [register0, 0x80, register1, 0x81].map((byte) => `ld a, ${byte}\nout ($bf), a\n`).join('');
  const main = `${setUp}ei\n--: halt\nld bc, ${Math.round((lines * 228) / 26)}\n-: dec bc\nld a, b\nor c\njr nz, -\njr --`;
  const program = buildSource(gameSource(main, '.org $38\npush af\nin a, ($bf)\npop af\nei\nret'));
  const { perFrame } = runFrames(program, planFrames(program, { region: 'ntsc', frames: 6 }));
  return perFrame.slice(1).map(({ status }) => status);
}

test('the walker drops only frame 32, for which explode is named, and ends at 21', () => {
  const { program, recording } = walker();
  expect(recording).toMatchObject({
    frames: 60,
    settings: { input: '10\n2 button1\n20 right\n1 right+button2\n27\n' },
  });
  const { perFrame } = runFrames(program, recording);
  expect(perFrame).toHaveLength(59);
  expect(perFrame.filter(({ status }) => status !== 'ok')).toMatchObject([{ frame: 32, status: 'dropped' }]);
  expect(summarizeLoads(perFrame)).toMatchObject({ dropped: 1, loading: 0, worst: { frame: 32 } });

  const { routines } = new ProfiledFrames(program, recording).blame(32);
  expect(routines[0]).toMatchObject({ name: 'explode', typical: 0, location: { line: 94 } });

  const { harness, start, end } = createReplayer(program, recording).open();
  harness.restore(start);
  harness.runUntil(routines[0].moment);
  expect(harness.machine.pc).toBe(program.labels.find(({ name }) => name === 'explode').address);
  harness.runUntil(end);
  expect(harness.machine.peek(PLAYER_X)).toBe(21);
});

test('a call that crosses the end of a range is unfinished there, with only its cycles inside', () => {
  const { program, recording } = walker();
  const frames = new ProfiledFrames(program, recording, { segmentFrames: 33 });
  const explode = (range) => frames.profile(range).profile.routines.find(({ name }) => name === 'explode');
  const [before, after] = [explode({ to: 32 }), explode({ from: 33 })];
  // The delay takes 10 + 3000 * 26 - 5 + 10 cycles.
  expect(explode({ from: 32, to: 33 })).toMatchObject({ calls: 1, total: 78_015 });
  expect(explode({ from: 32, to: 33 }).unfinished).toBeUndefined();
  expect([before.unfinished, after.unfinished, before.total + after.total]).toEqual([1, 1, 78_015]);
  expect(explode({ from: 34 })).toBeUndefined();
  expect(() => frames.profile({ from: 60 })).toThrow('Choose from frames 0 to 59');
  expect(() => frames.blame(59)).toThrow('ends before the load of frame 59');
});

test("the frames before `from` are left out of a run's result, its profile and its chart", () => {
  const { program, recording } = walker({ from: 22 });
  const result = runFrames(program, recording);
  const frames = new ProfiledFrames(program, recording);
  const { profile } = frames.profile();
  for (const { routines, perFrame } of [result, profile]) {
    expect(routines.find(({ name }) => name === 'walk').calls).toBe(11);
    expect([perFrame[0].frame, perFrame.length]).toEqual([22, 37]);
  }
  expect(frames.chart({ from: 0 }).first).toBe(22);
});

test('a chart names the cause of one spike among routines that do more in all', () => {
  const delay = (name, rounds) => `${name}:\nld bc, ${rounds}\n-: dec bc\nld a, b\nor c\njr nz, -\nret\n`;
  const steady = ['a1', 'a2', 'a3', 'a4', 'a5'];
  const main = `call spike\n--: ${steady.map((name) => `call ${name}\n`).join('')}jr --`;
  const start = `ld a, $40\nout ($bf), a\nld a, $81\nout ($bf), a\ncall boot\n`;
  const routines = steady.map((name, index) => delay(name, 50 - index)).join('');
  const program = buildSource(
    gameSource(start + main, routines + delay('boot', 1700) + delay('spike', 2000)),
  );
  const chart = new ProfiledFrames(program, planFrames(program, { region: 'ntsc', frames: 10 })).chart({}, 4);
  expect(chart.series.map(({ name }) => name)).toEqual(['a1', 'a2', 'a3', 'spike', '(other)']);
  expect(chart.series.reduce((sum, { work }) => sum + work[0], 0)).toBe(FRAME);
});

test('a frame that is still at work is dropped with the display on, and loading with it off', () => {
  expect(statusesOf(250, 0x04, 0x60)).toEqual(['ok', 'ok', 'ok', 'ok']);
  expect(statusesOf(300, 0x04, 0x60)).toEqual(['ok', 'dropped', 'ok', 'dropped']);
  expect(statusesOf(300, 0x04, 0x20)).toEqual(['ok', 'loading', 'ok', 'loading']);
});

test('in the 224-line mode, a frame has until line 224', () => {
  expect(statusesOf(250, 0x06, 0x70)).toEqual(['ok', 'ok', 'ok', 'ok']);
});

test('a runaway recursion gives the same range with or without checkpoints', () => {
  const program = buildSource(
    gameSource('ld de, 2000\ndeeper: dec de\nld a, d\nor e\ncall nz, deeper\nld b, 9\n-: djnz -\nret'),
  );
  const recording = planFrames(program, { region: 'ntsc', frames: 6 });
  const [fine, coarse] = [1, 6].map(
    (segmentFrames) => new ProfiledFrames(program, recording, { segmentFrames }),
  );
  const { profile } = fine.profile({ from: 1, to: 3 });
  expect(profile).toEqual(coarse.profile({ from: 1, to: 3 }).profile);
  expect(profile.routines[0].maxCall.moment).toBeLessThan(loadStart(4, profile.timing));
});

test('the median, 95th percentile and worst leave out the frames that are loading', () => {
  const loads = Array.from({ length: 40 }, (_, frame) => ({
    frame,
    work: 40 - frame,
    idle: 0,
    status: 'ok',
  }));
  const loading = { frame: 40, work: 99, idle: 0, status: 'loading' };
  expect(summarizeLoads([...loads, loading])).toMatchObject({
    frames: 41,
    loading: 1,
    median: { work: 20 },
    percentile95: { work: 38 },
    worst: { frame: 0 },
  });
  expect(summarizeLoads([loading]).worst).toBeNull();
});

test('a checkpoint inside a wait that is watched as it spins changes no figure', () => {
  const loop = 'ei\n-: ld a, ($c000)\nor a\ncall nz, frame\njr -';
  const rest =
    'frame:\nxor a\nld ($c000), a\nret\n.org $38\npush af\nin a, ($bf)\nld ($c000), a\npop af\nei\nret';
  const program = buildSource(gameSource(`ld a, $60\nout ($bf), a\nld a, $81\nout ($bf), a\n${loop}`, rest));
  const recording = planFrames(program, { region: 'ntsc', frames: 6 });
  const [fine, coarse] = [1, 6].map(
    (segmentFrames) =>
      new ProfiledFrames(program, recording, { segmentFrames }).profile({ from: 1, to: 3 }).profile,
  );
  expect(fine.idle).toBeGreaterThan(2 * FRAME);
  expect(fine).toEqual(coarse);
});
