import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../../../src/main/assembler/assemble.ts';
import { assemble68k } from '../../../support/neo-geo.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';
import { SAME_AS_AS } from './same-as-as.ts';
import { atOrigin, lines } from './support.ts';

function hexOf(source, files = {}, options = {}) {
  const { program, diagnostics } = assemble68k(atOrigin(source), files, options);
  expect(diagnostics).toEqual([]);
  return Buffer.from(program.rom.subarray(0x1000)).toString('hex');
}

describe('the same bytes as AS', () => {
  test.each(Object.entries(SAME_AS_AS))('%s', (_, [source, hex]) => {
    expect(hexOf(source)).toBe(hex.length % 4 === 0 ? hex : `${hex}ff`);
  });
});

describe('beyond AS', () => {
  test.each([
    ['dcb and even', ' dcb.b 3,1¦ even¦ dcb.w 1', '010101ff0000'],
    ['a chain of constants that refer forward', 'a equ b+1¦ dc.b a,c¦b equ c¦c equ 5', '0605'],
    ['atend, which outlasts end', ' atend dc.b 3,4¦ dc.b 1,2¦ end¦ dc.b 9', '01020304'],
    ['ifquoted', ' irp x,"a",b¦ ifquoted x¦ dc.b 1¦ else¦ dc.b 2¦ endif¦ endm', '0102'],
    ['ROMEND', ' dc.b 1¦ org $100000¦ ds.b 4¦ org ROMEND¦ dc.b 2', '0102'],
    ['0x, and a sign after an operator', ' dc.b 0x10,2*-1', '10fe'],
    [
      'the longest dotted macro name wins',
      'e macro¦ dc.b 1¦ endm¦e.d0.toBe macro v¦ dc.b v,"ATTRIBUTE"¦ endm¦ e.d1¦ E.D0.TOBE.w 2¦ e',
      '01027701',
    ],
    ['a padded field is named where it is', 'r struct¦a ds.b 1¦b ds.w 1¦ endstruct¦ dc.b r_b,r_len', '0204'],
    ["a macro's own label hides an earlier one", 'm macro¦ bra l¦ nop¦l:¦ endm¦l: m', '60024e71'],
  ])('%s', (_, source, hex) => expect(hexOf(source)).toBe(hex));
});

describe('files', () => {
  test('are included with or without quotes, in any case and with backslashes', () => {
    const files = {
      'sub/a.asm': ' include b\n',
      'sub/b.inc': ' dc.b 1\r\n',
      'c.bin': Uint8Array.of(2, 3, 4, 5),
    };
    expect(hexOf(' include "SUB\\A.ASM"¦ binclude c.bin,1,2¦ binclude "c.bin",3', files)).toBe('01030405');
  });

  test('take -D as a number, a string or 1', () => {
    const defines = { N: '$10', S: 'hi', F: '' };
    expect(hexOf(' dc.b n,s,f', {}, { defines })).toBe('10686901');
  });

  test.each([
    ['a.asm', '\tCPU 68000\n nop', 'neogeo'],
    ['a.asm', 'start: moveq #1,d0', 'neogeo'],
    ['a.68k', ' nop', 'neogeo'],
    ['a.asm', '; move.w d0,d1\n nop', undefined],
  ])('%s with %j is for %s', (name, source, system) => {
    const { program } = assemble({ entry: join(temporaryFolder({ [name]: source }), name) });
    expect(program?.system).toBe(system);
  });

  test("keep the user's local labels across a bundled macro that sets variables", () => {
    const resourcesFolder = temporaryFolder({ 'lib/m68k/lib.asm': lines('m macro¦n set 1¦own: nop¦ endm') });
    expect(hexOf(' include "lib.asm"¦g: bra .x¦ m¦.x: nop', {}, { resourcesFolder })).toBe('60024e714e71');
  });
});

test('takes no-break spaces as spaces, but not in a string', () => {
  expect(hexOf('\u00a0\u00a0moveq\u00a0#1,d0\u00a0¦\u00a0dc.b\u00a0"\u00a0"')).toBe('7001c2a0');
});
