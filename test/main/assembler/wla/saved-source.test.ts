import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../../../src/main/assembler/assemble.ts';
import { temporaryFolder } from '../../../support/temporary-folder.ts';
import { assembleFiles, build, dump, MAP, messages } from './support.ts';

const CLEAN = `${MAP}; a comment\n.macro two\n  .db \\1, \\\n "a"\n.endm\nstart:\n  two 1\n  jp start\n`;
const bytes = (text: string) => Buffer.from(text, 'latin1');

describe('however a file is saved, it gives the same bytes and lines', () => {
  test.for(
    Object.entries({
      CRLF: CLEAN.replaceAll('\n', '\r\n'),
      CR: CLEAN.replaceAll('\n', '\r'),
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16LE': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'UTF-16BE': Buffer.from(`\ufeff${CLEAN}`, 'utf16le').swap16(),
      'UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le'),
      'no final newline': CLEAN.trimEnd(),
      "DOS's end-of-file mark": `${CLEAN}\x1a`,
      'upper-case directives and mnemonics': CLEAN.replace(/\.[a-z]+|jp/g, (word) => word.toUpperCase()),
      'a Windows-1252 comment': bytes(CLEAN.replace('a comment', 'caf\xe9 \x93quoted\x94')),
      'a Shift-JIS comment that ends like a backslash': bytes(CLEAN.replace('a comment', '\x82\xa0\x95\x5c')),
    }),
  )('%s', ([, content]) => {
    const result = assembleFiles({ 'main.asm': content });
    expect(dump(result)).toBe('01 61 c3 00 00');
    const { spanFrame, frameLine } = result.program!.sourceMap!;
    expect(Array.from(spanFrame, (frame) => frameLine[frame])).toEqual([4, 9]);
  });
});

test.for([
  ['Windows-1252', 'caf\xe9s', '63 61 66 e9 73', 'cafés'],
  ['Shift-JIS', '\x82\xa0\x95\x5c', '82 a0 95 5c', 'あ表'],
  ['UTF-8', '\xc3\xa9', 'c3 a9', 'é'],
])('a %s string keeps its bytes, and is shown as text', ([, saved, expected, shown]) => {
  const result = assembleFiles({ 'main.asm': bytes(`${MAP}.db "${saved}"\n.print "${saved}"`) });
  expect(dump(result)).toBe(expected);
  expect(result.program!.sources[0].text).toContain(`"${shown}"`);
  expect(result.output).toBe(shown);
});

test('a path may have backslashes, spaces and accents', () => {
  const result = build('.incdir "mes données"\n.include "tiles\\new.asm"', {
    'mes données/tiles/new.asm': '.db 1',
  });
  expect([dump(result), messages(result)]).toEqual(['01', []]);
});

test.skipIf(process.platform !== 'linux')('a path in the wrong case is found, with a warning', () => {
  const result = build('.include "LIB/psg.inc"', { 'lib/PSG.inc': '.db 1' });
  expect(dump(result)).toBe('01');
  expect(messages(result)).toEqual([
    expect.stringContaining('main.asm:2: "LIB/psg.inc" is spelt "lib/PSG.inc"'),
  ]);
});

test("includes are found from -I, from the includer's folder and from a root above the entry", () => {
  const folder = temporaryFolder({
    'src/main.asm': `${MAP}.include "src/lib/a.asm"\n.include "c.asm"`,
    'src/lib/a.asm': '.db 1\n.include "b.asm"',
    'src/lib/b.asm': '.db 2',
    'vendor/c.asm': '.db 3',
  });
  const result = assemble({ entry: join(folder, 'src/main.asm'), includeFolders: [join(folder, 'vendor')] });
  expect(dump(result)).toBe('01 02 03');
  expect(result.filesRead).toHaveLength(4);
});
