import { expect, test } from 'vitest';
import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { step } from '../../../src/main/debug/stepping/stepping.ts';
import { suiteRecording } from '../../../src/shared/recording.ts';
import { buildSource, lineOf, suiteSource } from '../../support/suites.ts';
import { suiteOf } from '../../support/m68k-suites.ts';
import { debugSource } from './sessions.ts';

const MACROS = `.macro "wait" isolated
-: dec b
jr nz, -
.endm
.macro "check"
call routine
expect.a.toBe 1
inc d
.endm
.macro "both"
wait ; nested
check ; nested
.endm
`;
const LINES = ['ld b, 3', 'wait ; first', 'check ; first', 'both ; first', 'both ; again', 'ld e, 0'];
const SOURCE =
  MACROS + suiteSource(`it "t"\n${LINES.join('\n')}`, '.section "r" free\nroutine: ld a, 1\nret\n.ends');

/** Steps as the window does, each from where the last ended, and gives the line that it would show. */
function walker(source) {
  const { playhead } = new DebuggedRun(buildSource(source), suiteRecording({ region: 'ntsc' })).session({
    test: 0,
  });
  let last = { moment: playhead.start, unenteredMacros: undefined };
  return (kind, more = {}) => {
    last = step(playhead, { moment: last.moment, unenteredMacros: last.unenteredMacros ?? 0, kind, ...more });
    const { line } = stateAt(playhead, last.moment, [], { ...more, unenteredMacros: last.unenteredMacros })
      .currentLine.location;
    return source.split('\n')[line - 1].trim();
  };
}

test.each([
  ['Z80', SOURCE, LINES],
  [
    '68000',
    suiteOf(['nop / putVram 0, 1 / putVram 2, 3 / moveq #1,d0']),
    ['nop', 'putVram 0, 1', 'putVram 2, 3', 'moveq #1,d0'],
  ],
])('over takes a %s macro as one line both ways, whatever it loops over or calls', (_cpu, source, lines) => {
  const go = walker(source);
  expect(lines.slice(1).map(() => go('over'))).toEqual(lines.slice(1));
  expect(lines.slice(1).map(() => go('over', { reverse: true }))).toEqual(lines.slice(0, -1).reverse());
});

test('into enters one macro at a time, and over then goes by that macro’s lines', () => {
  const go = walker(SOURCE);
  expect(
    go('continue', { until: { kind: 'line', file: 'suite.asm', line: lineOf(SOURCE, 'both ; first') } }),
  ).toBe('both ; first');
  const walk = [
    ['into', 'wait ; nested'],
    ['over', 'check ; nested'],
    ['into', 'call routine'],
    ['into', 'routine: ld a, 1'],
    ['out', 'expect.a.toBe 1'],
    ['over', 'inc d'],
    ['over', 'both ; again'],
    ['into', 'wait ; nested'],
    ['into', '-: dec b'],
    ['over', 'jr nz, -'],
    ['over', '-: dec b'],
  ];
  expect(walk.map(([kind]) => [kind, go(kind)])).toEqual(walk);
});

test('out leaves one macro at a time: forwards to the line after its call, and backwards to the call', () => {
  const go = walker(SOURCE);
  go('continue', { until: { kind: 'line', file: 'suite.asm', line: lineOf(SOURCE, 'both ; first') } });
  const walk = [
    ['into', false, 'wait ; nested'],
    ['into', false, '-: dec b'],
    ['out', true, 'wait ; nested'],
    ['out', true, 'both ; first'],
    ['into', false, 'wait ; nested'],
    ['into', false, '-: dec b'],
    ['out', false, 'check ; nested'],
    ['into', false, 'call routine'],
    ['over', false, 'expect.a.toBe 1'],
    ['out', true, 'check ; nested'],
    ['out', false, 'both ; again'],
  ];
  expect(walk.map(([kind, reverse]) => [kind, reverse, go(kind, { reverse })])).toEqual(walk);
});

