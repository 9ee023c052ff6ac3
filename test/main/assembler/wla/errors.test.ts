import { describe, expect, test } from 'vitest';
import { assembleFiles, build, messages } from './support.ts';

const section = (head: string, body: string) => `.section ${head}\n${body}\n.ends\n`;

describe('an error names its line and says what to do', () => {
  test.for([
    ['player: nop\n call palyer', 3, 'Unknown label "palyer". Did you mean "player"?'],
    [
      '.macro drawTile\n.endm\n drawTiel 1',
      4,
      'Unknown instruction or macro "drawTiel". Did you mean "drawTile"?',
    ],
    ['.macro expect.a.toBe\n.endm\n expect.a.toEqual 1', 4, 'Did you mean "expect.a.toBe"?'],
    [' ld\u00a0a,1', 2, 'This line has a no-break space: type an ordinary one instead.'],
    ['.db \u201cx\u201d', 2, 'This line has curly quotes: type straight ones instead.'],
    [' ld a,\u20131', 2, 'This line has a dash: type a hyphen instead.'],
    ['.defnie X 1', 2, 'Unknown directive ".defnie". Did you mean ".define"?'],
    [' db 1', 2, 'Did you mean ".db"?'],
    ['X equ 1', 2, '".define X VALUE"'],
    [' ld hl,(bc)+', 2, 'Expected'],
    [' ld (bc),b', 2, 'The Z80 has no "ld" with the operands "(bc),b".'],
    [' jr far\n.dsb 200 0\nfar:', 2, '"far" is 200 bytes ahead, 73 more than a relative jump reaches.'],
    ['back: .dsb 200 0\n djnz back', 3, '"back" is 202 bytes back, 74 more'],
    [' ld a,256', 2, '256 ($100) does not fit in a byte'],
    [' rst 3', 2, '"rst" takes one of 0, 8, 16'],
    [' jr +', 2, 'There is no "+" label after this line.'],
    [section('"a"', '_mine: nop') + ' jp _mine', 5, 'local to where it is defined, at main.asm:3.'],
    ['twice: nop\ntwice: nop', 3, 'Label "twice" is already defined, at main.asm:2.'],
    ['.define X 1\n.define X 2', 3, 'Use .redefine'],
    ['.define SPEED 1\n.if SPED\n.endif', 3, 'Did you mean "SPEED"?'],
    ['.define X Y\n.define Y Z+1\n.define Z X\n.db Z', 5, 'defined in terms of itself'],
    ['.db 1/0', 2, 'Division by zero.'],
    ['.db "open', 2, 'no closing quote'],
    ['nop\n/* open', 3, 'no closing */'],
    ['.if 1', 2, 'This .if has no .endif.'],
    ['.enum 0\nx db', 2, 'This .enum has no .ende.'],
    ['.section "a"', 2, 'Section "a" has no .ends.'],
    ['.include "none.asm"', 2, 'Cannot find "none.asm"'],
    [
      '.dsb $3ff0 0\n' + section('"big"', '.dsb 32 0'),
      3,
      'Section "big" (32 bytes) does not fit in ROM bank 0: 16 of 16,384 bytes are free',
    ],
    [
      '.dsb $3fff 0\n nop\n.dw 1',
      4,
      'ROM bank 0 is full: it holds 16,384 bytes, and this code ends 2 bytes past that.',
    ],
    [section('"a" force org 0', 'nop') + section('"b" force org 0', 'nop'), 5, 'section "a" is there'],
    [section('"a" size 1', '.dw 0'), 2, 'holds 2 bytes, but its SIZE is 1'],
    ['.ramsection "r" slot 3\nv dsb $2001\n.ends', 2, 'does not fit in RAM slot 3, bank 0'],
    ['.struct s\nx db\n.endst\n.dstruct v s values\nx: .dw 1\n.endst', 7, '1 byte too long for "x"'],
    ['.print "Bad width\\n"\n.fail', 3, 'Bad width'],
    ['.assert 1 == 2, error, "Not equal"', 2, 'Not equal'],
    ['.assert later == 1, lderror, "Moved"\nlater:', 2, 'Moved'],
    ['.input X', 2, '.input is not supported'],
    ['.lorom', 2, '.lorom is a directive for the 6502 family'],
    ['.nintendologo', 2, 'for the Game Boy'],
  ] as const)('%j', ([source, line, message]) => {
    const result = build(source);
    expect(result.program).toBeNull();
    expect(messages(result)).toEqual([expect.stringContaining(message)]);
    expect(result.diagnostics[0].location).toEqual({ file: 'main.asm', line });
  });
});

