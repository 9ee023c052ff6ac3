import { expect, test } from 'vitest';
import { lines, outcomes, suiteOf, suiteSource, textAt } from '../../../../../support/m68k-suites.ts';
import { cartridgeSource } from '../../../../../support/neo-geo.ts';
import { runSource } from '../../../../../support/suites.ts';

const WATCHDOG = 'The watchdog reset the machine: nothing wrote to REG_DIPSW for 8 frames';
const waitFrames = (frames: number) => `moveq #${frames - 1},d0 / .wait: zest.waitForVBlank / dbra d0,.wait`;

/** Each body is followed by a test that must still pass. */
function expectOutcomes(cases: [body: string, outcome: unknown][], before = '') {
  const source = suiteOf(
    cases.flatMap(([body]) => [body, 'expect.stack.size.toBe 0']),
    before,
  );
  expect(outcomes(source)).toEqual(cases.flatMap(([, outcome]) => [outcome, 'passed']));
}

test('an exception is a crash at its line', () => {
  const crash = (message: string, line: string) => ['crash', expect.stringContaining(message), line];
  expectOutcomes(
    [
      ['lea table+1,a0 / bsr read / nop', crash('Address error', 'read: move.w (a0),d0')],
      ['illegal / nop', crash('Illegal instruction', 'illegal')],
      ['divu #0,d0', crash('zero', 'divu #0,d0')],
      ['trap #3', crash('A trap that has no handler', 'trap #3')],
      ['trap #15', crash('A trap that has no handler', 'trap #15')],
      ['jsr SYS_CARD / nop', crash('SYS_CARD', 'jsr SYS_CARD')],
      ['jmp SYS_RETURN', crash('The program started again', 'jmp SYS_RETURN')],
      ['jmp $C00402', crash('Jumped to the reset vector', 'jmp $C00402')],
      ['suba.l a0,a0 / jsr (a0)', crash('Illegal instruction', 'jsr (a0)')],
    ],
    'read: move.w (a0),d0 / rts',
  );
});

test('the library leaves the watchdog to the test, and counts frames', () => {
  expectOutcomes([
    ['bra *', ['timeout', WATCHDOG, 'bra *']],
    ['zest.vblank.start / bra * / zest.vblank.end / zest.waitForVBlank', ['timeout', WATCHDOG, 'bra *']],
    ['stop #$2700', ['timeout', WATCHDOG, 'stop #$2700']],
    ['move.w #$30,REG_LSPCMODE / move.l #9999,REG_TIMERHIGH / stop #$2100', 'passed'],
    [`zest.setTimeout 20 / ${waitFrames(9)}`, ['timeout', WATCHDOG, '.wait: zest.waitForVBlank']],
    [`zest.feedWatchdog / ${waitFrames(10)}`, 'passed'],
    [`zest.feedWatchdog / ${waitFrames(11)}`, ['timeout', 'Test timed out', '.wait: zest.waitForVBlank']],
    ['zest.setTimeout 1 / stop #$2000 / stop #$2000 / nop', ['timeout', 'Test timed out', 'stop #$2000']],
    [
      `move.w #$2700,sr / ${waitFrames(2)} / move.w REG_LSPCMODE,d0 / lsr.w #7,d0 / expect.d0.toBe.w $1F0`,
      'passed',
    ],
  ]);
});

test('a watchdog reset is blamed on the loop and the last kick, and a slow test is told its timeout', () => {
  const source = suiteOf([
    'move.b d0,REG_DIPSW / .spin: addq.l #1,d1 / bra .spin',
    'zest.feedWatchdog / zest.setTimeout 1 / move.w #60000,d0 / .slow: dbra d0,.slow',
  ]);
  const [starved, slow] = runSource(source).tests.map(({ failure }) => failure);
  expect(starved.culprits.map(({ deed, location }) => [deed, textAt(source, location)])).toEqual([
    [expect.stringMatching(/^looped 8\d,\d+ times$/), 'bra .spin'],
    ['last kicked the watchdog', 'move.b d0,REG_DIPSW'],
  ]);
  expect([starved.sufficientTimeout, slow.sufficientTimeout]).toEqual([undefined, 4]);
});

