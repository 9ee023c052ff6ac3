import { describe, expect, test } from 'vitest';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { ENABLE_VBLANK } from '../../support/sms-games.ts';
import { suiteSource } from '../../support/suites.ts';
import { busyRoutines } from '../../support/busy-routines.ts';
import { debugDoubling, debugGame, debugSource, debugTest, MAIN_STARTS } from './sessions.ts';

describe('steps', () => {
  test('into enters routines and macros but not the library, and reverse retraces it', () => {
    const { go, lineAt, start } = debugDoubling();
    const moments = [start];
    while (moments.length < 7) moments.push(go(moments.at(-1)!, 'into').moment);
    expect(moments.map(lineAt)).toEqual([
      'ld a, 3',
      'call double',
      'add a, a',
      'ret ; doubled',
      'expect.a.toBe 6',
      'inc a',
      'nop',
    ]);
    expect(moments.slice(1).map((moment) => go(moment, 'into', { reverse: true }).moment)).toEqual(
      moments.slice(0, -1),
    );
    const inside = go(moments[4], 'into', { library: true }).moment;
    expect(stateAt(debugDoubling().playhead, inside).callStack[0].isLibrary).toBe(true);
  });

  test('over costs the whole call, and out goes to either side of it', () => {
    const { go, start } = debugDoubling();
    const call = start + 7;
    expect(go(call, 'over')).toMatchObject({ moment: call + 31, cycles: 17 + 4 + 10, reason: 'step' });
    expect(go(call + 31, 'over', { reverse: true }).moment).toBe(call);
    expect(go(call + 17, 'out').moment).toBe(call + 31);
    expect(go(call + 21, 'out', { reverse: true }).moment).toBe(call);
    expect(go(start, 'into', { reverse: true })).toMatchObject({ moment: start, reason: 'edge' });
  });

  test('scanline and frame go to the first instruction of one', () => {
    const { go, start, playhead } = debugTest('call busy', busyRoutines(3));
    for (const [kind, period] of [
      ['scanline', 228],
      ['frame', 59_736],
    ] as const) {
      const first = go(start, kind).moment;
      const second = go(first, kind).moment;
      expect(Math.floor(second / period)).toBe(Math.floor(start / period) + 2);
      expect(playhead.seek(second - 1)).toBeLessThan(second - (second % period));
      expect(go(second, kind, { reverse: true }).moment).toBe(first);
    }
  });
});

/** What each of several steps in a row costs. */
function costs({ go }, from, count, kind, more = {}) {
  let moment = from;
  return Array.from({ length: count }, () => {
    const result = go(moment, kind, more);
    moment = result.moment;
    return result.cycles;
  });
}

test.each([
  ['into', {}, [10, 58, 4]],
  ['into', { library: true }, [10, 58, 4]],
  ['over', { by: 'instruction' }, [10, 58, 4]],
  ['into', { by: 'instruction' }, [10, 21, 21, 16, 4]],
  ['into', { by: 'instruction', library: true }, [10, 21, 21, 16, 4]],
])('a block instruction under a step %s with %j costs %j', (kind, more, expected) => {
  const game = debugGame('ld bc, 3\nldir\nnop\nhalt');
  expect(costs(game, MAIN_STARTS, expected.length, kind, more)).toEqual(expected);
});

describe('an interrupt', () => {
  const interrupted = (main) =>
    debugGame(
      `${ENABLE_VBLANK}\n${main}`,
      '.org $38\nhandler: call acknowledge\nlast: ei\nret\nacknowledge: in a, ($bf)\nret',
    );

  test('is left forwards at the instruction that it held up, and backwards at the one before', () => {
    const { go, reach } = interrupted('-: jp -');
    const entry = reach('handler');
    const resumed = entry + 17 + 11 + 10 + 4 + 10;
    expect(go(entry, 'out').moment).toBe(resumed);
    expect(go(resumed - 10, 'into').moment).toBe(resumed);
    expect(go(reach('acknowledge'), 'out').moment).toBe(reach('last'));
    expect(go(entry, 'out', { reverse: true }).moment).toBe(entry - 13);
    // From outside, the handler and the instruction that it held up are one step over.
    expect(go(entry - 13, 'over').moment).toBe(resumed + 10);
    expect(go(resumed + 10, 'over', { reverse: true }).moment).toBe(entry - 13);
  });

  test.each([{}, { by: 'instruction' }, { by: 'instruction', library: true }])(
    'is the next stop after a halt, with %j',
    (more) => {
      const { go, reach } = interrupted('sleep: halt\nwoken: jr woken');
      expect(go(reach('sleep'), 'into', more).moment).toBe(reach('handler'));
      expect(go(reach('sleep'), 'over', more).moment).toBe(reach('woken'));
    },
  );
});

test('a macro of the library is one step by line, but not by instruction', () => {
  const source = suiteSource('it "t"\nnop\nthrice\nthrice\ninc a').replace(
    '\n',
    '\n.include "own/zester.asm"\n',
  );
  // A file of this name counts as part of the library.
  const library = { 'own/zester.asm': '.macro "thrice"\ninc b\ninc b\ninc b\n.endm\n' };
  const session = debugSource(source, { test: 0 }, undefined, library);
  expect(costs(session, session.start, 3, 'into')).toEqual([4, 12, 12]);
  expect(costs(session, session.start, 3, 'into', { by: 'instruction' })).toEqual([4, 4, 4]);
});

test('with labels alone, a step stops at a call of the library but not inside it', () => {
  const source = suiteSource('it "t"\nld a, 1\nexpect.a.toBe 1\ninc a\nit "u"\nnop');
  const bare = debugSource(source, { test: 0 }, (program) => ({ ...program, sourceMap: null, sources: [] }));
  const whole = debugSource(source, { test: 0 });
  expect(costs(bare, bare.start, 4, 'into')).toEqual(costs(whole, whole.start, 4, 'into'));
});

test('a step says that it met an edge only if it found no stop before one', () => {
  const { go, start, end } = debugGame('-: jp -');
  expect(go(4, 'into', { reverse: true })).toMatchObject({ moment: start, reason: 'step' });
  expect(go(start, 'scanline')).toMatchObject({ moment: 232, reason: 'step' });
  expect(go(100, 'scanline', { reverse: true })).toMatchObject({ moment: start, reason: 'edge' });
  for (const kind of ['into', 'scanline', 'frame'])
    expect(go(end, kind), kind).toMatchObject({ moment: end, cycles: 0, reason: 'edge' });
});

test('a step back to a scanline’s start ignores a breakpoint that lies before it', () => {
  const { go } = debugGame('early: nop\n-: jp -');
  const breakpoints = [{ place: { kind: 'label', name: 'early' } }];
  expect(go(306, 'scanline', { reverse: true, breakpoints })).toMatchObject({ moment: 236, reason: 'step' });
  // The instruction at 456 begins on the very first cycle of its line.
  expect(go(306, 'scanline').moment).toBe(456);
});
