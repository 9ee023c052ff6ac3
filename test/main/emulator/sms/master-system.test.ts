import { describe, expect, test } from 'vitest';
import { combineObservers } from '../../../../src/main/emulator/bus-observers.ts';
import { OUTSIDE_ROM } from '../../../../src/main/program/program.ts';
import { consoleWith } from '../../../support/master-system.ts';

describe('an observer', () => {
  test('hears data, ports, video memory and banks, but no fetch', () => {
    const machine = consoleWith({
      0: [
        ['ld a,({nn})', 0xe000],
        ['ld ({nn}),a', 0xffff],
        ['out ({n}),a', 0xbe],
        ['in a,({n})', 0xbe],
      ],
    });
    const heard: unknown[] = [];
    machine.observer = new Proxy(combineObservers([]), {
      get:
        (_, event) =>
        (...args) =>
          heard.push([event, ...args]),
    });
    machine.runUntil(13 + 13 + 11 + 11);
    expect(heard).toEqual([
      ['read', 0xe000, OUTSIDE_ROM + 0xc000, 0xf0],
      ['write', 0xffff, OUTSIDE_ROM + 0xdfff, 0xf0, 0xf0],
      ['bankSwitch', 2, 0, 2],
      ['portWrite', 0xbe, 0xf0],
      ['videoWrite', 0, 0, 0xf0, 0],
      ['videoRead', 0, 1, 0],
      ['portRead', 0xbe, 0xf0],
    ]);
  });

  test('finds the clock within the instruction that it hears, in runUntil too', () => {
    const machine = consoleWith({ 0: ['nop', 'nop', 'ld (hl),a', 'nop', 'ld a,(hl)'] });
    const cycles: number[] = [];
    const note = () => void cycles.push(machine.cycles);
    machine.observer = combineObservers([{ read: note, write: note }]);
    machine.runUntil(30);
    expect(cycles).toEqual([8, 19]);
  });
});

test('every register of the spec can be written and read, whole and in parts', () => {
  const machine = consoleWith();
  for (const { name, bits, parts } of machine.cpuSpec.registers) {
    const value = bits === 16 ? 0x12b4 : bits === 8 ? 0x92 : 1;
    machine.writeRegister(name, value);
    expect(machine.readRegister(name), name).toBe(value);
    if (parts) expect(parts.map((part) => machine.readRegister(part))).toEqual([0x12, 0xb4]);
  }
  expect(() => machine.readRegister('d0')).toThrow('no register "d0"');
});
