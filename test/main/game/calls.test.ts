import { describe, expect, test } from 'vitest';
import { drive } from '../../support/game-driver.ts';
import { NEO_GEO_GAME } from '../../support/neo-geo-game.ts';
import { gameSource } from '../../support/sms-games.ts';
import { buildSource, lineOf } from '../../support/suites.ts';
import { GAMES, Z80 } from './games.ts';

/** Runs a test that must pass, and returns what its body does. */
function outcome(program, body) {
  let value;
  expect(drive(program).test((game) => (value = body(game))).failure).toBeUndefined();
  return value;
}

describe.each(GAMES)('a call on the $name', ({ program, result }) => {
  test('works at power-on, and its cycles are the profile’s and the test’s', () => {
    let called;
    const ran = drive(program()).test((game) => (called = game.call('double', { [result]: 21 })));
    expect(called).toMatchObject({ [result]: 42, zf: 0, cycles: result === 'a' ? 14 : 24 });
    expect(ran).toMatchObject({
      cycles: called.cycles,
      routines: [{ name: 'double', calls: 1, max: called.cycles }],
    });
    expect(called.clobbered).toContain(result);
    expect(called.clobbered).not.toContain('sp');
  });

  test('maps the routine’s bank, and a label in a bank that is not mapped can be read', () => {
    const seen = outcome(program(), (game) => [game.call('banked')[result] & 0xff, game.byte('table + 1')]);
    expect(seen).toEqual([42, 43]);
  });

  test('takes C arguments, the first one first, and negative ones', () => {
    expect(outcome(program(), (game) => game.call('subtract', { stack: [9, -2] })[result])).toBe(11);
  });

  test('leaves memory as the routine left it', () => {
    const score = outcome(program(), (game) => {
      game.write('score', [0, 0]);
      game.call('addPoint');
      game.call('addPoint');
      return game.word('score');
    });
    expect(score).toBe(2);
  });

  test('lets a routine wait for its own interrupt, whose cycles are the test’s but not the call’s', () => {
    const { test } = drive(program());
    let called, ticks;
    const ran = test((game) => {
      game.frames(2);
      const before = game.byte('tick');
      called = game.call('sleep');
      ticks = game.byte('tick') - before;
    });
    expect(ticks).toBe(1);
    expect(ran.routines.find(({ name }) => name === 'sleep').max).toBe(called.cycles);
  });

  test('that never returns is a timeout with its loop, and no watchdog ends it sooner', () => {
    const { failure } = drive(program(), { hangFrames: 9 }).test((game) => game.call('spin'));
    expect(failure).toMatchObject({
      kind: 'timeout',
      culprits: [{ label: expect.stringMatching(/^spin\+/) }],
    });
    expect(failure.message).toMatch(/^spin did not return in 9 frames/);
    expect(failure.culprits[0].deed).toMatch(/^looped/);
  });

  test('that crashes fails the test even if the script catches that', () => {
    const { failure } = drive(program()).test((game) => {
      expect(() => game.call('crash', result === 'a' ? {} : { d1: 0 })).toThrow();
    });
    expect(failure).toMatchObject({ kind: 'crash', culprits: [{ label: 'crash' }] });
    expect(failure.message).toMatch(/restarted: it jumped to the reset vector|Division by zero/);
  });

  test('is answered by a stub, which lists its calls', () => {
    const { calls, pad } = outcome(program(), (game) => {
      const { calls } = game.stub('readPad', () => ({ [result]: 0x41, cf: 1 }));
      expect(game.call('readPad', { [result]: 7 })).toMatchObject({ [result]: 0x41, cf: 1 });
      game.frames(3);
      return { calls, pad: game.byte('pad') };
    });
    expect([calls.length, calls[0][result], pad]).toEqual([4, 7, 0x41]);
  });
});

test('a stack pointer that fills a buffer is not taken for the stack', () => {
  const bytes = outcome(
    Z80.program(),
    (game) => (game.call('fill', { de: 0x0201 }), game.bytes('buffer + 4', 4)),
  );
  expect(bytes).toEqual([1, 2, 1, 2]);
});

