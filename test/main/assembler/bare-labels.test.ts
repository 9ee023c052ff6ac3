import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../../src/main/assembler/assemble.ts';
import { resourcesFolder } from '../../../src/main/service/paths.ts';
import { zesterTest } from '../../support/cli.ts';
import { assemble68k } from '../../support/neo-geo.ts';
import { lineOf, suiteSource } from '../../support/suites.ts';
import { temporaryFolder } from '../../support/temporary-folder.ts';
import { assembleFiles, build, MAP } from './wla/support.ts';

const CASES = join(import.meta.dirname, '../../cases/verdicts');

const z80Suite = (body: string, rest = '') => suiteSource(` it "checks"\n${body}`, rest);
const m68kSuite = (body: string) => ` include "zest.asm"\n it "checks"\n${body}\n`;
const assembleZ80 = (source: string) =>
  assembleFiles({ 'suite.asm': source }, { resourcesFolder: resourcesFolder() });
const errorsOf = ({ diagnostics }) =>
  diagnostics
    .filter(({ severity }) => severity === 'error')
    .map(({ location, message }) => [location?.line, message]);
const labelNames = ({ program }) => program.labels.map(({ name }) => name);

test.for([
  ['misspelt-assertion.asm', /:6: error: Unknown macro .* Did you mean "expect\.all\.toBeUnclobbered"\?/],
  ['neogeo-first-column.asm', /:5: error: .* is in the first column, which makes it a label\. Indent it\./],
] as const)('%s does not run', async ([name, message]) => {
  const { code, stdout, stderr } = await zesterTest(temporaryFolder({}), join(CASES, name));
  expect(code).toBe(2);
  expect(stdout + stderr).toMatch(message);
});

describe('in a Z80 suite', () => {
  test.for([
    ['expect.all.toBeUnclobered', 'expect.all.toBeUnclobbered'],
    [' Expect.All.toBeUnclobbered', 'expect.all.toBeUnclobbered'],
    [' .expect.all.toBeUnclobbered', 'expect.all.toBeUnclobbered'],
    [' expct.all.toBeUnclobbered', 'expect.all.toBeUnclobbered'],
    [' zest.fial', 'zest.fail'],
    [' ZEST.FAIL', 'zest.fail'],
    ['here: zest.fial', 'zest.fail'],
    [' zest.fial nop', 'zest.fail'],
    [' expect.a.toBee 5', 'expect.a.toBe'],
    [' expect.a.toBee :somewhere', 'expect.a.toBe'],
    [' expect.a.tobe(5)', 'expect.a.toBe'],
    [' IT', 'it'],
    ['Test', 'test'],
  ])('%j is an error that suggests %s', ([line, macro]) => {
    expect(errorsOf(assembleZ80(z80Suite(line)))).toEqual([
      [4, expect.stringContaining(`Did you mean "${macro}"?`)],
    ]);
  });

  test.for(['it', 'test', 'describe', 'it.only'])('a bare %s is an error', (word) => {
    expect(errorsOf(assembleZ80(z80Suite(word)))).toEqual([[4, expect.stringContaining('takes a name')]]);
  });

  test.for([' expect.a.toBee \\1', ' expect.\\2.toBee \\1', ' expect.\\2.toBee'])(
    '%j is an error inside a macro',
    (line) => {
      const source = z80Suite(`.macro check\n${line}\n.endm\n check 5, "a"`);
      expect(errorsOf(assembleZ80(source))).toEqual([
        [5, expect.stringContaining('Did you mean "expect.a.toBe"?')],
      ]);
    },
  );

  test('an assertion is not given a value', () => {
    expect(errorsOf(assembleZ80(z80Suite(' expect.a.toBe = 5')))).toEqual([
      [4, expect.stringContaining('leave out the "="')],
    ]);
  });

  test("a call of the user's macro above its definition is an error", () => {
    const source = z80Suite(' checkAll', '.macro checkAll\n zest.fail\n.endm');
    expect(errorsOf(assembleZ80(source))).toEqual([
      [4, expect.stringContaining('is not defined at this line')],
    ]);
  });

  test('an object file that lacks the library is checked too', () => {
    const files = {
      linkfile: '[objects]\nsuite.o\nmore.o',
      'more.asm': '.section "more" appendto zest.suite\n zest.fail\n.ends',
      'suite.asm': z80Suite(' nop'),
    };
    expect(errorsOf(assembleFiles(files, { resourcesFolder: resourcesFolder() }))).toEqual([
      [2, expect.stringContaining('The macro "zest.fail" is not defined at this line')],
    ]);
  });

  test('a library of its own making counts, wherever its files are', () => {
    const library = '.macro it\n.endm\n.macro zest.fail\n.endm\n';
    expect(errorsOf(build(` zest.fial\n${library}`))).toEqual([
      [2, expect.stringContaining('Did you mean "zest.fail"?')],
    ]);
  });

  test('labels that are declared, referred to or unlike any macro stay labels', () => {
    const assembly = assembleZ80(
      z80Suite('expect.mine:\n zest.fial: nop\n jr Test\nTest\nDescribe nop\nplain\nzest.SPEED = 2'),
    );
    expect(assembly.diagnostics).toEqual([]);
    expect(labelNames(assembly)).toEqual(
      expect.arrayContaining(['expect.mine', 'zest.fial', 'Test', 'Describe', 'plain']),
    );
  });
});

