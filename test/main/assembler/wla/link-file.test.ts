import { expect, test } from 'vitest';
import { assembleFiles, dump, MAP, messages } from './support.ts';

const link = (linkfile: string, files: Record<string, string>) => assembleFiles({ linkfile, ...files });

test('objects share labels and exports, but not definitions, macros or local labels', () => {
  const own = (value: number) =>
    `${MAP}.define X ${value}\n.macro m\n.db X\n.endm\n.org ${value}\n_l: m\n.dw _l\n`;
  const result = link('; the game\n[objects]\nbuild/one.o\ntwo.o\n[definitions]\nlinked $20', {
    'one.asm': `${own(1)}.dw second\n.db SHARED, linked`,
    'two.s': `${own(8)}second: .define SHARED 9 export`,
  });
  expect(dump(result)).toBe('ee 01 01 00 0b 00 09 20 08 08 00');
  expect(result.program!.sources.map(({ path }) => path)).toEqual(['linkfile', 'one.asm', 'two.s']);
});

test('a library gets its bank and slot from the link file, and its RAM too', () => {
  const linkfile =
    '[objects]\nmain.o\n[libraries]\nbank 1 slot 2 lib.lib\n[ramsections]\nbank 0 slot "RAM" orga $c010 "vars"';
  const result = link(linkfile, {
    'main.asm': `${MAP}.dw routine`,
    'lib.asm': '.ramsection "vars"\ncount db\n.ends\n.section "code"\nroutine: .dw count\n.ends',
  });
  expect(dump(result)).toBe('00 80 @4000 10 c0');
});

test('a link file moves, appends and reorders sections, and adds a header and a footer', () => {
  const sections = ['free', 'superfree', 'free', 'free'].map(
    (type, n) => `.section "s${n}" ${type}\n.db ${n}\n.ends\n`,
  );
  const linkfile = `[objects]\nmain.asm\n[header]\nh.bin\n[footer]\nf.bin\n[sectionwriteorder]\nsuperfree\nfree
[sections]\nbank 0 slot 0 org 8 force "s2"\nbank 0 slot 0 appendto "s2" "s3" priority 1`;
  const result = link(linkfile, { 'main.asm': MAP + sections.join(''), 'h.bin': 'H', 'f.bin': 'F' });
  expect(dump(result)).toBe('48 01 00 @9 02 03 @8001 46');
  expect(result.program!.rom).toHaveLength(0x8000);
});

test('of the sections that share a !__ name, only the first stays', () => {
  const object = (value: number) => `${MAP}.section "!__once"\nshared: .db ${value}\n.ends`;
  expect(dump(link('[objects]\na.o\nb.o', { 'a.asm': object(1), 'b.asm': object(2) }))).toBe('01');
});

test.for([
  ['[objects]\nnone.o', 'linkfile:2: Cannot find the source of none.o'],
  ['[objects]\nmain.o\n[libraries]\nbank :none slot 0 main.o', 'linkfile:4: "none" is not defined'],
  ['[objcts]\nmain.o', 'linkfile:1: Unknown group [objcts]. Did you mean "objects"?'],
  [
    '[objects]\nmain.o\n[sections]\nbank 0 slot 0 "cod"',
    'linkfile:4: Unknown section "cod". Did you mean "code"?',
  ],
])('a fault in %j names its line', ([linkfile, message]) => {
  const result = link(linkfile, { 'main.asm': `${MAP}.section "code"\nnop\n.ends` });
  expect(messages(result)).toEqual([expect.stringContaining(message)]);
});
