import { describe, expect, test } from 'vitest';
import { diffRoutine, diffSources } from '../../../src/main/history/source-diff.ts';
import type { FileDiff } from '../../../src/shared/comparison.ts';
import { sampleProgram, sampleRoutine } from '../../support/sample-runs.ts';
import { buildSource, lineOf, suiteSource } from '../../support/suites.ts';

const SIGNS = { same: ' ', added: '+', removed: '-' };
const drawn = (diff: FileDiff | null) =>
  diff?.hunks.map((hunk) => hunk.map(({ change, text }) => SIGNS[change] + text.trim()));

describe('of a routine', () => {
  function inRun(code: string, name: string) {
    const tests = 'describe "it"\nit "runs"\n call work';
    const program = buildSource(suiteSource(tests, '.include "code.asm"'), { 'code.asm': code });
    const [kind, definition] =
      name === 'bump' ? (['macro', '.macro'] as const) : (['routine', `${name}:`] as const);
    const size = program.labels.find((label) => label.name === name)?.size;
    const location = { file: 'code.asm', line: lineOf(code, definition) };
    return { program, routine: { ...sampleRoutine(name, 1, { size, location }), kind } };
  }
  const code = (step: string, { above = '', macro = 'inc c' } = {}) => `${above}
.macro "bump"
    ${macro}
.endm
.section "code" free
work:
    ld b, 2
@again:
    ${step}
    djnz @again
    bump
    jp helper

; Not part of work.
helper:
    ret
.ends
`;

  test('is the whole routine and no more, wherever it has moved to', () => {
    const diff = diffRoutine(
      inRun(code('add a, 1'), 'work'),
      inRun(code('inc a', { above: '\n\n' }), 'work'),
    );
    expect(drawn(diff)).toEqual([
      [' work:', ' ld b, 2', ' @again:', '-add a, 1', '+inc a', ' djnz @again', ' bump', ' jp helper'],
    ]);
    expect(diff).toMatchObject({ file: 'code.asm', hunks: [{ 0: { before: 6, after: 8 } }] });
  });

  test('is empty when the edit was to a macro that it uses, and the macro has its own', () => {
    const [before, after] = [code('nop'), code('nop', { macro: 'inc bc' })];
    expect(drawn(diffRoutine(inRun(before, 'work'), inRun(after, 'work')))).toEqual([]);
    expect(drawn(diffRoutine(inRun(before, 'bump'), inRun(after, 'bump')))).toEqual([
      [' .macro "bump"', '-inc c', '+inc bc', ' .endm'],
    ]);
  });

  test('ends at a label that has no colon', () => {
    const withoutColon = (step: string) => inRun(code(step).replace('helper:', 'helper'), 'work');
    expect(drawn(diffRoutine(withoutColon('nop'), withoutColon('inc a')))?.[0].at(-1)).toBe(' jp helper');
  });

  test('is absent when a run has no source for it', () => {
    const withSource = inRun(code('nop'), 'work');
    expect(diffRoutine({ ...withSource, program: sampleProgram() }, withSource)).toBeNull();
  });
});

test('of all files has each edit with three lines around it, and files that came or went', () => {
  const lines = Array.from({ length: 20 }, (_, index) => `${index + 1}`);
  const before = sampleProgram({ 'a.asm': lines.join('\n'), 'same.asm': 'nop', 'old.asm': 'di\n' });
  const after = sampleProgram({
    'a.asm': lines.with(0, 'first').toSpliced(14, 1).join('\n'),
    'same.asm': 'nop',
    'new.asm': 'ei\n',
  });
  before.sources.push({ path: 'unknown.asm', text: null, includedBy: -1 });
  after.sources.push({ path: 'unknown.asm', text: 'nop', includedBy: -1 });
  expect(Object.fromEntries(diffSources(before, after).map((diff) => [diff.file, drawn(diff)]))).toEqual({
    'a.asm': [
      ['-1', '+first', ' 2', ' 3', ' 4'],
      [' 12', ' 13', ' 14', '-15', ' 16', ' 17', ' 18'],
    ],
    'new.asm': [['+ei']],
    'old.asm': [['-di']],
  });
});