test('out leaves the routine for a caller that does not count macros, and by instruction', () => {
  const source =
    MACROS + suiteSource('it "t"\ncall slow\nld e, 0', '.section "r" free\nslow: wait\nret\n.ends');
  const outOfWait = (more) => {
    const go = walker(source);
    expect(go('into')).toBe('-: dec b');
    return go('out', more);
  };
  expect([{}, { unenteredMacros: undefined }, { by: 'instruction' }].map(outOfWait)).toEqual([
    'ret',
    'ld e, 0',
    'ld e, 0',
  ]);
});

test('over goes through a macro line by line for a caller that does not count macros', () => {
  const go = walker(SOURCE);
  expect([1, 2].map(() => go('over', { unenteredMacros: undefined }))).toEqual(['-: dec b', 'jr nz, -']);
});

test('a breakpoint inside a macro stops a step over it, and a step by instruction skips nothing', () => {
  const go = walker(SOURCE);
  const breakpoints = [{ place: { kind: 'line', file: 'suite.asm', line: lineOf(SOURCE, 'jr nz') } }];
  expect([go('over'), go('over', { breakpoints })]).toEqual(['wait ; first', 'jr nz, -']);
  const byInstruction = walker(SOURCE);
  expect([1, 2].map(() => byInstruction('over', { by: 'instruction' }))).toEqual(['-: dec b', 'jr nz, -']);
});

test('the current line lists the macros that the user is in, and not those yet to be entered', () => {
  const { playhead, go, start } = debugSource(SOURCE, { test: 0 });
  const until = { kind: 'line', file: 'suite.asm', line: lineOf(SOURCE, 'both ; first') };
  const { moment } = go(start, 'continue', { until });
  const lineWith = (unenteredMacros) => {
    const { location, isMacroCall, enteredMacros } = stateAt(playhead, moment, [], {
      unenteredMacros,
    }).currentLine;
    return [location.line, isMacroCall, ...enteredMacros.map(({ macro }) => macro)];
  };
  expect([0, 1, 2, 99].map(lineWith)).toEqual([
    [lineOf(SOURCE, 'dec b'), false, 'wait', 'both'],
    [lineOf(SOURCE, 'wait ; nested'), true, 'both'],
    [until.line, true],
    [until.line, true],
  ]);
  const entering = go(moment, 'into', { unenteredMacros: 2 });
  expect(entering).toEqual({ moment, cycles: 0, logs: [], reason: 'step', unenteredMacros: 1 });
});

test('only a step over or out, or a line’s breakpoint, ends on a macro’s call', () => {
  const { go, start } = debugSource(SOURCE.replace('wait ; first', 'here: wait'), { test: 0 });
  const stop = (kind, more = {}) => go(start, kind, { unenteredMacros: 0, ...more });
  const stops = [
    stop('over'),
    stop('over', { library: true }),
    stop('into'),
    stop('continue', { until: { kind: 'label', name: 'here' } }),
  ];
  expect(stops.map(({ cycles, unenteredMacros }) => [cycles, unenteredMacros])).toEqual([
    [7, 1],
    [7, 1],
    [7, undefined],
    [7, undefined],
  ]);
});

test('a step over comes back from the library to the middle of a macro, and not to its start', () => {
  const macros =
    '.macro "twoChecks"\nexpect.a.toBe 1\nexpect.a.toBe 1\ninc b\n.endm\n.macro "one"\ninc c\n.endm\n';
  const go = walker(macros + suiteSource('it "t"\nld a, 1\ntwoChecks\none ; first\none ; second\nnop'));
  expect([1, 2, 3, 4].map(() => go('over'))).toEqual(['twoChecks', 'one ; first', 'one ; second', 'nop']);
});

test('a step back to a line’s breakpoint stands on that line’s call', () => {
  const go = walker(SOURCE);
  const until = (text) => ({ kind: 'line', file: 'suite.asm', line: lineOf(SOURCE, text) });
  go('continue', { until: until('ld e, 0') });
  expect(go('continue', { until: until('both ; again'), reverse: true })).toBe('both ; again');
});
