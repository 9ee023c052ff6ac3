import { expect, test } from 'vitest';
import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { dataRangeAt } from '../../../src/main/debug/inspect/data-ranges.ts';
import { disassemble } from '../../../src/main/debug/inspect/disassembly.ts';
import { suiteRecording } from '../../../src/shared/recording.ts';
import { NEO_GEO_GAME } from '../../support/neo-geo-game.ts';
import { buildSource, suiteSource } from '../../support/suites.ts';
import { suiteOf } from '../../support/m68k-suites.ts';
import { debugGame, debugTest } from './sessions.ts';

const open = (program, target) =>
  new DebuggedRun(program, suiteRecording({ region: 'ntsc' })).session(target).playhead;

/** The rows from the start of the first test's body. */
function rowsOf(program, before, count) {
  const playhead = open(program, { test: 0 });
  playhead.seek(playhead.start);
  return disassemble(playhead, playhead.machine.pc, before, count).map(({ text }) => text);
}

test.each([
  ['68000', suiteOf(['moveq #6,d0 / expect.d0.toBe 6, "six of them" / moveq #7,d1']), 'jsr', 'moveq #7,d1'],
  ['Z80', suiteSource('it "test 0"\nld a, 6\nexpect.a.toBe 6, "six of them"\nld b, c'), 'call', 'ld b, c'],
])('what follows a call of the %s library is data, up to the next line', (_cpu, source, call, next) => {
  const rows = rowsOf(buildSource(source), 0, 12);
  const assertion = rows.slice(1, rows.indexOf(next));
  expect(rows).toContain(next);
  expect(assertion.filter((text) => !text.startsWith('; data'))).toEqual([
    expect.stringMatching(`^${call} .?zest`),
  ]);
  expect(assertion).toContain('; data "six of them"');
});

test('a test’s name is data with no source map too', () => {
  const program = { ...buildSource(suiteOf(['moveq #6,d0'])), sourceMap: null, sources: [] };
  expect(rowsOf(program, 10, 1).slice(-3)).toEqual([
    expect.stringMatching(/^jsr .zest/),
    '; data "test 0"',
    'moveq #6,d0',
  ]);
});

test('data is code while it is being run', () => {
  const program = buildSource(suiteOf(['dc.w $4e71, $4e71 / dc.w $7001']));
  expect(rowsOf(program, 0, 3)).toEqual(['nop', 'nop', '; data']);
});

test('the disassembly goes on above an instruction that follows unknown data', () => {
  // $303C begins a move.w of four bytes.
  const program = buildSource(NEO_GEO_GAME.replace('start:', ' dcb.w 10,$4e71\n dc.w $303c\nstart:'));
  expect(disassemble(open({ ...program, sourceMap: null }, { frames: 1 }), 0x216, 2, 1)).toMatchObject([
    { address: 0x212, text: 'nop' },
    { address: 0x214, bytes: [0x30, 0x3c], text: '; data' },
    { address: 0x216, label: 'start' },
  ]);
});

test('data is cut into rows of 32 bytes from its start, and ends where its statement does', () => {
  const { playhead } = debugGame('halt\n.dsb 70, 1\n.org $200\n.db 1, 2');
  const rows = (address, count) =>
    disassemble(playhead, address, 0, count).map(({ text, bytes, cycles }) => [text, bytes.length, cycles]);
  playhead.seek(0);
  expect(rows(0x101, 4)).toEqual([
    ['; data', 32, 0],
    ['; data', 32, 0],
    ['; data', 6, 0],
    ['nop', 1, 4],
  ]);
  expect(rows(0x123, 1)).toEqual([['; data', 30, 0]]);
});

test('a listing keeps inside the address space, and finds where earlier instructions begin', () => {
  const { playhead } = debugGame('ld hl, $2121\n'.repeat(6) + 'halt');
  const addresses = (...request) => disassemble(playhead, ...request).map(({ address }) => address);
  expect(addresses(0x10f, 2, 2)).toEqual([0x109, 0x10c, 0x10f, 0x112]);
  expect(addresses(3, 10, 1)).toEqual([0, 1, 3]);
  playhead.machine.poke(0xdfff, 0);
  expect(addresses(0xffff, 0, 5)).toEqual([0xffff]);
});

test('a row says whether it is the library’s, and what a branch costs either way', () => {
  const { playhead, start } = debugTest('-: djnz -\nexpect.b.toBe 0');
  playhead.seek(start);
  expect(disassemble(playhead, playhead.machine.pc, 0, 2)).toMatchObject([
    { isLibrary: false, cycles: 8, cyclesTaken: 13, bytes: [0x10, 0xfe] },
    { isLibrary: true },
  ]);
});

test('the byte after data is code again, and so is the call before a title', () => {
  const { playhead } = debugGame('halt\n.db 1, 2');
  playhead.seek(0);
  expect(disassemble(playhead, 0x101, 0, 2).map(({ text }) => text)).toEqual(['; data', 'nop']);

  const bare = open({ ...buildSource(suiteOf(['moveq #6,d0'])), sourceMap: null, sources: [] }, { test: 0 });
  const { site, body } = bare.replay.library.boundaries.find(({ kind }) => kind === 'test');
  const isData = (at) => dataRangeAt(bare.replay, at) !== undefined;
  expect([site, site + 2, body - 1, body].map(isData)).toEqual([false, false, true, false]);
});

test('the first bytes of a ROM can be data', () => {
  const { replay } = open(buildSource(NEO_GEO_GAME), { frames: 1 });
  expect(dataRangeAt(replay, 0)).toEqual({ site: 0, size: 8 });
});
