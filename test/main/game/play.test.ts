import { describe, expect, test } from 'vitest';
import { watchFrameWarnings } from '../../../src/main/debug/warnings/frame-warnings.ts';
import { SiteCounts } from '../../../src/main/profile/site-counts.ts';
import { runFrames } from '../../../src/main/runner/profiling/frame-run.ts';
import { framesRecording } from '../../../src/shared/recording.ts';
import { drive, same } from '../../support/game-driver.ts';
import { gameSource } from '../../support/sms-games.ts';
import { buildSource } from '../../support/suites.ts';
import { GAMES, Z80 } from './games.ts';

test('two holds in a row are one, so Pause is pressed once, though a call between them finds no button held', () => {
  const ran = drive(Z80.program()).test((game) => {
    game.frames(1);
    game.hold('pause+right', 2);
    same(game.call('readPad').a, 0);
    game.hold(['pause'], 2);
    game.frames(1);
    game.press('pause');
    same(game.byte('pauses'), 2);
  });
  expect(ran.failure).toBeUndefined();
});

test.each(GAMES)(
  'runUntil goes on to the next arrival, or stops as a condition holds, on the $name',
  ({ program }) => {
    const seen = [];
    drive(program()).test((game) => {
      for (let round = 0; round < 3; round++) seen.push([game.runUntil('update').frames, game.byte('tick')]);
      seen.push([game.runUntil('[tick] == 5').frames, game.value('pc == inHandler')]);
      seen.push(game.runUntil('[tick] == 5').frames);
    });
    expect(seen).toEqual([[0, 1], [1, 2], [1, 3], [2, 1], 0]);
  },
);

test('a restart fails the test, unless that warning is ignored', () => {
  const program = buildSource(gameSource('ld b, 0\n-: djnz -\nrst 0'));
  const play = (settings) => drive(program, settings).test((game) => game.frames(1)).failure;
  expect(play({})).toMatchObject({
    kind: 'crash',
    culprits: [{ instruction: expect.stringContaining('rst') }],
  });
  expect(play({ ignoredWarnings: ['restart'] })).toBeUndefined();
});

test('Pause at power-on is no restart, in a test or in a run of frames', () => {
  expect(drive(Z80.program()).test((game) => game.press('pause')).failure).toBeUndefined();
  const recording = framesRecording({ region: 'ntsc' }, 1, [
    { kind: 'buttons', cycle: 0, player: 0, buttons: ['pause'] },
  ]);
  const { warnings } = runFrames(Z80.program(), recording, watchFrameWarnings);
  expect(warnings.map(({ kind }) => kind)).not.toContain('restart');
});

test('a script that never stops is a timeout', () => {
  const { test } = drive(Z80.program(), {}, { isVerdictOnly: true });
  const { failure } = test((game) => {
    for (;;) game.write(0xc000, 1);
  });
  expect(failure).toMatchObject({ kind: 'timeout', message: expect.stringContaining('250,000') });
  expect(test((game) => game.frames(100), { cycleLimit: 100_000 }).totalCycles).toBeLessThan(103_000);
});

test('a recording keeps the first and the last of many steps', () => {
  const { recording } = drive(Z80.program()).test((game) => {
    for (let count = 0; count < 5000; count++) game.value(`${count}`);
  });
  expect(recording.steps).toHaveLength(2000);
  expect([recording.steps[0].text, recording.steps[1999].text]).toEqual([
    'value 0 is 0',
    'value 4999 is 4999',
  ]);
});

