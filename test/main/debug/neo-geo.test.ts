import { expect, test } from 'vitest';
import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { disassemble } from '../../../src/main/debug/inspect/disassembly.ts';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { whoWrote } from '../../../src/main/debug/provenance/provenance.ts';
import { step } from '../../../src/main/debug/stepping/stepping.ts';
import { buildSource, lineOf } from '../../support/suites.ts';
import { suiteOf } from '../runner/library-68000/suites.ts';

const SOURCE = `
    cpu 68000
    supmode on
    org 0
    dc.l $10f300, start
    org $100
    dc.b "NEO-GEO", 0
    org $122
    jmp start
    org $200
start:
    move.l #$12345678,d2
    move.w #1,d2
    bsr borrow
    move.l d2,$100010
idle:
    move.b d0,$300001
    bra idle
borrow:
    movem.l d1-d3/a0,-(sp)
    moveq #0,d2
    movem.l (sp)+,d1-d3/a0
    rts
`;

test('a 68000 program is stepped, traced through movem, and shows its watchdog kicks', () => {
  const { playhead, timelines, overview } = new DebuggedRun(buildSource(SOURCE), { region: 'ntsc' }).session({
    frames: 3,
  });
  const { moment } = step(playhead, { moment: 0, kind: 'continue', until: { kind: 'label', name: 'idle' } });
  expect(stateAt(playhead, moment, ['long[$100010]']).watches).toEqual([{ value: 0x12340001 }]);
  const sourcesOf = (address: number) =>
    whoWrote(playhead, moment, { kind: 'memory', address }).upstream.map(({ location }) => location?.line);
  expect([0x100010, 0x100013].map(sourcesOf)).toEqual([
    [lineOf(SOURCE, '#$12345678')],
    [lineOf(SOURCE, '#1,d2')],
  ]);
  expect(timelines.between(moment, overview.end, 50).ports.map(({ name }) => name)).toEqual([
    'REG_DIPSW write',
  ]);
});

test('the calls of a mock, which is in ROM on this machine, are listed with their registers', () => {
  const program = buildSource(suiteOf(['moveq #5,d0 / jsr beep / moveq #6,d0 / bsr beep']));
  const session = new DebuggedRun(program, { region: 'ntsc' }).session({ test: 0 });
  expect(session.mocks(session.overview.end)).toMatchObject([
    { name: 'beep', count: 2, calls: [{ registers: { d0: 5 } }, { registers: { d0: 6 } }] },
  ]);
});

test('a very deep call stack is its innermost frames and the test, each with its depth', () => {
  const source = suiteOf(
    ['move.w #299,d0 / bsr dive'],
    'dive: dbra d0,deeper / bottom: rts / deeper: bsr dive / rts',
  );
  const { playhead, overview } = new DebuggedRun(buildSource(source), { region: 'ntsc' }).session({
    test: 0,
  });
  const until = { kind: 'label', name: 'bottom' } as const;
  const { moment } = step(playhead, { moment: overview.start, kind: 'continue', until });
  const { callStack } = stateAt(playhead, moment);
  expect(callStack).toHaveLength(101);
  expect([0, 1, 99, 100].map((index) => callStack[index])).toMatchObject([
    { name: 'dive', depth: 300, place: { label: 'bottom' } },
    { name: 'dive', depth: 299, place: { label: 'deeper' } },
    { name: 'dive', depth: 201 },
    { name: 'test 0', depth: 0, place: { location: { line: lineOf(source, '#299') + 1 } } },
  ]);
});

test('the disassembly goes on above an instruction that follows data', () => {
  // $303C begins a move.w of four bytes.
  const source = SOURCE.replace('start:', ' dcb.w 10,$4e71\n dc.w $303c\nstart:');
  const { playhead } = new DebuggedRun(buildSource(source), { region: 'ntsc' }).session({ frames: 1 });
  expect(disassemble(playhead, 0x216, 2, 1)).toMatchObject([
    { address: 0x212, text: 'nop' },
    { address: 0x214, bytes: [0x30, 0x3c], text: '; data' },
    { address: 0x216, label: 'start' },
  ]);
});
