import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../../../src/main/assembler/assemble.ts';
import { OUTSIDE_ROM } from '../../../../src/main/program/program.ts';
import { assemble68k } from '../../../support/neo-geo.ts';
import { temporaryFolder, writeFileIn } from '../../../support/temporary-folder.ts';
import { SAME_AS_AS } from './same-as-as.ts';

const lines = (source) => source.replaceAll('¦', '\n');
const atOrigin = (source) => ` cpu 68000\n supmode on\n org $1000\n${lines(source)}\n`;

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

describe('diagnostics', () => {
  test.each([
    ['Loop: nop¦ bra Lop', 2, '"Lop" is not defined. Did you mean "Loop"?'],
    ['a equ b¦b equ a¦ dc.w a', 1, '"b" is not defined'],
    ['x: nop¦X: nop', 2, '"X" is already defined, at main.asm:1.'],
    [' mvoe d0,d1', 1, '"mvoe" is no instruction, directive or macro'],
    ['expect.d0.toBe macro¦ endm¦ expect.d0.toEqual 1', 3, 'Did you mean "expect.d0.toBe"?'],
    [' dc.w #1', 1, 'Leave it out here.'],
    ['move.w d0,d1', 1, 'first column'],
    [' move.b a0,d0', 1, 'With these operands move is .w or .l, not .b.'],
    [' lea d0,a0', 1, 'lea does not take these addressing modes.'],
    [' nop d0', 1, 'nop takes no operands, not 1.'],
    [' addq #9,d0', 1, 'The count is 9, but must be from 1 to 8.'],
    [' move.w #x,d0¦x equ $10000', 1, 'The value is 65536'],
    [' bra.s x¦ ds.b 200¦x:', 1, 'The distance is 200'],
    [' tst.w $8000.w', 1, 'has no short form'],
    [' dc.b 256', 1, 'does not fit in 8 bits'],
    [' dc.b 1/0', 1, 'Division by zero'],
    [' dc.b "abc', 1, 'no closing quote'],
    [' if x¦ endif¦x equ 1', 1, '"x" has to be defined above this line'],
    [' nop¦ if 1¦ nop', 2, 'This if has no endif.'],
    [' nop¦m macro¦ nop', 2, 'This macro has no endm.'],
    ['r struct¦ nop¦ endstruct', 2, 'A struct holds no code or data'],
    [' error "no \\{3}"', 1, 'no 3'],
    [' section x', 1, 'Zester does not support AS\'s "section".'],
    [' cpu 68020', 1, 'not "68020"'],
    [' include "none.asm"', 1, 'Cannot find "none.asm"'],
    [' include "main.asm"', 1, 'include each other too deeply'],
    ['m macro¦ m¦ endm¦ m', 2, 'Macros nest too deeply'],
    ['f function x,f(x)¦ dc.b f(1)', 2, 'too deeply'],
    [' org $fffffe¦ ds.l 1', 2, "the 68000's last address"],
    [' org $7ffa¦ tst.w $ffff-x¦x: nop', 3, '"x" still changes after 30 passes'],
  ])('%s', (source, line, message) => {
    const { program, diagnostics } = assemble68k(lines(source));
    expect(program).toBeNull();
    expect(diagnostics[0]).toMatchObject({ location: { line }, message: expect.stringContaining(message) });
  });

  test.each([
    [' rte', 'privileged'],
    [' moveq #$ff,d0', 'loads $FFFFFFFF'],
    [' btst #9,(a0)', 'bit 9 means bit 1'],
    [' dc.l 1¦ org 2¦ nop', 'At $000002, these bytes overlap those that start at main.asm:1'],
    [' nop¦ org $100000¦ dc.w 0', '$100000 is not in the P ROM'],
  ])('warn of %s', (source, message) => {
    expect(assemble68k(lines(source)).diagnostics).toMatchObject([
      { severity: 'warning', message: expect.stringContaining(message) },
    ]);
  });

  test('come of a function that would use up the stack', () => {
    const source = `f function x,f(x)${'+1'.repeat(900)}\n dc.b f(1)`;
    expect(assemble68k(source).diagnostics[0].message).toContain('too deeply');
  });

  test('name the calls that led to an error in a macro', () => {
    const [error] = assemble68k(lines('m macro v¦ moveq #v,d0¦ endm¦ m 1¦ m 999')).diagnostics;
    expect(error).toMatchObject({ location: { line: 2 }, macroStack: [{ line: 5, macro: 'm' }] });
  });

  test('come of damaged source, and an exception never does', () => {
    const folder = temporaryFolder();
    const sources = Object.values(SAME_AS_AS).map(([source]) => source);
    const piece = fc.constantFrom(
      ...'¦ ,.:;()[]{}"\'\\#$*-+!=?a0é\0',
      '',
      ' endm',
      'constructor',
      '__proto__',
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), piece), { minLength: 1, maxLength: 3 });
    let refused = 0;
    fc.assert(
      // A damaged `while` may run to the limit on lines, which takes seconds.
      fc.property(
        fc.constantFrom(...sources.filter((source) => !source.includes('while'))),
        edits,
        (source, cuts) => {
          const damaged = cuts.reduce(
            (text, [at, length, put]) =>
              text.slice(0, at % text.length) + put + text.slice((at % text.length) + length),
            source,
          );
          const { program, diagnostics } = assemble({
            entry: writeFileIn(folder, 'a.68k', atOrigin(damaged)),
          });
          expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(program === null);
          if (!program) refused++;
        },
      ),
      { seed: 68000, numRuns: 600 },
    );
    expect(refused).toBeGreaterThan(300);
  });
});

test('takes no-break spaces as spaces, but not in a string', () => {
  expect(hexOf('\u00a0\u00a0moveq\u00a0#1,d0\u00a0¦\u00a0dc.b\u00a0"\u00a0"')).toBe('7001c2a0');
});