test.each(['codemasters', 'korean'])(
  'the %s mapper maps a routine’s bank, and the game’s again',
  (mapper) => {
    const source = gameSource('-: jr -', '.bank 3 slot 2\n.org 0\nfar:\nld a, 9\nret');
    const program = { ...buildSource(source), mapper };
    const seen = outcome(program, (game) => [game.byte(0x8000), game.call('far').a, game.byte(0x8000)]);
    expect(seen).toEqual([seen[0], 9, seen[0]]);
    expect(seen[0]).not.toBe(0x3e);
  },
);

test('a test has the warnings and the console text of its calls', () => {
  const ran = drive(Z80.program()).test((game) => game.call('sloppy', { a: 0x21 }));
  expect(ran.consoleText).toBe('!');
  expect(ran.warnings).toMatchObject([
    { kind: 'rom-write', cycle: 4, location: { line: lineOf(Z80.source, 'ld ($100), a') } },
  ]);
});

test('the watchdog fails a test that plays', () => {
  const starved = buildSource(NEO_GEO_GAME.replace('move.b d0,$300001', 'stop #$2700'));
  const { failure } = drive(starved).test((game) => game.frames(12));
  expect(failure).toMatchObject({ kind: 'crash', message: expect.stringContaining('The watchdog reset') });
});

test.each([
  [(game) => game.byte('scroe'), 'The game has no label "scroe". Did you mean "score"?'],
  [(game) => game.call('double', { hk: 1 }), 'no register or flag "hk". Did you mean'],
  [(game) => game.call('double', { carry: 1 }), 'Did you mean "cf"?'],
  [(game) => game.call('double', { a: 256 }), 'must be a whole number from -128 to 255, and is 256'],
  [(game) => game.call('double', { a: 1.5 }), 'and is 1.5'],
  [(game) => game.call('double', { a: undefined }), 'and is undefined'],
  [(game) => game.call('double', { cf: 2 }), 'from 0 to 1'],
  [(game) => game.call('double', { hl: 1, h: 2 }), '"hl" and "h" overlap'],
  [(game) => game.call('double', { sp: 1 }), '"sp" cannot be given'],
  [(game) => game.call('double', { stack: [65536] }), 'to 65,535'],
  [(game) => game.call(0x10000), 'An address must be'],
  [(game) => game.hold('rihgt', 1), 'Did you mean "right"?'],
  [(game) => game.hold('right'), 'The number of frames must be'],
  [(game) => game.frames(0), 'from 1 to 36,000'],
  [(game) => game.write('table', 1), 'is not RAM'],
  [(game) => game.write('score', [1, 256]), 'and is 256'],
  [(game) => game.write('score', []), 'a byte or a list of bytes'],
  [(game) => game.word(0xffff), 'past the end of memory'],
  [(game) => game.value('1 +'), 'is not a valid expression'],
  [(game) => game.runUntil('score == 5'), 'never changes'],
  [(game) => game.runUntil('update', { frame: 1 }), 'no option "frame"'],
  [(game) => [game.stub('double', async () => {}), game.call('deep')], 'returned a promise'],
  [(game) => [game.stub('double', () => 4), game.call('deep')], 'must be an object'],
  [
    (game) => [game.stub('double', () => game.frames(1)), game.call('deep')],
    "cannot be used in a stub's function",
  ],
  [(game) => game.sweep('double', {}, () => {}), 'names no register'],
  [(game) => game.sweep('double', { a: [] }, () => {}), 'no values for a'],
  [(game) => game.sweep('double', { a: 3 }, () => {}), 'must be a list or a range'],
  [(game) => game.sweep('double', { a: [1] }), 'must be a function'],
  [(game) => game.sweep('double', { a: [1] }, async () => {}), 'returned a promise'],
  [(game) => game.sweep('double', { a: [1] }, () => game.call('deep')), "cannot be used in a sweep's check"],
  [
    (game) => game.sweep('double', { hl: Array(65536).fill(0), de: Array(257).fill(0) }, () => {}),
    'Narrow it',
  ],
  [(game) => [game.stub('double'), game.interruptEverywhere('double', {}, () => {})], 'runs no instruction'],
])('mistake %# is refused', (body, message) => {
  const { failure } = drive(Z80.program()).test(body);
  expect(failure).toMatchObject({ kind: 'error', message: expect.stringContaining(message) });
});