describe('a checkpoint', () => {
  test('runs once, is stored once, and costs its tests nothing', () => {
    const { game, test, run } = drive(Z80.program());
    let runs = 0;
    const walked = game.checkpoint('walked', () => {
      runs++;
      game.hold('right', 4);
    });
    const results = [0, 1].map((frames) =>
      test(() => {
        if (frames) game.frames(frames);
        walked.restore();
        same(game.word('score'), 4);
        game.write('score', 9);
        walked.restore();
        same(game.word('score'), 4);
      }),
    );
    expect(results.map(({ status }) => status)).toEqual(['passed', 'passed']);
    expect([
      runs,
      results[0].cycles,
      results[0].routines,
      run().recording.games[0].checkpoints.length,
    ]).toEqual([1, 0, [], 1]);
    expect(results[1].totalCycles - results[1].cycles).toBe(results[0].totalCycles);
  });

  test('does not see the stubs of the test that runs it, and brings its own with their calls', () => {
    const { game, test } = drive(Z80.program());
    let stub;
    const stubbed = game.checkpoint('stubbed', () => {
      stub = game.stub('readPad', () => ({ a: 8 }));
      game.frames(2);
    });
    const body = () => {
      stubbed.restore();
      game.frames(1);
      same([stub.calls.length, game.byte('score')], [3, 3]);
    };
    const first = test(() => {
      game.stub('update');
      stubbed.restore();
      same(game.byte('score'), 2);
    });
    expect([first, test(body), test(body)].map(({ failure }) => failure)).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });

  test('that fails, fails every test that restores it, with its culprit', () => {
    const { game, test } = drive(Z80.program());
    const broken = game.checkpoint('broken', () => {
      game.hold('right', 2);
      same(game.byte('score'), 7);
    });
    const failures = [test(broken.restore), test(() => [game.frames(1), expect(broken.restore).toThrow()])];
    for (const { failure } of failures)
      expect(failure).toMatchObject({
        message: 'In the checkpoint "broken": The values differ',
        culprits: [{ label: 'addPoint+3' }],
      });
  });

  test('cannot restore itself', () => {
    const { game, test } = drive(Z80.program());
    const circle = game.checkpoint('circle', () => circle.restore());
    expect(test(circle.restore).failure.message).toContain('restores itself');
  });

  test('counts its instructions as reached by each of its tests', () => {
    const program = Z80.program();
    const counts = new SiteCounts(program.rom.length);
    const { game, test } = drive(program, {}, { counts, isVerdictOnly: true });
    const walked = game.checkpoint('walked', () => void game.hold('right', 1));
    const bodies = [() => [game.call('double'), walked.restore()], () => game.frames(1), walked.restore];
    for (const body of bodies) counts.creditTest(test(body).index);
    const testsAt = (name) => counts.testsAt(program.labels.find((label) => label.name === name).site);
    expect([testsAt('addPoint'), testsAt('double')]).toEqual([[0, 2], [0]]);
  });
});

test.each([
  ['halted', 'halt'],
  ['in a loop', '-: jr -'],
  ['polling', '-: ld a, ($c000)\nor a\njr z, -'],
])('a game that is stuck with interrupts off, %s, drops every frame', (_, wait) => {
  const program = buildSource(gameSource(`xor a\nld ($c000), a\nstuck:\n${wait}`));
  const { failure } = drive(program).test((game) => {
    game.frames(1);
    same(game.frames(5).dropped, 0);
  });
  expect(failure).toMatchObject({
    actual: 5,
    culprits: [
      {
        deed: expect.stringContaining('waited all through frame 0'),
        label: expect.stringContaining('stuck'),
      },
    ],
  });
});

test.each(GAMES)('a game that sleeps between its interrupts drops no frame on the $name', ({ program }) => {
  expect(drive(program()).test((game) => same(game.frames(5).dropped, 0)).failure).toBeUndefined();
});

test('a call between the two bytes of a VDP command has its own commands, and the game finishes its one', () => {
  const program = buildSource(
    gameSource(
      'ld a, 5\nout ($bf), a\nbetween:\nld a, $40\nout ($bf), a\nld a, 9\nout ($be), a\ndone:\nhalt',
      `put:\nld a, l\nout ($bf), a\nld a, $40\nout ($bf), a\nld a, 7\nout ($be), a\nret
get:\nld a, l\nout ($bf), a\nxor a\nout ($bf), a\nin a, ($be)\nret`,
    ),
  );
  const { failure, warnings } = drive(program).test((game) => {
    game.runUntil('between');
    game.call('put', { l: 20 });
    game.runUntil('done');
    same([game.call('get', { l: 20 }).a, game.call('get', { l: 5 }).a], [7, 9]);
  });
  expect([failure, warnings]).toEqual([undefined, []]);
});
