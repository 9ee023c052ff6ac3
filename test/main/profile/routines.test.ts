// Every figure here is added up from the CPUs' timing tables.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runFrames } from '../../../src/main/runner/profiling/frame-run.ts';
import { loadProgram } from '../../../src/main/service/pipeline/load-program.ts';
import { runTests } from '../../../src/main/service/pipeline/run-tests.ts';
import { framesRecording } from '../../../src/shared/recording.ts';
import { cartridgeSource } from '../../support/neo-geo.ts';
import { ENABLE_VBLANK, gameSource, SLEEPY_GAME } from '../../support/sms-games.ts';
import { buildSource, lineOf, runSource, section, suiteSource } from '../../support/suites.ts';
import { costsOf, runBody } from './support.ts';

const NTSC = { region: 'ntsc' } as const;
const LEAF = 'leaf:\n nop\n ret\n';
const runGame = (source: string, frames: number) =>
  runFrames(buildSource(source), framesRecording(NTSC, frames));
const named = (rows, name: string) => rows.find((row) => row.name === name);

test('routine-cycles.asm gives the routines of expected.json, for the run and for each test', () => {
  const cases = join(import.meta.dirname, '../../cases');
  const expected = JSON.parse(readFileSync(join(cases, 'expected.json'), 'utf8'))['routine-cycles.asm']
    .routines;
  const { routines, tests } = runTests(loadProgram(join(cases, 'routine-cycles.asm')).program, NTSC);
  expect(Object.fromEntries(routines.map((routine) => [routine.name, routine]))).toMatchObject(expected);
  expect(routines).toHaveLength(3);
  expect(named(routines, 'delay')).toMatchObject({ average: 661.5, size: 3, location: { line: 11 } });
  expect(tests.map((result) => costsOf(result.routines))).toEqual([
    { delay: [1, 18, 18] },
    { delay: [1, 1305, 1305] },
    { quadruple: [1, 44, 72], double: [2, 28, 28] },
  ]);
});

test.each([
  ['a tail jump', 'call one', `one:\n nop\n jp leaf\n${LEAF}`, { one: [1, 14, 28], leaf: [1, 14, 14] }],
  [
    'a conditional tail jump to a routine that is called elsewhere',
    'call one\ncall leaf',
    `one:\n xor a\n jr z, leaf\n ret\n${LEAF}`,
    { one: [1, 16, 30], leaf: [2, 28, 28] },
  ],
  [
    'global labels for a loop and a branch',
    'call one',
    'one:\n ld b, 2\nloop:\n djnz loop\n xor a\n jr z, isZero\n ret\nisZero:\n ret',
    { one: [1, 54, 54] },
  ],
  [
    'two routines that jump to each other',
    'ld b, 2\ncall ping',
    'ping:\n dec b\n ret z\n jp pong\npong:\n jp ping',
    { ping: [1, 34, 44], pong: [1, 10, 10] },
  ],
  [
    'a tail call that jumps back',
    'call one',
    'one:\n jp aside\n@back:\n nop\n ret\naside:\n jp one@back',
    { one: [1, 24, 34], aside: [1, 10, 10] },
  ],
  [
    'conditional calls and returns',
    'xor a\ncall nz, one\ncall z, one\ninc a\ncall one',
    'one:\n ret z\n ret',
    { one: [2, 26, 26] },
  ],
  [
    'push and ret as a jump',
    'call one',
    `one:\n ld hl, leaf\n push hl\n ret\n${LEAF}`,
    { one: [1, 31, 45], leaf: [1, 14, 14] },
  ],
  [
    'push and ret as a jump to just past the caller',
    'call one',
    `two:\n ld hl, leaf\n push hl\n ret\none:\n call two\n ret\n${LEAF}`,
    { one: [1, 27, 72], two: [1, 31, 45], leaf: [1, 14, 14] },
  ],
  [
    'a pushed return address and jp (hl) as a call',
    'call one',
    `one:\n ld hl, +\n push hl\n ld hl, leaf\n jp (hl)\n+: nop\n ret\n${LEAF}`,
    { one: [1, 49, 63], leaf: [1, 14, 14] },
  ],
  [
    'inline data, left by a jump',
    'call one',
    `one:\n call skip\n .db 1\n nop\n ret\nskip:\n pop hl\n inc hl\n call leaf\n jp (hl)\n${LEAF}`,
    { one: [1, 31, 82], skip: [1, 37, 51], leaf: [1, 14, 14] },
  ],
  [
    'inline data, read in a loop and left by ret',
    'call print\n.db 1, 0\nnop',
    'print:\n pop hl\n-: ld a, (hl)\n inc hl\n or a\n jr nz, -\n push hl\n ret',
    { print: [1, 84, 84] },
  ],
  [
    'a return address that waits in RAM',
    'call one\nnop',
    'one:\n pop hl\n ld ($d000), hl\n ld hl, 0\n xor a\n jr z, +\n nop\n+: ld hl, ($d000)\n jp (hl)',
    { one: [1, 72, 72] },
  ],
  [
    'a result left on the stack',
    'call one\nnop\npop de',
    'one:\n pop hl\n push de\n push hl\n ret',
    { one: [1, 42, 42] },
  ],
  [
    'a return for the caller too',
    'call one\nnop',
    'one:\n call bail\n ret\nbail:\n pop hl\n ret',
    { one: [1, 17, 37], bail: [1, 20, 20] },
  ],
  [
    'SP borrowed to read a table',
    'di\ncall one\nei',
    'one:\n ld ($d000), sp\n ld sp, $d100\n pop de\n jr +\n+: ld sp, ($d000)\n ret',
    { one: [1, 82, 82] },
  ],
  [
    'recursion, whose total counts each call',
    'ld b, 3\ncall down',
    'down:\n dec b\n call nz, down\n ret',
    { down: [3, 86, 24 + 55 + 86] },
  ],
])('follows %s', (_name, body, routines, expected) => {
  expect(costsOf(runBody(body, routines).routines)).toEqual(expected);
});

