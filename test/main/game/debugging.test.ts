import { describe, expect, test } from 'vitest';
import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { whoWrote } from '../../../src/main/debug/provenance/provenance.ts';
import { drive, same, SCRIPT_LINE } from '../../support/game-driver.ts';
import { gameSource } from '../../support/sms-games.ts';
import { buildSource } from '../../support/suites.ts';
import { Z80 } from './games.ts';

function debug(body) {
  const { game, test, run } = drive(Z80.program());
  const ran = test(() => body(game));
  return { ...ran, session: new DebuggedRun(Z80.program(), run().recording).session({ test: 0 }) };
}

const culpritOf = (body) => debug(body).failure.culprits?.[0];
const walked = (game) => game.checkpoint('walked', () => void game.hold('right', 2));

describe('a failed expect is blamed on the writer of', () => {
  test.each([
    ['a word', (game) => same(game.word('score'), 7)],
    ['a value on the expected side', (game) => same(7, game.byte('score'))],
    ['an expression', (game) => same(game.value('[score] + 1'), 7)],
    ['the first wrong byte of a list', (game) => same(game.bytes('pauses', 3), [0, 7, 0])],
    ['an earlier read', (game) => same([game.byte('score'), game.frames(3), game.byte('tick')][0], 7)],
  ])('%s, inside its checkpoint', (_, check) => {
    expect(culpritOf((game) => [walked(game).restore(), check(game)])).toMatchObject({ label: 'addPoint+3' });
  });

  test('the register of a call that was looked at, though another has the same value', () => {
    const { failure } = debug((game) => same(game.call('deep', { a: 2, b: 4 }).a, 5));
    expect(failure).toMatchObject({
      subject: { kind: 'register', name: 'a' },
      culprits: [{ label: 'double' }],
    });
  });

  test('nothing, if it was a count of no dropped frames that failed', () => {
    expect(
      culpritOf((game) => [game.frames(1), game.byte('pad'), same(game.frames(1).dropped, 1)]),
    ).toBeUndefined();
  });

  test.each([
    [
      "game.write('score')",
      (game) => [game.frames(1), game.write('score', 3), game.call('deep'), same(game.byte('score'), 7)],
    ],
    ["game.write('score')", (game) => [game.write('score', 3), same(game.byte('score'), 7)]],
    ["game.call('double')", (game) => same(game.call('double', { b: 3 }).b, 7)],
    ["game.stub('double')", (game) => [game.stub('double', () => ({ a: 3 })), same(game.call('deep').a, 7)]],
  ])('what the script gave: %s', (instruction, body) => {
    expect(culpritOf(body)).toMatchObject({ instruction, location: SCRIPT_LINE });
  });
});

describe('a failed figure of time opens on', () => {
  const slowGame = () =>
    drive(
      buildSource(
        gameSource(
          `ld a, $60\nout ($bf), a\nld a, $81\nout ($bf), a\nei\n-: halt\nin a, ($dc)\nand 8\ncall z, explode\njr -`,
          'explode:\nld bc, 3000\n-: dec bc\nld a, b\nor c\njr nz, -\nret\n.org $38\nin a, ($bf)\nei\nret',
        ),
      ),
    );

  test.each([
    ['Dropped frames', ({ dropped }) => dropped],
    ['Scanlines of work', ({ worst }) => worst.scanlines],
    ['Cycles of work', ({ worst }) => worst.cycles],
  ])('the slowest routine of the frame: %s', (name, figureOf) => {
    const { failure } = slowGame().test((game) => {
      game.frames(2);
      game.call('explode');
      game.hold('right', 1);
      same(figureOf(game.frames(4)), 0);
    });
    const deed = expect.stringMatching(
      /explode began its 59,\d+ of the 59,\d+ cycles of work in frame 2, which was dropped/,
    );
    expect(failure).toMatchObject({ quantity: { name }, culprits: [{ label: 'explode', deed }] });
  });

  test('the call, or the slowest case, that took those cycles', () => {
    const culprit = { label: 'double', deed: 'began the call that took 14 cycles' };
    expect(culpritOf((game) => [game.frames(1), same(game.call('double').cycles, 1)])).toMatchObject(culprit);
    expect(culpritOf((game) => same(game.sweep('double', { a: [1] }, () => {}).max.cycles, 1))).toMatchObject(
      culprit,
    );
  });
});

