import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { AssemblerCache } from '../../../../src/main/assembler/assemble.ts';
import { CASE_FILES, CASES } from './cases.ts';
import { build, dump } from './support.ts';

/** 20 December 2026, the day in the SDSC cases. */
beforeEach(() => void vi.stubEnv('SOURCE_DATE_EPOCH', '1797753600'));
afterEach(() => void vi.unstubAllEnvs());

const filesFor = (source: string) => (/\.(bin|asm|tbl)\b/.test(source) ? CASE_FILES : {});

test.for(CASES)('$group: $title', ({ group, source, bytes }) => {
  expect(dump(build(source, filesFor(source), { keepUnused: group !== 'discard' }))).toBe(bytes);
});

test('a cache that has seen every other case changes no result', () => {
  const cache = new AssemblerCache();
  for (const { group, title, source, bytes } of [...CASES, ...CASES.toReversed()]) {
    expect(dump(build(source, filesFor(source), { cache, keepUnused: group !== 'discard' })), title).toBe(
      bytes,
    );
  }
  expect(CASES.length).toBeGreaterThan(100);
});

test('the names that wla-z80 -x adds are always there', () => {
  const source = '.db WLA_TIME, wla_filename\n.section "a"\n.db SECTIONSTART_a, SECTIONEND_a\n.ends';
  const { file } = build(source);
  expect(Buffer.from(file!.subarray(0, 34)).toString()).toBe('Sun Dec 20 08:00:00 2026main.asm\x20\x22');
});

test('-D gives numbers, strings and zero', () => {
  const defines = { BARE: '', HEX: '$10', SUFFIX: 'ffh', WORD: 'hi', QUOTED: '"1"' };
  expect(dump(build('.db BARE, HEX, SUFFIX, WORD, QUOTED', {}, { defines }))).toBe('00 10 ff 68 69 31');
});

test('sums with anonymous labels come out right, where WLA DX gives zero', () => {
  expect(dump(build('nop\n-: .dw (+)-(-), (-)+1\n+:'))).toBe('00 04 00 02 00');
});

test('an include in a macro runs once in each call', () => {
  expect(dump(build('.macro m\n.include "sub/b.asm"\n.endm\n m\n m', CASE_FILES))).toBe('02 02');
});

test.for([
  ['.db 5 5 -1 (2)', '05 04 02'],
  ['.db 5*3+1 (2) 9', '10 02 09'],
  ['.db -1 [2]', 'ff 02'],
])('%j keeps the values that WLA DX loses before a bracket', ([source, bytes]) => {
  expect(dump(build(source))).toBe(bytes);
});
