/** A suite in the style of real ones: each test goes through layers of macros that check their arguments. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const TESTS_PER_FILE = 25;
const FILES_PER_BANK = 4;

const MACROS = `
.macro "check.range" args value lowest highest
    .if \\?1 != ARG_NUMBER
        .fail "Expected a number"
    .elif value < lowest || value > highest
        .fail "Out of range"
    .endif
.endm

.macro "registers.mask" args register
    .if register == "a"
        .redefine registers.mask.result 1
    .elif register == "bc"
        .redefine registers.mask.result 2
    .elif register == "de"
        .redefine registers.mask.result 4
    .else
        .redefine registers.mask.result 8
    .endif
.endm

.macro "registers.note"
    .redefine registers.noted 0
    .repeat NARGS
        registers.mask \\1
        check.range registers.mask.result 1 8
        .redefine registers.noted registers.noted | registers.mask.result
        .shift
    .endr
.endm

.macro "add.checked" isolated args left right
    check.range left 0 255
    check.range right 0 255
    .repeat 12
        registers.note "a" "bc" "de" "hl"
    .endr
    .define \\.\\@left left
    ld a, \\.\\@left
    ld b, right
    call addCapped
    jr +
    _operands: .db left, right
    +:
.endm

.section "addCapped" free
    addCapped:
        add a, b
        ret nc
        ld a, 255
        ret
.ends
`;

function testFile(file: number): string {
  const tests = Array.from({ length: TESTS_PER_FILE }, (_, index) => {
    const [left, right] = [(file * 37 + index) % 256, (index * 11) % 256];
    return `    it "adds ${left} and ${right}"
        zest.initRegisters
        add.checked ${left} ${right}
        expect.a.toBe ${Math.min(255, left + right)}
        expect.b.toBe ${right}
`;
  });
  return `describe "file ${file}"\n${tests.join('\n')}`;
}

/** Writes a suite of this many tests, a multiple of 100, and returns the path of its entry file. */
export function writeGeneratedSuite(folder: string, tests: number): string {
  const banks = tests / TESTS_PER_FILE / FILES_PER_BANK;
  let entry = `.define zest.SUITE_BANKS ${banks}\n.include "zest.asm"\n.include "macros.asm"\n`;
  mkdirSync(folder, { recursive: true });
  for (let bank = 1; bank <= banks; bank++) {
    entry += `.section "tests ${bank}" appendto zest.${bank === 1 ? 'suite' : `suiteBank${bank}`}\n`;
    for (let file = (bank - 1) * FILES_PER_BANK; file < bank * FILES_PER_BANK; file++) {
      writeFileSync(join(folder, `${file}.test.asm`), testFile(file));
      entry += `    .include "${file}.test.asm"\n`;
    }
    entry += '.ends\n';
  }
  writeFileSync(join(folder, 'macros.asm'), MACROS);
  writeFileSync(join(folder, 'suite.asm'), entry);
  return join(folder, 'suite.asm');
}
