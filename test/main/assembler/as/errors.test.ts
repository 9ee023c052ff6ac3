import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../../../src/main/assembler/assemble.ts';
import { assemble68k } from '../../../support/neo-geo.ts';
import { temporaryFolder, writeFileIn } from '../../../support/temporary-folder.ts';
import { SAME_AS_AS } from './same-as-as.ts';
import { atOrigin, lines } from './support.ts';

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