describe('in a 68000 suite', () => {
  test.for([
    'expect.d0.toBe 5',
    'zest.fail',
    'zest.fail nop',
    'it',
    'it "next"',
    'test',
    'describe',
    'describe "next"',
    'it.only',
    'it.only "next"',
  ])('%j in the first column is an error', (line) => {
    expect(errorsOf(assemble68k(m68kSuite(line)))).toEqual([[3, expect.stringContaining('Indent it.')]]);
  });

  test.for([
    ['expect.all.toBeUnclobered', 'expect.all.toBeUnclobbered'],
    [' expect.all.toBeUnclobered', 'expect.all.toBeUnclobbered'],
    ['expct.all.toBeUnclobbered', 'expect.all.toBeUnclobbered'],
    ['expect.d0.toBee 5', 'expect.d0.toBe'],
    ['ZEST.FAIL', 'zest.fail'],
    ['zest.fial if 1\n endif', 'zest.fail'],
    ['IT', 'it'],
  ])('%j is an error that suggests %s', ([line, macro]) => {
    expect(errorsOf(assemble68k(m68kSuite(line)))[0]).toEqual([
      3,
      expect.stringContaining(`Did you mean "${macro}"?`),
    ]);
  });

  test.for([' it', ' test', ' describe'])('a bare %j is an error', (line) => {
    expect(errorsOf(assemble68k(m68kSuite(line)))).toEqual([[3, expect.stringContaining('takes a name')]]);
  });

  test.for([
    ['check macro\nzest.fail\n endm\n check', 'zest.fail'],
    ['check macro\nzest.fail endm\n check', 'zest.fail'],
    ['check macro\n nop\n endm\ncheck ; called', 'called'],
  ])('%j is an error', ([body, wrongLine]) => {
    const source = m68kSuite(body);
    expect(errorsOf(assemble68k(source))).toEqual([
      [lineOf(source, wrongLine), expect.stringContaining('Indent it.')],
    ]);
  });

  test('an assertion is not given a value', () => {
    expect(errorsOf(assemble68k(m68kSuite('expect.d0.toBe = 5')))).toEqual([
      [3, expect.stringContaining('leave out the "="')],
    ]);
  });

  test('labels that are declared, referred to or unlike any macro stay labels', () => {
    const assembly = assemble68k(
      m68kSuite('expect.mine:\nit: nop\n bra.w test\ntest\ndescribe nop\nplain\nzest.SPEED equ 2'),
    );
    expect(assembly.diagnostics).toEqual([]);
    expect(labelNames(assembly)).toEqual(
      expect.arrayContaining(['expect.mine', 'it', 'test', 'describe', 'plain']),
    );
  });
});

test('outside a suite, any word is a label', () => {
  expect(labelNames(assembleFiles({ 'a.asm': `${MAP}expect.more\nzest.fail nop\nit` }))).toEqual([
    'expect.more',
    'zest.fail',
    'it',
  ]);
  expect(labelNames(assemble68k('it macro\n endm\nexpect.more\n nop\nit'))).toEqual(['expect.more', 'it']);
});

test('a section appended to a missing one is discarded with a warning, and its lines are listed', () => {
  const { program, diagnostics } = assemble({
    entry: join(CASES, 'lost-section.asm'),
    resourcesFolder: resourcesFolder(),
  });
  expect(diagnostics).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('Did you mean "zest.suite"?') },
  ]);
  const { discardedCodeFrames, frameCaller, frameFile, frameLine } = program.sourceMap;
  const outermost = (frame: number) => (frameCaller[frame] < 0 ? frame : outermost(frameCaller[frame]));
  const ownFrames = [...discardedCodeFrames].map(outermost).filter((frame) => frameFile[frame] === 0);
  expect(new Set(ownFrames.map((frame) => frameLine[frame]))).toEqual(new Set([6, 7]));
});