test('an error says nothing of look-alike characters in a string or a comment', () => {
  expect(messages(build(' draw "a\u00a0b" ; \u201cwhy\u201d'))).toEqual([
    expect.stringMatching(/Unknown instruction or macro "draw"\.$/),
  ]);
});

test('an error in a macro has its source line and the calls that led there', () => {
  const files = { 'lib.asm': '.macro inner\n  ld a,\\1\n.endm\n.macro outer\n  inner \\1*2\n.endm' };
  expect(build('.include "lib.asm"\n outer 200', files).diagnostics).toMatchObject([
    {
      location: { file: 'lib.asm', line: 2 },
      sourceLine: '  ld a,\\1',
      macroStack: [
        { file: 'lib.asm', line: 5, macro: 'inner' },
        { file: 'main.asm', line: 3, macro: 'outer' },
      ],
    },
  ]);
});

test('one build gives several errors, each once, and stops at twenty', () => {
  const lines = (source: string) => build(source).diagnostics.map(({ location }) => location?.line);
  expect(lines(' ld q\n.repeat 3\n.db 300\n.endr\n nop\n.bad 1')).toEqual([2, 4, 7]);
  expect(lines(' jp one\n jp two')).toEqual([2, 3]);
  expect(messages(build('.db 300\n'.repeat(30))).slice(20)).toEqual([
    expect.stringContaining('Stopped after 20 errors'),
  ]);
});

test('an error in a long loop ends the build early', () => {
  const { output, diagnostics } = build('.repeat 4000000\n.print "x"\n typo 1\n.endr');
  expect([output.length, diagnostics.length]).toEqual([500, 1]);
});

test('source without a memory map is told so', () => {
  expect(messages(assembleFiles({ 'main.asm': ' nop' }))).toEqual([expect.stringContaining('no .memorymap')]);
});

describe('what WLA DX takes in silence is built, with a warning', () => {
  test.for([
    ['.repeat 2\n nop', 'run only once'],
    ['.macro drawTile\n.endm\n drawTiel', 'Did you mean the macro "drawTile"?'],
    ['.endiff', 'It is taken as a label'],
    ['.if 1 = 2\n.endif', '"= 2" is ignored'],
    ['count: jp enemy.count', 'There is no "enemy.count", so "count" is used'],
    [' jp $', 'The current address is CADDR'],
    [' nop\n.org 0\n halt', 'overwrites earlier code at $0000'],
    [section('"suite"', 'nop') + section('"a" appendto "suit"', 'nop'), 'Did you mean "suite"?'],
    ['.assert 0, warning, "Careful"', 'Careful'],
  ])('%j', ([source, message]) => {
    const { program, diagnostics } = build(source);
    expect(program).not.toBeNull();
    expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining(message) }]);
  });
});

describe('runaway source stops at a stated limit', () => {
  test.for([
    ['.macro m\n m\n.endm\n m', '500 nested calls'],
    ['.function f(x) f(x)\n.db f(1)', '500 nested calls'],
    ['.include "self.asm"', '100 nested includes'],
    ['.repeat 2000000000\n.endr', '4,194,304 repetitions'],
    ['.while 1\n.endr', '1,000,000 passes'],
    ['.dsb 2000000000 0', 'from 0 to 8,388,608'],
    ['.repeat 1000\n.dsb 60000 0\n.endr', '8,388,608 bytes'],
    ['.repeat 4000000\n-:\n.endr', '1,000,000 labels'],
    ['.repeat 4000000\n.breakpoint\n.endr', '2,000,000 uses of labels'],
    ['.repeat 4000000 index i\n.section "s{i}"\n.ends\n.endr', '200,000 sections'],
    ['.repeat 4000000\n.ifexists "absent"\n.endif\n.endr', '500,000 uses of a file'],
    ['.repeat 4000000 index i\n.ifexists {"absent{i}"}\n.endif\n.endr', '2,000 missing files'],
    ['.define S "ab"\n.repeat 40\n.redefine S S, S\n.endr', '65,536 bytes'],
    [`.db ${'('.repeat(5000)}1`, '1,000 terms'],
    ['.define X later\n.repeat 40\n.redefine X X+X\n.endr', '1,000 terms'],
    ['.struct s\nx db\n.endst\n.enum 0\nv instanceof s 4000000\n.ende', '200,000 members'],
    ['.rombanks 60000', '16,777,216 bytes'],
  ])('%#: %j', ([source, limit]) => {
    const result = build(source, { 'self.asm': '.include "self.asm"' });
    expect(result.program).toBeNull();
    expect(messages(result).at(-1)).toContain(limit);
  });
});