test('follows rst', () => {
  const restart = '.orga $18\n.section "restart" force keep\nviaRst:\n nop\n ret\n.ends';
  expect(costsOf(runBody('rst $18', LEAF, restart).routines)).toEqual({ viaRst: [1, 14, 14] });
});

test.each([
  ['one call', 'call abort', { abort: [2, 40, 40] }],
  ['two calls', 'call outer', { outer: [2, 34, 74], abort: [2, 40, 40] }],
])('a reset of SP ends %s', (_name, call, expected) => {
  const main = `ld a, 3\nagain:\n call leaf\n dec a\n jr z, +\n ${call}\n+: halt`;
  const rest = `${LEAF}outer:\n call abort\n ret\nabort:\n ld sp, $dff0\n jp again`;
  const { main: outermost, ...costs } = costsOf(runGame(gameSource(main, rest), 1).routines);
  expect(outermost[0]).toBe(1);
  expect(costs).toEqual({ leaf: [3, 42, 42], ...expected });
});

test('a handler that resets SP and never returns ends there', () => {
  const handler = '.org $38\nvblank:\n in a, ($bf)\n ld sp, $dff0\n jp wait';
  const { routines } = runGame(gameSource(`${ENABLE_VBLANK}\nwait:\n ei\n halt\n jr wait`, handler), 5);
  expect(named(routines, 'vblank')).toMatchObject({ calls: 5, min: 31, max: 31 });
});

test('one address in two banks is two routines, with labels or without', () => {
  const page = (bank: number) => `ld a, ${bank}\nld ($ffff), a\ncall $8000\n`;
  const banks = '.bank 2 slot 2\n.org 0\ntwo:\n ret\n.bank 3 slot 2\n.org 0\nthree:\n nop\n ret';
  const program = buildSource(gameSource(`${page(2)}${page(3)}${page(3)}halt`, banks));
  expect(costsOf(runFrames(program, framesRecording(NTSC, 1)).routines)).toMatchObject({
    two: [1, 10, 10],
    three: [2, 28, 28],
  });
  expect(
    costsOf(runFrames({ ...program, labels: [], sourceMap: null }, framesRecording(NTSC, 1)).routines),
  ).toEqual({
    $8000: [1, 10, 10],
    '$8000 (ROM $0C000)': [2, 28, 28],
  });
});

test('local routines of one name are told apart', () => {
  const withHelper = (name: string, code: string) =>
    section(name, `${name}:\n call _helper\n ret\n_helper:\n${code} ret`);
  const { routines } = runBody(
    'call one\ncall two',
    LEAF,
    withHelper('one', '') + withHelper('two', ' nop\n'),
  );
  expect(costsOf(routines)).toMatchObject({ '_helper (one)': [1, 10, 10], '_helper (two)': [1, 14, 14] });
});

test('a mock has the cycles of its handler, and none of its trampoline', () => {
  const mocks = '.ramsection "mocks" appendto zest.mocks\n fake instanceof zest.Mock\n.ends';
  const body = 'zest.mock.start fake\n nop\nzest.mock.end\ncall one\nnop';
  const { routines, tests } = runBody(body, 'one:\n call fake\n ret', mocks);
  const handler = tests[0].cycles - 17 - 4 - 27;
  expect(handler).toBe(4);
  expect(costsOf(routines)).toEqual({ one: [1, 27, 27 + handler], fake: [1, handler, handler] });
});

