import { describe, expect, test } from 'vitest';
import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { Histogram } from '../../../src/main/game/sweeps/histogram.ts';
import { createReplayer } from '../../../src/main/runner/replay/create-replayer.ts';
import { drive, same } from '../../support/game-driver.ts';
import { gameSource } from '../../support/sms-games.ts';
import { buildSource } from '../../support/suites.ts';
import { GAMES, range, Z80 } from './games.ts';

test('the last register turns fastest, and the recording keeps ranges as ranges', () => {
  const inputs = [];
  const { recording } = drive(Z80.program()).test((game) => {
    game.sweep(
      'double',
      { b: new Set([7, -1]), a: [5, 1, 2, 3] },
      (out, { a, b }) => void inputs.push([b, a, out.a]),
    );
    game.sweep('double', { hl: range(1000) }, () => {});
  });
  expect(inputs).toEqual([7, -1].flatMap((b) => [5, 1, 2, 3].map((a) => [b, a, 2 * a])));
  expect(recording.events.at(-1)).toMatchObject({
    cases: 1000,
    values: [{ register: 'hl', runs: [[0, 1, 1000]] }],
  });
  expect(recording.events).toHaveLength(6);
});

test('each case starts from the same memory and video state, and its check sees its own', () => {
  const ran = drive(Z80.program()).test((game) => {
    game.write('score', [4, 0]);
    const screen = game.screen();
    game.sweep('addPoint', { a: range(3) }, () => same(game.word('score'), 5));
    game.sweep('paint', { a: [1, 2] }, () => {});
    same(game.word('score'), 4);
    expect(Buffer.compare(game.screen().rgba, screen.rgba)).toBe(0);
  });
  expect(ran.failure).toBeUndefined();
});

test('the replay holds the fastest, the slowest and the first failing case, and the profile all of them', () => {
  const program = buildSource(gameSource('halt', 'delay:\n-: djnz -\ncp 77\nret nz\nrare:\nnop\nret'));
  const { test, run } = drive(program);
  const { failure, sweeps } = test((game) =>
    game.sweep('delay', { b: [2, 1, 9, 4, 5], a: [0, 77] }, (_out, { a, b }) => b === 9 || b < 4 || a > 0),
  );
  expect(failure).toMatchObject({ kind: 'assertion', input: { b: 4, a: 0 }, failedCases: 2 });
  const { recording } = run();
  const { playhead, overview } = new DebuggedRun(program, recording).session({ test: 0 });
  const [{ min, max, firstFailure, cases }] = sweeps;
  const registersAt = ({ cycle }) => (
    playhead.seek(cycle),
    ['b', 'a'].map((name) => playhead.machine.readRegister(name))
  );
  expect([min, max, firstFailure].map(registersAt)).toEqual([
    [1, 0],
    [9, 77],
    [4, 0],
  ]);
  expect(overview.focus).toBeGreaterThanOrEqual(firstFailure.cycle);

  const { profile, counts } = createReplayer(program, recording).profile();
  expect(profile.routines).toMatchObject([{ calls: cases, maxCall: { test: 0, moment: max.cycle } }]);
  expect(counts.hits[program.labels.find(({ name }) => name === 'rare').site]).toBe(5);
});

test('a case that never returns ends the sweep', () => {
  const ran = drive(Z80.program(), { hangFrames: 5 }).test((game) =>
    game.sweep('spin', { a: range(256) }, () => {}),
  );
  expect(ran.failure).toMatchObject({ kind: 'timeout', input: { a: 0 }, culprits: [{ label: 'spin+1' }] });
  expect(ran.sweeps[0].cases).toBe(1);
});

test('a histogram of many costs has at most 32 bars that count every case', () => {
  const histogram = new Histogram();
  for (const cycles of range(1000)) histogram.add(50 + cycles);
  const bars = histogram.bars();
  expect([bars.length, bars[0].from, bars.at(-1).to]).toEqual([32, 50, 1049]);
  expect(bars.every(({ from, to, cases }) => cases === to - from + 1)).toBe(true);
});

describe('interruptEverywhere', () => {
  const tear = (routine: string) => (game) => {
    game.frames(2);
    game.write('score', game.word('table') === 0x2a2b ? [0, 0xff] : [0xff, 0]);
    game.interruptEverywhere(routine, {}, () => [0xff, 0x100].includes(game.word('shown')));
  };

  test.each(GAMES)(
    'finds a torn word on the $name, and opens before the interrupt',
    ({ program, source }) => {
      const { test, run } = drive(program());
      const { failure } = test(tear('addPoint'));
      expect(source.split('\n')[failure.interruptedAt.line - 1]).toMatch(/ret nz|bne.s .done/);
      expect(failure.failedCases).toBe(program().system === 'sms' ? 3 : 2);
      const { diagnosis, focus } = new DebuggedRun(program(), run().recording).session({ test: 0 }).overview;
      expect(diagnosis.guilty).toMatchObject({ moment: focus, location: failure.interruptedAt });
    },
  );

  test('passes a routine that turns interrupts off', () => {
    expect(drive(Z80.program()).test(tear('safeAdd'))).toMatchObject({
      status: 'passed',
      sweeps: [{ cases: 1 }],
    });
  });

  test('refuses a game whose handler does not run', () => {
    const noHandler = buildSource(gameSource('halt', 'idle:\nret\n.org $38\nei\nret'));
    for (const [program, routine] of [
      [noHandler, 'idle'],
      [GAMES[1].program(), 'double'],
    ]) {
      const { failure } = drive(program).test((game) => game.interruptEverywhere(routine, {}, () => {}));
      expect(failure).toMatchObject({
        kind: 'error',
        message: expect.stringContaining('frame handler did not run'),
      });
    }
  });
});
