import { expect, test } from 'vitest';
import { createMachine } from '../../src/main/emulator/create-machine.ts';
import { BUTTONS, formatInput, inputEvents, inputLength, parseInput } from '../../src/shared/input-file.ts';
import { SYSTEM_IDS } from '../../src/shared/systems.ts';
import { seededRandom } from '../support/seeded-random.ts';

const TIMING = { clockRate: 1, cyclesPerLine: 10, linesPerFrame: 10, activeLines: 8 };
const canonical = (text, system = 'sms') => formatInput(parseInput(text, system), system);

function mistakeIn(text, system = 'sms') {
  try {
    parseInput(text, system, 'a.input');
  } catch (error) {
    return error.diagnostics[0];
  }
}

test('blanks, letter case, comments, line endings and the order of buttons do not count', () => {
  const text = '\ufeff# start\r\n\r\n  10\t# wait\r2 BUTTON1 + Right\n3right+p1.button1+right\n1 P2. up+left';
  expect(canonical(text)).toBe('10\n5 right+button1\n1 left+p2.up\n');
  expect(inputLength(parseInput(text, 'sms'))).toBe(16);
  expect(parseInput('# nothing\n', 'sms')).toEqual([]);
});

test("another console's name for a button becomes this console's", () => {
  expect(canonical('1 start', 'sms')).toBe('1 pause\n');
  expect(canonical('1 pause', 'gg')).toBe('1 start\n');
  expect(canonical('1 button4+p2.button1+select', 'neogeo')).toBe('1 d+select+p2.a\n');
});

test('buttons change at the start of line 0, and are let go at the end', () => {
  const events = inputEvents(parseInput('2 up\n1 up+p2.down\n3 p2.down', 'sms'), TIMING);
  expect(events.map(({ cycle, player, buttons }) => [cycle, player, buttons])).toEqual([
    [0, 0, ['up']],
    [200, 1, ['down']],
    [300, 0, []],
    [600, 1, []],
  ]);
});

test.each(SYSTEM_IDS)(
  'any buttons of the %s are known to its machine, and read back as they were written',
  (system) => {
    const { below, bits } = seededRandom(14);
    const machine = createMachine({ system, rom: new Uint8Array(0x8000) }, 'ntsc');
    const steps = Array.from({ length: 50 }, () => ({
      frames: 1 + below(99),
      held: [0, 1].map(() => BUTTONS[system].filter(() => bits(2) === 0)),
    }));
    const events = inputEvents(parseInput(formatInput(steps, system), system), TIMING);
    expect(events).toEqual(inputEvents(steps, TIMING));
    for (const { player, buttons } of events) expect(() => machine.setButtons(player, buttons)).not.toThrow();
  },
);

test.each([
  ['5 rihgt', 'There is no button "rihgt". Did you mean "right"?'],
  ['5 p2.buton1', 'Did you mean "p2.button1"?'],
  ['5 right button1', 'Did you mean "right+button1"?'],
  ['5 right, p2.up', 'Did you mean "right+p2.up"?'],
  ['5 right+2', 'Did you mean "button2"?'],
  ['5 a', 'There is no button "a". The buttons are up, down, left, right, button1, button2, pause, reset.'],
  ['5 constructor', 'There is no button "constructor".'],
  ['5 p3.up', 'The players are "p1." and "p2."'],
  ['5 right+', 'needs a button on each side'],
  ['right', 'starts with a whole number of frames'],
  ['-1 up', 'starts with a whole number of frames'],
  ['12.5 up', 'starts with a whole number of frames'],
  ['1,000', 'starts with a whole number of frames'],
  ['0 up', '1 frame or more'],
  ['36000', 'goes past 36,000 frames'],
])('%j is refused with its line', (line, message) => {
  expect(mistakeIn(`# a comment\n1 up\n${line}\n`)).toEqual({
    severity: 'error',
    message: expect.stringContaining(message),
    location: { file: 'a.input', line: 3 },
    sourceLine: line,
  });
});

test('the Game Gear has no Reset button, and the longest run is allowed', () => {
  expect(mistakeIn('1 reset', 'gg').message).toContain('no button "reset"');
  expect(inputLength(parseInput('35999\n1 reset', 'sms'))).toBe(36_000);
});
