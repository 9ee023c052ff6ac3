import { describe, expect, test } from 'vitest';
import { executionAt } from '../../../../src/main/debug/places.ts';
import { Playhead } from '../../../../src/main/debug/playhead.ts';
import { suiteSource as m68kSuite } from '../../../support/m68k-suites.ts';
import { section, suiteSource } from '../../../support/suites.ts';
import { buildVersions, compareVersions } from './support.ts';

/** Every test first runs these edits, which shift all addresses and leave dead values, but break nothing. */
const HARMLESS = `harmless: / {|nop} / {ld a, 0|xor a} / {|push bc / pop bc} / ld e, {1|2} / {jr|jp} + / +: / {cp 0|or a} / {|inc d / dec d} / ret`;
const RAM = '.ramsection "v" slot zest.RAM_SLOT / {|spare: db} / total: db / other: db / .ends';

const z80 = (body: string, code: string, top = '', rest = '') =>
  `${top} / ${suiteSource(`it "t" / call harmless / ${body}`, `${RAM} / ${section('code', `${HARMLESS} / ${code}`)} / ${rest}`)}`;
const returns = (value: number, code: string, top = '') =>
  z80(`call f / expect.a.toBe ${value}`, `f: / ${code}`, top);

function expectBlame({ edits }, reason: string) {
  expect(edits[0].reason).toContain(reason);
  expect(edits[0].weight).toBeGreaterThanOrEqual(0.5);
  expect(edits[1].weight).toBeLessThan(edits[0].weight);
}

const routine = (value: number, code: string, top = '') => ({ value, code, top });
const BUGS = [
  [
    'an instruction',
    routine(4, 'ld a, 3 / {|nop} / {inc|dec} a / {add a, 0|or a} / ret'),
    '`inc a` became `dec a`',
  ],
  [
    'a condition',
    routine(1, 'xor a / jr {z|nz}, + / ld a, {5|2 + 3} / ret / +: / inc a / ret'),
    'became `jr nz, +`',
  ],
  ['a deleted return', routine(1, 'ld a, 1 / {ret|nop / nop} / g: / ld a, 2 / ret'), '`ret` was deleted'],
  ['a deleted pop', routine(1, 'ld a, 1 / ld hl, 0 / push hl / {pop hl|} / ret'), '`pop hl` was deleted'],
  ['an added instruction', routine(1, 'ld a, 1 / {|cpl / push af / pop af} / ret'), '`cpl` was added'],
  [
    'two instructions in the wrong order',
    routine(4, 'ld a, 1 / {inc a / add a, a|add a, a / inc a} / ret'),
    'changed places',
  ],
  ['a count', routine(3, 'xor a / ld b, {3|4} / -: / inc a / {|nop} / djnz - / ret'), 'became `ld b, 4`'],
  [
    'a constant behind another',
    routine(
      6,
      'ld a, TWICE + SAME / ret',
      '.define ONE {3|4} / .define SAME {0|1 - 1} / .define TWICE ONE * 2',
    ),
    'became `.define ONE 4`',
  ],
  [
    "a macro's body",
    routine(3, 'put 3 / ret', '.macro "put" / ld a, \\1{| + 1} / .endm'),
    'became `ld a, \\1 + 1`',
  ],
  ["a macro's argument", routine(3, 'put {3|4} / ret', '.macro "put" / ld a, \\1 / .endm'), 'became `put 4`'],
  ['a repeat count', routine(2, 'xor a / .repeat {2|3} / inc a / .endr / ret'), 'became `.repeat 3`'],
  [
    'a condition of the assembler',
    routine(1, 'xor a / .if FAST == 1 / inc a / .endif / ret', '.define FAST {1|0}'),
    'became `.define FAST 0`',
  ],
  [
    'a data byte',
    routine(7, 'ld hl, table{| + 0} / inc hl / ld a, (hl) / ret / table: / .db {1|2} / .db {7|8}'),
    'became `.db 8`',
  ],
  [
    'a row of a table',
    routine(7, 'ld a, (table + 2) / ret / table: / {.db 1|} / .db 2 / .db 7 / .db 9'),
    '`.db 1` was deleted',
  ],
  [
    'a member of an enumeration',
    routine(1, 'ld a, SECOND / ret', '.enum 0 / FIRST {db|dw} / SECOND db / .ende'),
    'became `FIRST dw`',
  ],
  [
    'a store to the wrong place',
    routine(5, 'xor a / ld (total), a / ld a, 5 / ld ({total|other}), a / ld a, (total) / ret'),
    'became `ld (other), a`',
  ],
  [
    'a loop that never ends',
    routine(0, 'ld a, 4 / -: / {dec a|or a} / jr nz, - / ret'),
    '`dec a` became `or a`',
  ],
  [
    'a moved block',
    routine(
      8,
      'ld a, 1 / {inc a / inc a / inc a|} / add a, a / nop / nop / nop / {|inc a / inc a / inc a} / ret',
    ),
    'was moved',
  ],
];