describe('interrupts', () => {
  const SLOW = 'slow:\n ld c, 40\n--: ld b, 0\n-: djnz -\n dec c\n jr nz, --\n ret\n';
  const SLOW_CYCLES = 7 + 40 * (7 + 13 * 256 - 5 + 4 + 12) - 5 + 10;

  test('are left out of the routine that they interrupt, and what they call is costed', () => {
    const { routines, tests } = runBody(
      'zest.vblank.start\ncall leaf\nzest.vblank.end\ncall slow',
      SLOW + LEAF,
    );
    expect(tests[0].interruptCycles).toBeGreaterThan(0);
    expect(costsOf(routines).slow).toEqual([1, SLOW_CYCLES, SLOW_CYCLES]);
    expect(named(routines, 'leaf')).toMatchObject({ min: 14, max: 14 });
  });

  test("a game's handler is a routine", () => {
    expect(costsOf(runGame(SLEEPY_GAME, 3).routines)).toMatchObject({
      vblank: [3, 3 * 42, 3 * (42 + 1312)],
      work: [3, 3 * 1312, 3 * 1312],
    });
  });
});

test('hooks are left out, and a call that a failure cuts short does not count as a min or a max', () => {
  const { routines, tests } = runSource(
    suiteSource(
      'describe "d"\nit "hangs"\nxor a\ncall wait\nit "passes"\nor 1\ncall wait',
      `${section('routines', `wait:\n jr z, wait\n ret\n${LEAF}`)}.section "hook" appendto zest.preTest\ncall leaf\n.ends`,
    ),
  );
  expect(tests[0].routines).toMatchObject([{ calls: 1, unfinished: 1, max: tests[0].cycles - 21 }]);
  expect(routines).toMatchObject([{ name: 'wait', calls: 2, unfinished: 1, min: 17, max: 17, average: 17 }]);
});

test('a size runs through local labels and loop labels, up to the next routine', () => {
  const code = 'one:\n ld b, 1\nloop:\n djnz loop\n@last:\n nop\n_end:\n ret\ntwo:\n nop\nthree:\n ret';
  const { routines } = runBody('call one\ncall two\ncall three', code);
  expect(routines.map(({ size }) => size)).toEqual([6, 1, 1]);
});

test('a label that the linker gave no size is bounded by its section', () => {
  const program = buildSource(
    suiteSource('describe "d"\nit "t"\ncall leaf\ncall leaf + 1', section('leaf', LEAF)),
  );
  program.labels.find(({ name }) => name === 'leaf')!.size = 0;
  expect(runTests(program, NTSC).routines).toMatchObject([{ name: 'leaf', size: 2 }, { name: 'leaf+1' }]);
});

test('code before the first label of a section is named by the section', () => {
  const { routines } = runBody('call last - 2', 'nop\nnop\nnop\nlast:\n ret');
  expect(costsOf(routines)).toEqual({ 'routines+1': [1, 18, 18] });
});

describe('macros', () => {
  const MACROS =
    '.macro inner\n nop\n.endm\n.macro outer args count\n .repeat count\n inner\n .endr\n call leaf\n.endm\n';

  test('are costed per pass through an expansion, apart from the routines', () => {
    const body =
      'describe "d"\nit "t"\nouter 1\nld b, 2\n-: outer 3\ndjnz -\nexpect.b.toBe 0\nit "ends in one"\ninner';
    const source = MACROS + suiteSource(body, section('leaf', LEAF));
    const { macros, routines } = runSource(source);
    expect(costsOf(routines)).toEqual({ leaf: [3, 42, 42] });
    expect(macros).toMatchObject([
      {
        name: 'outer',
        calls: 3,
        min: 35,
        max: 43,
        average: 40.33,
        self: 51,
        total: 121,
        size: 6,
        location: { file: 'suite.asm', line: lineOf(source, '.macro outer') },
      },
      {
        name: 'inner',
        calls: 8,
        min: 4,
        max: 4,
        average: 4,
        self: 32,
        total: 32,
        size: 1,
        location: { file: 'suite.asm', line: 1 },
      },
    ]);
  });

  test('end with the routine that returns in them, or with the test that fails after them', () => {
    const body = 'describe "d"\nit "t"\ncall one\nxor a\ninner\nexpect.a.toBe 1';
    const { macros } = runSource(
      `${MACROS}.macro leave\n nop\n ret\n.endm\n${suiteSource(body, section('one', 'one:\n leave'))}`,
    );
    expect(costsOf(macros)).toEqual({ leave: [1, 14, 14], inner: [1, 4, 4] });
    expect(macros!.filter(({ unfinished }) => unfinished)).toEqual([]);
  });
});

test('follows bsr, rts and a tail jump on the 68000', () => {
  const after = 'One: nop\n bsr.w Leaf\n bra.w Leaf\nLeaf: nop\n rts';
  const { routines } = runGame(cartridgeSource(' bsr.w One', { after }), 3);
  expect(costsOf(routines)).toMatchObject({ One: [1, 32, 72], Leaf: [2, 40, 40] });
});

test('a macro that jumps over its own data ends there', () => {
  const macro = '.macro "table"\n jp +\n.db 1, 2\ntable_end_\\@:\n+:\n.endm\n';
  const { macros } = runGame(macro + gameSource(' table\n-: inc a\n jr -'), 1);
  expect(macros).toMatchObject([{ name: 'table', calls: 1, total: 10 }]);
});
