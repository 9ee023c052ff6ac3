import { expect, test } from 'vitest';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { stackRows } from '../../../src/shared/stack-rows.ts';
import { debugTest } from './sessions.ts';

const MACROS =
  '.macro "outer"\nnop\ninner ; in outer\n.endm\n.macro "inner"\ncall f\n.endm\n.macro "bump"\ninc a\n.endm';

function rowsAt({ playhead, textOf }, moment) {
  return stackRows(stateAt(playhead, moment).callStack).map(({ name, place }) => `${name}: ${textOf(place)}`);
}

test("the call stack and the Calls lane show the user's macros, and not the library's", () => {
  const run = debugTest(
    'outer ; first\nouter ; second\nexpect.b.toBe 0, "x"',
    'f:\nbump ; in f\nret',
    MACROS,
  );
  expect(rowsAt(run, run.reach('f'))).toEqual([
    'bump: inc a',
    'f: bump ; in f',
    'inner: call f',
    'outer: inner ; in outer',
    't: outer ; first',
  ]);

  const spansFrom = (from) =>
    run.session.timelines
      .between(from, run.start + 70, 1000)
      .calls.filter(({ kind, from }) => kind !== 'library' && from < run.start + 70)
      .map(({ name, kind, depth, from, to }) => [depth, kind, name, from - run.start, to - run.start])
      .sort((a, b) => a[0] - b[0] || a[3] - b[3]);
  // A nop takes 4 cycles, a call 17, an inc 4 and a ret 10.
  expect(spansFrom(run.start)).toEqual([
    [0, 'macro', 'outer', 0, 35],
    [0, 'macro', 'outer', 35, 70],
    [1, 'macro', 'inner', 4, 35],
    [1, 'macro', 'inner', 39, 70],
    [2, 'routine', 'f', 21, 35],
    [2, 'routine', 'f', 56, 70],
    [3, 'macro', 'bump', 21, 25],
    [3, 'macro', 'bump', 56, 60],
  ]);
  expect(spansFrom(run.start + 60).map((span) => span.slice(0, 3).join())).toEqual([
    '0,macro,outer',
    '1,macro,inner',
    '2,routine,f',
  ]);
});

test("the test's own line stays in the stack after a jump out of its body", () => {
  const run = debugTest('nop\njp away\nback:\nnop', 'away:\ncall f\njp back\nf:\nret');
  expect(rowsAt(run, run.reach('f'))).toEqual(['f: ret', 'away: call f', 't: jp away']);
  expect(rowsAt(run, run.reach('back'))).toEqual(['t: nop']);
});