/** All the bugs are in one suite, each in the routine of its own test, so every test has the others' edits too. */
function suiteOfBugs() {
  const numbered = (part: (bug) => string) =>
    BUGS.map(([, bug], index) => part(bug).replace(/\b(f|g|table|put)\b/g, `$1_${index}`)).join(' / ');
  const tests = numbered(({ value }) => `it "t" / call harmless / call f / expect.a.toBe ${value}`);
  const code = section('code', `${HARMLESS} / ${numbered(({ code }) => `f: / ${code}`)}`);
  return `${numbered(({ top }) => top)} / ${suiteSource(tests, `${RAM} / ${code}`)}`;
}

describe('among harmless edits, the one that broke the test comes first', () => {
  let compare;
  test.each(BUGS.map(([name, , reason], index) => [name, reason, index]))('%s', (_, reason, index) => {
    compare ??= buildVersions(suiteOfBugs());
    const { edits } = compare(index);
    expectBlame(
      { edits: edits.map((edit) => ({ ...edit, reason: edit.reason.replace(/_\d+/g, '') })) },
      reason,
    );
  });

  test('in a hook', () => {
    const hook = '.section "hook" appendto zest.preTest / ld a, {5|6} / ld (total), a / .ends';
    expectBlame(
      compareVersions(z80('ld a, (total) / expect.a.toBe 5', '', '', hook)),
      'became `ld a, 6`. It runs before the test.',
    );
  });

  test('on a 68000', () => {
    const code =
      'f: / {|\tnop} / \t{move.l #0,d1|moveq #0,d1} / \tlea rows,a0 / \tmove.w 2(a0),d0 / \t{addq|subq}.w #1,d0 / \trts / rows: / \tdc.w 1,2';
    expectBlame(
      compareVersions(m68kSuite('\tit "t" / \tbsr f / \texpect.d0.toBe.w 3', code)),
      'became `subq.w #1,d0`',
    );
  });
});

test('comments, spacing, bases, renames and moved routines are no edits', () => {
  const moved = 'g: / ld b, 1 / ld c, 2 / ret';
  const code = `{${moved}|} / {f|fresh}: {|; why} / {ld a,1|  ld  a, $01} / call g / {inc|dec} a / nop / nop / ret / {|${moved}}`;
  const { edits } = compareVersions(
    suiteSource('it "t" / call {f|fresh} / expect.a.toBe 2', section('code', code)),
  );
  expect(edits.map(({ text }) => text)).toEqual(['dec a']);
});

test('a deleted line is known by its neighbours, and an edit that did not run says so', () => {
  const { edits, sources } = compareVersions(
    returns(2, 'ld a, 1 / {inc a|} / ret ; after / unused: / {|halt}'),
  );
  const textAt = ({ line }) => sources.failed.split('\n')[line - 1];
  expect([textAt(edits[0].neighbour), textAt(edits[0].location)]).toEqual(['ld a, 1', 'ret ; after']);
  expect(edits.filter(({ isRun }) => !isRun).map(({ text }) => text)).toContain('halt');
});

test('the runs part at the bug, in the round of the loop where it first matters', () => {
  const { parting, before, replay } = compareVersions(
    returns(3, 'xor a / -: / inc a / cp {3|4} / jr nz, - / ret'),
  );
  const states = [
    [before, parting.passed],
    [replay, parting.failed],
  ].map(([run, moment]) => {
    const playhead = new Playhead(run);
    return [executionAt(playhead, moment).text, playhead.machine.readRegister('a')];
  });
  expect(states).toEqual([
    ['cp $03', 3],
    ['cp $04', 3],
  ]);
});

test('without sources, the runs part where their paths do', () => {
  const marked = suiteSource(
    'it "t" / call f / expect.a.toBe 1',
    section(
      'code',
      'f: / ld a, (flag) / or a / jr z, + / ld a, 2 / ret / +: / inc a / ret / flag: .db {0|1}',
    ),
  );
  const { edits, parting } = compareVersions(marked, {
    change: (program) => ({ ...program, sources: [], sourceMap: null }),
  });
  expect(edits).toEqual([]);
  expect(parting.text).toMatch(/take different paths at `jr z/);
});

test('many failures share one budget, after which the earlier answer stands', () => {
  const { run, replay } = compareVersions(returns(4, 'ld a, 3 / {inc|dec} a / ret'));
  const answers = Array.from({ length: 244 }, () => run.compare(0, replay));
  expect(answers.filter(({ parting }) => parting).length).toBeLessThan(60);
  expect(new Set(answers.map(({ edits }) => edits[0].text))).toEqual(new Set(['dec a']));
});