test("a write to the library's state is an overwrite at its line, and all of the game's RAM is free", () => {
  const fill = (from: string, longs: number) =>
    `lea ${from},a0 / move.w #${longs - 1},d0 / .fill: move.l d0,(a0)+ / dbra d0,.fill`;
  const message = "Overwrote the test library's state at $10F403 (zest.state.describe)";
  expectOutcomes([
    [fill('RAMSTART', 0xf200 / 4), 'passed'],
    [fill('$10F300', 70), ['overwrite', message, '.fill: move.l d0,(a0)+']],
  ]);
});

test('a test may leave the CPU in any state', () => {
  const userMode = 'lea $108000,a0 / move.l a0,usp / move.w #0,sr';
  expectOutcomes([
    [`${userMode} / moveq #1,d0 / expect.d0.toBe 1 / putVram 9, 5 / expect.vram.toContain 9, 5`, 'passed'],
    [`${userMode} / zest.fail`, ['assertion', 'Reached zest.fail', 'zest.fail']],
    ['pea 1 / move.w #$2700,sr / move.b d0,REG_SWPBIOS', 'passed'],
    ['move.w #$90,REG_LSPCMODE / move.l #99,REG_TIMERHIGH / zest.waitForVBlank', 'passed'],
  ]);
});

test('hooks run in order, and what a test sets up ends with it', () => {
  const hooks = [
    'zest.preSuite.start / clr.l buffer / zest.preSuite.end',
    'zest.preTest.start / addq.w #1,buffer / zest.preTest.end',
    'zest.preTest.start / lsl.w buffer / zest.preTest.end',
    'zest.postTest.start / addq.w #1,buffer+2 / zest.postTest.end',
  ];
  const source = suiteOf(
    [
      'expect.address.toContain.w buffer, 2, 0 / zest.mock.start beep / moveq #5,d0 / zest.mock.end / ' +
        'zest.mockController1 zest.UP / bsr beep / expect.d0.toBe 5',
      'zest.fail',
      'expect.address.toContain.w buffer, 14, 2 / moveq #0,d0 / bsr beep / expect.d0.toBe 0 / ' +
        'expect.mock.toHaveBeenCalledTimes beep, 1 / move.b REG_P1CNT,d0 / expect.d0.toBe $FF',
      'expect.mock.toHaveBeenCalled delay',
    ],
    hooks.join(' / '),
  );
  expect(outcomes(source).map((outcome) => (Array.isArray(outcome) ? outcome[1] : outcome))).toEqual([
    'passed',
    'Reached zest.fail',
    'passed',
    'Not declared with zest.mock: delay',
  ]);
});

test('it.skip and it.only leave tests out', () => {
  const statuses = (text: string) => outcomes(suiteSource(lines(text)));
  expect(statuses('it.skip "a" / zest.fail / test "b"')).toEqual(['skipped', 'passed']);
  expect(statuses('it "a" / zest.fail / it.only "b" / it "c" / zest.fail')).toEqual([
    'skipped',
    'passed',
    'skipped',
  ]);
});

test("the macros keep a test's .local names, and heed neither its charset nor its radix", () => {
  const body =
    'bra .on / .data: dc.w 7 / .on: lea .data,a0 / zest.budget.start / expect.a0.toBe .data / ' +
    'expect.address.toContain.w .later, .data / bra .out / .later: dc.w .data / .out:';
  const source = suiteSource(
    lines(`charset 'a','z',1 / outradix 2 / rept 3 / it "abc" / ${body} / endm / it "z" / ${body}`),
  );
  const { tests } = runSource(source);
  expect(tests.map(({ name, status }) => `${name} ${status}`)).toEqual([
    'abc passed',
    'abc passed',
    'abc passed',
    'z passed',
  ]);
});

test('a whole game can be included, with its header, its org lines and its handler', () => {
  const game = cartridgeSource(' nop', {
    vblank: ' addq.w #1,frames\n move.w #4,REG_IRQACK\n move.b d0,REG_DIPSW\n rte',
    after: ' org RAMSTART\nframes: ds.w 1',
  });
  const suite = lines(
    `include "zest.asm" / include "game.asm" / it "counts" / clr.w frames / zest.vblank.use VBLANK / ${waitFrames(9)} / ` +
      'bsr getFrames / expect.d0.toBe.w 9 / zest.end / getFrames: move.w frames,d0 / rts / org $100100 / end',
  );
  const [result] = runSource(suite, {}, { 'game.asm': game }).tests;
  expect([result.status, result.warnings]).toEqual(['passed', []]);
});
