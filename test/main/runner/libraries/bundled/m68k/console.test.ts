/** The ROM by itself, on a machine with no runner, as on a console. */
import { expect, test } from 'vitest';
import { createMachine } from '../../../../../../src/main/emulator/create-machine.ts';
import { lines, suiteOf, suiteSource } from '../../../../../support/m68k-suites.ts';
import { FRAME } from '../../../../../support/neo-geo.ts';
import { buildSource } from '../../../../../support/suites.ts';
import { ASSERTION_CASES } from './assertion-cases.ts';

function screenOf(source: string) {
  const machine = createMachine(buildSource(source), 'ntsc');
  machine.runUntil(16 * FRAME);
  const text = String.fromCharCode(...machine.inspectVideo().tilemap.cells.map(({ tile }) => tile));
  return text
    .match(/.{40}/g)
    .map((line) => line.trim())
    .filter(Boolean);
}

const FAILED = ['FAILED', 'the unit', 'does a thing'];
const WIPE = 'lea $10F400,a0 / moveq #99,d0 / .wipe: clr.l (a0)+ / dbra d0,.wipe';
const OVERWRITTEN = [...FAILED, "The test library's state in RAM was", 'overwritten'];

test.each([
  ['rept 11 / it "another" / endm', ['PASSED', 'Tests passed: 12']],
  [
    'moveq #3,d2 / expect.d2.toBe.w $4321, "Perdu à"',
    [...FAILED, 'Perdu ?', 'Expected: $4321', 'Actual:   $0003'],
  ],
  [
    'zest.initRegisters / clr.b d3 / expect.all.toBeUnclobbered',
    [...FAILED, 'Registers were clobbered', 'd3 $D3132700'],
  ],
  [
    'move.w #1,PALETTES+6 / expect.palette.toContain 3, RED',
    [
      ...FAILED,
      'Unexpected colour in the palette',
      'Address:  $400006',
      'Expected: $4F00',
      'Actual:   $0001',
    ],
  ],
  ['zest.feedWatchdog / bra *', [...FAILED, 'Test timed out']],
  [
    'bra *',
    [...FAILED, 'The program started again: a', 'watchdog reset, or a jump to', 'SYS_RETURN or USER'],
  ],
  [WIPE, OVERWRITTEN],
  [`${WIPE} / bra *`, OVERWRITTEN],
  ['tst.w 1', [...FAILED, 'Address error']],
  ['illegal', [...FAILED, 'Illegal instruction']],
])('%j ends on the right screen', (body, screen) => {
  expect(screenOf(suiteSource(lines(`describe "the unit" / it "does a thing" / ${body}`)))).toEqual(screen);
});

test('a suite with no tests says so', () => {
  expect(screenOf(' include "zest.asm"')).toEqual(['NO TESTS']);
});

test('the assertions that need no emulator hold without one', () => {
  const cases = ASSERTION_CASES.filter(({ needsEmulator }) => !needsEmulator);
  const source = suiteOf(cases.map(({ setUp, holds }) => [setUp, ...holds].join(' / ')));
  expect(screenOf(source)).toEqual(['PASSED', `Tests passed: ${cases.length}`]);
});

test('what needs the emulator is skipped and counted', () => {
  const source = suiteOf([
    'zest.initRegisters / zest.budget.start / expect.cycles.toBe 1, "No" / expect.all.toBeUnclobbered',
    'it.skip "skipped" / zest.fail',
    'bsr needsStub / zest.fail / zest.end / needsStub: zest.stub delay / rts',
    'zest.mockController1 zest.UP / zest.fail',
  ]);
  expect(screenOf(source)).toEqual([
    'PASSED',
    'Tests passed: 2',
    'Tests skipped: 3',
    'Assertions skipped: 1',
  ]);
});