describe('"Who wrote this?" does not name a write that was undone', () => {
  test('by a sweep', () => {
    const culprit = culpritOf((game) => {
      game.frames(1);
      game.sweep('addPoint', { a: [1] }, () => {});
      same(game.byte('score'), 7);
    });
    expect(culprit.instruction).toBe('ldir');
  });

  test('by a restore', () => {
    const culprit = culpritOf((game) => {
      const checkpoint = walked(game);
      checkpoint.restore();
      game.write('score', 9);
      game.call('pointsFor');
      checkpoint.restore();
      same(game.byte('score'), 7);
    });
    expect(culprit.label).toBe('addPoint+3');
  });

  test('by power-on', () => {
    const body = (game) => [game.write(0xd000, 1), walked(game).restore(), same(game.byte(0xd000), 7)];
    expect(culpritOf(body)).toBeUndefined();
  });

  test('by the end of a call: a register, or the stack', () => {
    const { session } = debug((game) => [
      game.runUntil('readPad'),
      game.call('deep', { a: 1 }),
      game.frames(1),
    ]);
    const { playhead, overview } = session;
    const [{ to }] = overview.gaps;
    const writerOf = (subject) => whoWrote(playhead, to, subject).writer;
    expect(writerOf({ kind: 'register', name: 'a' }).label).toMatch(/^update/);
    playhead.seek(to);
    expect(writerOf({ kind: 'memory', address: playhead.machine.sp - 8 })).toBeNull();
  });

  test('by a sweep, in video memory', () => {
    const body = (game) => [
      game.call('paint', { a: 1 }),
      game.sweep('paint', { a: [2] }, () => {}),
      game.frames(1),
    ];
    const { playhead, overview } = debug(body).session;
    const writerOf = (address) =>
      whoWrote(playhead, overview.end, { kind: 'memory', space: 'vram', address }).writer;
    expect([writerOf(0)?.label, writerOf(1)]).toEqual(['paint', null]);
  });
});

test('the game’s call stack and scanline come back after a call, and after a restore', () => {
  const { session } = debug((game) => {
    const inside = game.checkpoint('inside', () => void game.runUntil('readPad'));
    inside.restore();
    game.call('deep');
    game.frames(1);
    inside.restore();
    game.frames(1);
  });
  const { playhead, overview } = session;
  const where = (moment) => {
    const { callStack, scanline } = stateAt(playhead, moment);
    return [scanline, ...callStack.map(({ name }) => name)];
  };
  expect(where(overview.focus)).toEqual([194, 'deep', 'script']);
  expect(overview.gaps.map(({ to }) => where(to))).toEqual(Array(2).fill([194, 'readPad', 'update', 'main']));
});

test('a stub’s calls are listed as a mock’s are, and marked on the timeline', () => {
  const { session } = debug((game) => [game.stub('readPad', () => ({ a: 0 })), game.frames(3)]);
  const { end } = session.overview;
  const [{ name, count, calls }] = session.mocks(end);
  expect([name, count, calls[0].caller.label]).toEqual(['readPad', 3, expect.stringMatching(/^update/)]);
  const marks = session.timelines.between(0, end, 100).marks.filter(({ kind }) => kind === 'mock');
  expect(marks.map(({ moment, text }) => [moment, text])).toEqual(
    calls.map(({ moment }) => [moment, 'readPad']),
  );
});

test('the overview has the steps, with a checkpoint’s inside its restore, and the buttons', () => {
  const { steps, buttons } = debug((game) => [walked(game).restore(), game.hold('up+p2.left', 1)]).session
    .overview;
  expect(steps.map(({ text }) => text)).toEqual(['restore walked', 'hold right 2', 'hold up+p2.left 1']);
  expect(buttons).toEqual([
    { from: 0, to: steps[0].to, player: 0, buttons: ['right'] },
    { from: steps[2].from, to: steps[2].to, player: 0, buttons: ['up'] },
    { from: steps[2].from, to: steps[2].to, player: 1, buttons: ['left'] },
  ]);
});
