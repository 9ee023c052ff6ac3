import { expect, test } from 'vitest';
import { assemblyLanguage } from '../../src/renderer/source/assembly-language.ts';

function tokens(source: string) {
  const found: string[] = [];
  assemblyLanguage.parser.parse(source).iterate({
    enter({ type, from, to }) {
      if (!type.isTop) found.push(`${type.name} ${source.slice(from, to)}`);
    },
  });
  return found;
}

test.each([
  [
    '_loop: ld a, (ix+$1F) ; next',
    ['labelName _loop:', 'keyword ld', 'atom a', 'atom ix', 'number $1F', 'comment ; next'],
  ],
  ["  ex af, af' ; it's back", ['keyword ex', 'atom af', "atom af'", "comment ; it's back"]],
  ['-: djnz -', ['labelName -:', 'keyword djnz']],
  ['.db "a;\\"b", %0101, \\1', ['meta .db', 'string "a;\\"b"', 'number %0101', 'meta \\1']],
  ['  expect.a.toBe sub', ['macroName expect.a.toBe']],
  ['Start move.l #10,(a0)+', ['labelName Start', 'keyword move.l', 'number 10', 'atom a0']],
  ['.next: dbra d7,.next', ['labelName .next:', 'keyword dbra', 'atom d7']],
  ['  dbf d0,x\n  bhs.s x\n  sll b', ['keyword dbf', 'atom d0', 'keyword bhs.s', 'keyword sll', 'atom b']],
  ['* note\n  dc.w 2*3', ['comment * note', 'meta dc.w', 'number 2', 'number 3']],
  ['/* a\nret */ ret', ['comment /* a', 'comment ret */', 'keyword ret']],
])('%j', (source, expected) => {
  expect(tokens(source)).toEqual(expected);
});
