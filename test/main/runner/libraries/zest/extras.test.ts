/** zester.asm beside a project's own copy of Zest, which zester/host-zest.asm joins it to. */
import { expect, test } from 'vitest';
import { createMachine } from '../../../../../src/main/emulator/create-machine.ts';
import { peekNumber } from '../../../../../src/main/emulator/memory-access.ts';
import { readText } from '../../../../../src/main/runner/libraries/zest/text.ts';
import { ZEST_STAND_IN_WITH_EXTRAS as OWN_COPY } from '../../../../support/libraries.ts';
import { buildSource, runSource, suiteSource } from '../../../../support/suites.ts';
import { FIXTURES, send } from '../../../../support/z80-suites.ts';
import { EXTRA_CASES } from '../bundled/z80/assertion-cases.ts';

const CONSOLE_PORT = 0xfd;
const FAILURE_ROUTINES = [
  'zest.assertion.byte.failed',
  'zest.assertion.word.failed',
  'zest.assertion.failed',
];

const sourceOf = (tests: string) => suiteSource(tests, FIXTURES).replace('\n', '\n.include "zester.asm"\n');
const resultsOf = (tests: string) => runSource(sourceOf(tests), {}, OWN_COPY).tests;

/** Runs the ROM with no runner, as a console would, until it fails or shows its last screen. */
function onConsole(tests: string) {
  const program = buildSource(sourceOf(tests), OWN_COPY);
  const stops = program.labels.filter(({ name }) =>
    [...FAILURE_ROUTINES, 'zest.console.displayAndStop'].includes(name),
  );
  const machine = createMachine(program, 'ntsc');
  let screen = '';
  machine.portListener = (port, value) =>
    void (port === CONSOLE_PORT && (screen += String.fromCharCode(value)));
  while (machine.cycles < 1_000_000 && !stops.some(({ address }) => address === machine.pc)) machine.step();
  const textAt = (address: number) => readText((offset) => machine.peek(address + offset));
  return { machine, screen, textAt, routine: stops.find(({ address }) => address === machine.pc)?.name };
}

test('each assertion holds and fails as it does on the bundled library', () => {
  // The stand-in's mocks cannot be called.
  const cases = EXTRA_CASES.filter(({ setUp }) => !setUp.includes('call beep'));
  const uses = cases.flatMap(({ setUp, holds, fails }) => [
    ...holds.map((use) => ({ setUp, use, verdict: { status: 'passed' } })),
    ...fails.map(([use, message, expected, actual]) => ({
      setUp,
      use,
      verdict: { status: 'failed', message, expected, actual },
    })),
  ]);
  const results = resultsOf(uses.map(({ setUp, use }) => `it "checks"\n${setUp}\n${use}`).join('\n'));
  expect(
    results.map(({ status, failure: { message, expected, actual } = {} }, index) => [
      uses[index].use,
      { status, message, expected, actual },
    ]),
  ).toEqual(uses.map(({ use, verdict }) => [use, verdict]));
});

test("a mock's count is read from Zest's own field", () => {
  const [result] = resultsOf(
    'it "counts"\nld a, 3\nld (beep.times_called), a\nexpect.mock.toHaveBeenCalledTimes beep, 2',
  );
  expect(result.failure).toMatchObject({
    message: 'Unexpected number of calls: beep',
    expected: 2,
    actual: 3,
  });
});

test("the ports read what Zest's controller mocks hold, and nothing is held at first", () => {
  const results = resultsOf(`it "starts released"
    in a, ($dc)
    expect.a.toBe $ff
it "holds"
    ld a, $fe
    ld (zest.mockInput.portDC), a
    in a, ($dc)
    expect.a.toBe $fe
    in a, ($dd)
    expect.a.toBe $ff`);
  expect(results.map(({ status }) => status)).toEqual(['passed', 'passed']);
});

test('a console passes over what needs the emulator, to the next test, describe or the end, and counts it', () => {
  const passing = 'it "passes"\nnop\n'.repeat(12);
  const { screen } = onConsole(`${passing}it.skip "before a test"\nexpect.a.toBe 1\nexpect.a.toBe 2
it "skips a check"\nexpect.vdpRegister.toBe 8, 1
it "before a describe"\nzest.requireEmulator\nexpect.a.toBe 1\nexpect.a.toBe 2
describe "with a set-up"\nld a, '>'\nout (CONSOLE_PORT), a
it.skip "last"\nexpect.a.toBe 1\nexpect.a.toBe 2`);
  expect(screen).toBe('>Done\n13 passed\n\nTests skipped: 3\nAssertions skipped: 1');
});

test('with nothing skipped, the last screen is left to Zest', () => {
  expect(onConsole('it "passes"\nnop')).toMatchObject({ routine: 'zest.console.displayAndStop', screen: '' });
});

test.each([
  ['byte', 1, 'a', 'expect.vram.toContain $3800, $12', 0x12, 0x11, 'Unexpected byte in VRAM'],
  ['word', 2, 'de', 'expect.tilemap.toHaveTile 0, 0, 258, 0, "Tuile é"', 0x102, 0x211, 'Tuile ??'],
])("a wrong %s goes to Zest's own failure screen", (kind, size, register, use, expected, actual, message) => {
  const setUp = `ld hl, $0211\nld (buffer), hl\n${send(0x7800, 'buffer', 2)}`;
  const { machine, routine, textAt } = onConsole(`it "fails"\n${setUp}\n${use}`);
  const data = machine.readRegister('ix');
  expect({
    routine,
    expected: peekNumber(machine, data, size),
    actual: machine.readRegister(register),
    message: textAt(peekNumber(machine, data + size, 2)),
  }).toEqual({ routine: `zest.assertion.${kind}.failed`, expected, actual, message });
});

test("a failure with no values goes to Zest's plain failure screen", () => {
  const { machine, routine, textAt } = onConsole(
    `it "fails"\n${send(0x7f00, 'spriteYs + 2', 1)}\nexpect.sprites.toContain 20, 10, 1`,
  );
  expect([routine, textAt(machine.readRegister('hl'))]).toEqual([
    'zest.assertion.failed',
    'The sprite table is empty',
  ]);
});
