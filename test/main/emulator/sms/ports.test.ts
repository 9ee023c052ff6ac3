import { describe, expect, test } from 'vitest';
import { consoleWith, LINE } from '../../../support/master-system.ts';

describe('controllers', () => {
  test.each([
    [0, [], 0xff, 0xff],
    [0, ['up'], 0xfe, 0xff],
    [0, ['down', 'left'], 0xf9, 0xff],
    [0, ['right', 'button1', 'button2'], 0xc7, 0xff],
    [1, ['up', 'down'], 0x3f, 0xff],
    [1, ['left', 'button2'], 0xff, 0xf6],
    [0, ['reset'], 0xff, 0xef],
  ])('player %i holding %j pulls those bits low', (player, buttons, first, second) => {
    const machine = consoleWith();
    machine.setButtons(player, ['button1']);
    machine.setButtons(player, buttons);
    expect([0xdc, 0xdd, 0xc0, 0xc1].map((port) => machine.input(port))).toEqual([
      first,
      second,
      first,
      second,
    ]);
  });

  test('an unknown button or player is refused', () => {
    expect(() => consoleWith().setButtons(0, ['fire'])).toThrow('no button "fire"');
    expect(() => consoleWith().setButtons(2, [])).toThrow('no player 2');
  });

  test('the TH pins read back what port $3F drives, as on an export console', () => {
    const machine = consoleWith();
    const thAfter = (control: number) => (machine.output(0x3f, control), machine.input(0xdd) & 0xc0);
    expect([0xf5, 0x55, 0xd5].map(thAfter)).toEqual([0xc0, 0x00, 0x80]);
  });

  test('port $3E can switch them off', () => {
    const machine = consoleWith();
    machine.setButtons(0, ['up']);
    machine.output(0x3e, 0xaf);
    expect(machine.input(0xdc)).toBe(0xff);
  });

  test('portOverride replaces what the CPU reads', () => {
    const machine = consoleWith({ 0: [['in a,({n})', 0xdc]] });
    machine.portOverride = (port, value) => (port === 0xdc ? value & ~0x10 : value);
    machine.step();
    expect(machine.readRegister('a')).toBe(0xef);
  });
});

test('the H counter changes only when a TH pin rises', () => {
  const machine = consoleWith({});
  machine.runUntil(LINE + 40);
  machine.output(0x3f, 0x55);
  expect(machine.input(0x7f)).toBe(0);
  machine.output(0x3f, 0xff);
  machine.runUntil(LINE + 80);
  machine.output(0x3f, 0xff);
  expect(machine.input(0x7f)).toBe(0x12);
});

test('only address lines 7, 6 and 0 choose a port', () => {
  const machine = consoleWith({});
  machine.output(0x81, 0x05);
  machine.output(0xbd, 0x40);
  machine.output(0x1280, 0x77);
  machine.runUntil(3 * LINE);
  expect([machine.videoMemories[0].peek(5), machine.input(0x40), machine.input(0x00)]).toEqual([
    0x77, 3, 0xff,
  ]);
  expect([0x80, 0xbf, 0xdc].map((port) => machine.portName(port))).toEqual([
    'VDP data',
    'VDP control',
    'controller port A',
  ]);
});

test('the PSG keeps what is written to it', () => {
  const machine = consoleWith();
  for (const byte of [0x8e, 0x0f, 0x92, 0xa1, 0x3f, 0x01, 0xe5, 0xf0, 0x03]) machine.output(0x7f, byte);
  expect(machine.inspectVideo().registers.filter(({ name }) => name.startsWith('PSG'))).toEqual([
    { name: 'PSG 0', value: 0x0fe, meaning: 'tone period, attenuation 2' },
    { name: 'PSG 1', value: 0x011, meaning: 'tone period, silent' },
    { name: 'PSG 2', value: 0, meaning: 'tone period, silent' },
    { name: 'PSG 3', value: 5, meaning: 'white noise, attenuation 3' },
  ]);
});

describe('a Game Gear', () => {
  test('has its own ports 0 to 6, which are no mirror of $3E and $3F', () => {
    const machine = consoleWith(undefined, 'gg');
    machine.setButtons(0, ['up']);
    machine.output(0x06, 0xff);
    machine.output(0x01, 0x55);
    expect([0xdc, 0xdd, 0x01].map((port) => machine.input(port))).toEqual([0xfe, 0xff, 0x55]);
    expect(machine.portName(6)).toBe('stereo');
  });

  test('is NTSC in any region', () => {
    expect(consoleWith(undefined, 'gg', 'pal').timing.linesPerFrame).toBe(262);
  });
});
