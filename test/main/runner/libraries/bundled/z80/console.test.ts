/** The ROM by itself, on a machine with no runner, as on a console. */
import { expect, test } from 'vitest';
import { createMachine } from '../../../../../../src/main/emulator/create-machine.ts';
import { buildSource, suiteSource } from '../../../../../support/suites.ts';
import { FIXTURES } from '../../../../../support/z80-suites.ts';
import { ASSERTION_CASES } from './assertion-cases.ts';

const FRAMES = 60;

/** The lines on the screen. Tile 0 is the space. */
function screenOf(source: string) {
  const machine = createMachine(buildSource(source), 'ntsc');
  machine.runUntil(FRAMES * machine.timing.cyclesPerLine * machine.timing.linesPerFrame);
  const { tilemap, registers } = machine.inspectVideo();
  expect(registers[1].meaning).toContain('display on');
  const text = String.fromCharCode(...tilemap.cells.map(({ tile }) => tile + 32));
  return text
    .match(/.{32}/g)!
    .map((line) => line.trim())
    .filter(Boolean);
}

const named = (body: string) => suiteSource(`describe "the unit"\nit "does a thing"\n${body}`, FIXTURES);
const NAMES = ['the unit', 'does a thing'];
const WIPE = 'ld hl, $c000\nld de, $c001\nld bc, $1fef\nld (hl), 0\nldir';
const OVERWRITTEN = ['MEMORY OVERWRITTEN', ...NAMES, 'It wrote over the test', "library's state in RAM"];

test.each([
  ['it "another"', ['PASSED', '2 tests passed']],
  [
    'ld hl, $1234\nexpect.hl.toBe $4321, "Lost"',
    ['FAILED', ...NAMES, 'Lost', 'Expected $4321', 'Actual   $1234'],
  ],
  [
    'zest.initRegisters\nld c, 0\nexpect.all.toBeUnclobbered',
    ['FAILED', ...NAMES, 'Registers were clobbered', 'Expected  Actual', 'c    $59       $00'],
  ],
  [
    'expect.vram.toContain $123, 0, 5',
    ['FAILED', ...NAMES, 'Unexpected byte in VRAM', 'Address  $0124', 'Expected $05', 'Actual   $00'],
  ],
  ['-: jr -', ['TIMED OUT', ...NAMES, 'It never ended, or needs', 'more frames from', 'zest.setTimeout']],
  [`di\n${WIPE}`, OVERWRITTEN],
  [`di\n${WIPE}\nret`, OVERWRITTEN],
  ['jp 0', ['CRASHED', ...NAMES, 'It jumped to the reset', 'vector']],
])('%j ends on the right screen', (body, lines) => {
  expect(screenOf(named(body))).toEqual(lines);
});

test('a suite with no tests says so', () => {
  expect(screenOf('.include "zest.asm"')[0]).toBe('NO TESTS');
  expect(screenOf(suiteSource('it.skip "later"'))).toEqual(['NO TESTS', 'Tests skipped: 1']);
});

test('the assertions that need no emulator hold without one', () => {
  const cases = ASSERTION_CASES.filter(({ needsEmulator }) => !needsEmulator);
  const tests = cases.map(({ setUp, holds }) => `it "holds"\n${setUp}\n${holds.join('\n')}`);
  expect(screenOf(suiteSource(tests.join('\n'), FIXTURES))).toEqual([
    'PASSED',
    `${cases.length} tests passed`,
  ]);
});

test('what needs the emulator is skipped and counted', () => {
  const source = `.define zest.SUITE_BANKS 2
${suiteSource(
  `it "skips two assertions, and keeps the registers"
    zest.initRegisters
    zest.budget.start
    expect.cycles.toBe 1
    expect.palette.toContain 0, 1, 2, "Not checked"
    expect.all.toBeUnclobbered
  it.skip "is skipped"
    zest.fail
  it "is dropped inside a routine"
    call needsStub
    zest.fail
  describe "more"
  it "is dropped at the end of a bank"
    zest.ports.queue $dc, 1
    zest.fail`,
  FIXTURES,
)}
.section "helper" free\nneedsStub:\nzest.stub delay\nret\n.ends
.section "second" appendto zest.suiteBank2\nit "runs"\nit "is dropped last"\nzest.pressPause\nzest.fail\n.ends`;
  expect(screenOf(source)).toEqual(['PASSED', '2 tests passed', 'Tests skipped: 4', 'Assertions skipped: 2']);
});
