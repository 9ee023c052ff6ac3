import { describe, expect, test } from 'vitest';
import { OUTSIDE_ROM } from '../../../../src/main/program/program.ts';
import { assemble68k } from '../../../support/neo-geo.ts';
import { lines } from './support.ts';

describe('the Program', () => {
  test('maps each byte to its line and macro calls', () => {
    const source = lines('inner macro¦ nop¦ endm¦outer macro¦ inner¦ endm¦ dc.w 1¦ outer');
    const map = assemble68k(source).program.sourceMap;
    const stack = (frame) =>
      frame < 0
        ? []
        : [[map.frameLine[frame], map.macroNames[map.frameMacro[frame]]], ...stack(map.frameCaller[frame])];
    expect([...map.spanStart]).toEqual([0, 2]);
    expect([...map.spanIsCode]).toEqual([0, 1]);
    expect(stack(map.spanFrame[1])).toEqual([
      [2, 'inner'],
      [5, 'outer'],
      [8, undefined],
    ]);
  });

  test('gives labels their banks, sites and sizes', () => {
    const { program } = assemble68k(
      lines(
        'K equ 7¦Start: nop¦.in: rts¦ org $110002¦Ram ds.w 2¦Last ds.b 1¦ org $200000¦Zero: nop¦' +
          ' org $200000¦ phase $200000¦One: dc.w 1¦ dephase',
      ),
    );
    expect(program.labels).toEqual([
      { name: 'Start', bank: 0, address: 0, site: 0, size: 2 },
      { name: 'Start.in', bank: 0, address: 2, site: 2, size: 2, isLocal: true },
      { name: 'Zero', bank: 0, address: 0x200000, site: 0x100000, size: 2 },
      { name: 'One', bank: 1, address: 0x200000, site: 0x200000, size: 2 },
      { name: 'Ram', bank: 0, address: 0x110002, site: OUTSIDE_ROM + 0x100002, size: 4 },
      { name: 'Last', bank: 0, address: 0x110006, site: OUTSIDE_ROM + 0x100006, size: 0 },
    ]);
    expect(program.definitions).toEqual({ K: 7 });
  });

  test('has what the source printed, once', () => {
    expect(assemble68k(lines(' message "at \\{x}"¦ org $10¦x: nop')).output).toBe('at 10\n');
  });
});
