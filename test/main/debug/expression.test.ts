import { expect, test } from 'vitest';
import { compileExpression, compileMessage } from '../../../src/main/debug/expression.ts';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { NEO_GEO_GAME } from '../../support/neo-geo-game.ts';
import { debugGame, debugSource } from './sessions.ts';

/** Stands at `here`, with $78 $56 $34 $12 in `score`, A = $81, and the sign and carry flags set. */
function machineAtRest() {
  const game = debugGame(
    'ld hl, $5678\nld (score), hl\nld hl, $1234\nld (score + 2), hl\nld a, $81\nor a\nscf\nhere: jr here',
    '.define LIVES 3\n.define NONE 0\n.ramsection "v" slot 3\nscore: dsb 4\n.ends',
    3,
  );
  game.playhead.seek(game.reach('here'));
  return game;
}

function expectValues(replay, cases) {
  const values = Object.keys(cases).map((text) => [text, compileExpression(replay, text)()]);
  expect(Object.fromEntries(values)).toEqual(cases);
}

test('each operator gives what arithmetic does, on both sides of every edge', () => {
  const { replay } = machineAtRest().playhead;
  const reference = {
    '||': (a, b) => Number(Boolean(a || b)),
    '&&': (a, b) => Number(Boolean(a && b)),
    '==': (a, b) => Number(a === b),
    '!=': (a, b) => Number(a !== b),
    '<': (a, b) => Number(a < b),
    '<=': (a, b) => Number(a <= b),
    '>': (a, b) => Number(a > b),
    '>=': (a, b) => Number(a >= b),
    '|': (a, b) => a | b,
    '^': (a, b) => a ^ b,
    '&': (a, b) => a & b,
    '<<': (a, b) => a * 2 ** b,
    '>>': (a, b) => Math.floor(a / 2 ** b),
    '+': (a, b) => a + b,
    '-': (a, b) => a - b,
    '*': (a, b) => a * b,
    '/': (a, b) => (b ? Math.floor(a / b) : 0),
  };
  const numbers = [0, 1, 2, 7];
  for (const [operator, apply] of Object.entries(reference))
    for (const a of numbers)
      expectValues(replay, Object.fromEntries(numbers.map((b) => [`${a}${operator}${b}`, apply(a, b)])));
});

test('numbers, unary operators, 32-bit results and precedence', () => {
  expectValues(machineAtRest().playhead.replay, {
    '$2A + 0x2a + %101010 + 42': 168,
    '-5': -5,
    '-7 / 2': -3,
    '!0': 1,
    '!5': 0,
    '~1': 0xfffffffe,
    '1 << 31': 0x80000000,
    '$80000000 >> 31': 1,
    '$80000000 | 1': 0x80000001,
    '$80000000 ^ 1': 0x80000001,
    '$80000001 & $80000000': 0x80000000,
    '10 - 3 - 2': 5,
    '(1 || 0) * 3': 3,
    '1 + 2 * 3': 7,
    '1 << 2 + 1': 8,
    '6 & 1 << 2': 4,
    '1 ^ 3 & 2': 3,
    '1 | 3 ^ 1': 3,
    '3 == 1 | 2': 1,
    '2 && 3 == 3': 1,
    '1 || 0 && 0': 1,
  });
});

test('registers, flags, labels, definitions and memory', () => {
  expectValues(machineAtRest().playhead.replay, {
    A: 0x81,
    hl: 0x1234,
    l: 0x34,
    'pc == here': 1,
    cf: 1,
    SF: 1,
    zf: 0,
    nf: 0,
    score: 0xc000,
    LIVES: 3,
    NONE: 0,
    '[score]': 0x78,
    'byte[score + 1]': 0x56,
    'WORD[score + 1]': 0x3456,
    'long[score]': 0x12345678,
    '[score + $10001]': 0x56,
  });
});

test('the 68000 reads its high byte first, and has 24 address bits', () => {
  const { playhead, reach } = debugSource(NEO_GEO_GAME, { frames: 1 });
  playhead.seek(reach('idle'));
  expectValues(playhead.replay, { 'word[$100011]': 0x3456, '[$1100010]': 0x12 });
});

test('the time is read when the expression is evaluated, not when it is compiled', () => {
  const { playhead } = machineAtRest();
  const clocks = ['cycle', 'frame', 'scanline'].map((name) => compileExpression(playhead.replay, name));
  const moment = playhead.seek(2 * 59_736 + 5 * 228 + 100);
  expect(clocks.map((read) => read())).toEqual([moment, 2, 5]);
  expect(stateAt(playhead, moment)).toMatchObject({ frame: 2, scanline: 5 });
});

test('a message shows hex unless it asks for decimal', () => {
  const message = compileMessage(machineAtRest().playhead.replay, 'A={a}, {a:d}; {hl} {-1} {-1:d} {open');
  expect(message()).toBe('A=$81, 129; $1234 $FFFFFFFF -1 {open');
});

test('a watch that is no expression says why, and the others still have values', () => {
  const { playhead } = machineAtRest();
  const errors = {
    '': 'The expression ends where a value should be.',
    '1 +': 'The expression ends where a value should be.',
    '(1': 'A ")" is missing.',
    '[1)': 'A "]" is missing.',
    word: '"word" is not a register, flag, label or number.',
    constructor: '"constructor" is not a register, flag, label or number.',
    '1 toString 2': '"toString" was not expected.',
    'a = 1': '"=" was not expected. Compare with "==".',
  };
  expect(stateAt(playhead, playhead.moment, [...Object.keys(errors), 'a']).watches).toEqual([
    ...Object.values(errors).map((error) => ({ error })),
    { value: 0x81 },
  ]);
});
