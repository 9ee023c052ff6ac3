import { expect, test } from 'vitest';
import { memoryAt } from '../../../src/main/debug/inspect/memory.ts';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { executionAt, placeOf } from '../../../src/main/debug/places.ts';
import { clearOfStack, ramVariables } from '../../../src/main/debug/ram-map.ts';
import { readRegisterByte, registerBytes } from '../../../src/main/debug/registers.ts';
import { OUTSIDE_ROM } from '../../../src/main/program/program.ts';
import { NEO_GEO_GAME } from '../../support/neo-geo-game.ts';
import { ENABLE_VBLANK, gameSource } from '../../support/sms-games.ts';
import { lineOf } from '../../support/suites.ts';
import { debugGame, debugSource, debugTest, MAIN_STARTS } from './sessions.ts';

const VARIABLES = '.ramsection "v" slot 3 keep\nscore: dsb 3\nlives: db\nlevel: dw\n.ends';
const MOCKS =
  '.ramsection "m" appendto zest.mocks\nfirst instanceof zest.Mock\nsecond instanceof zest.Mock\n.ends';

test('memory has its bytes at two moments, and the variables that they are in', () => {
  const { playhead, end, reach } = debugGame(
    'ld hl, $0201\nld (score + 1), hl\nld (lives), hl\nhalfway: ld hl, $0403\nld (score + 2), hl\nhalt',
    VARIABLES,
  );
  const view = (more) => memoryAt(playhead, { moment: end, space: 'cpu', address: 0xc001, size: 3, ...more });
  expect(view({ against: reach('halfway') })).toEqual({
    address: 0xc001,
    bytes: Uint8Array.of(1, 3, 4),
    previous: Uint8Array.of(1, 2, 1),
    symbols: [
      { name: 'score', address: 0xc000, size: 3 },
      { name: 'lives', address: 0xc003, size: 1 },
    ],
  });
  expect(view({ address: 0xe000 }).symbols).toEqual([{ name: 'score', address: 0xe000, size: 3 }]);
  expect(view({})).not.toHaveProperty('previous');
  expect(view({ space: 'vram', address: 0x100 }).symbols).toEqual([]);
  const lengths = [0xfffd, 0xfffe, 0x10000].map((address) => view({ address }).bytes.length);
  expect(lengths).toEqual([3, 2, 0]);
});

test('the state has the flags, the CPU’s mode and every open call', () => {
  const { playhead, reach, end } = debugGame(
    `${ENABLE_VBLANK}\ncalls: call wait`,
    'wait: xor a\nscf\nhalt\nasleep: di\nhalt\n.org $38\nhandler: push af\nin a, ($bf)\npop af\nei\nret',
  );
  const entered = reach('handler');
  expect(stateAt(playhead, entered + 11)).toMatchObject({
    flags: { S: false, Z: true, P: true, N: false, C: true },
    interruptsEnabled: false,
    halted: false,
    callStack: [
      {
        name: 'handler',
        depth: 2,
        isInterrupt: true,
        isLibrary: false,
        entered,
        place: { address: 0x39, label: 'handler+1' },
      },
      { name: 'wait', depth: 1, isInterrupt: false, entered: reach('wait') },
      { name: 'main', depth: 0, isInterrupt: false, isLibrary: false, entered: 0, place: { label: 'calls' } },
    ],
  });
  expect(stateAt(playhead, entered - 50)).toMatchObject({ interruptsEnabled: true, halted: true });
  expect(stateAt(playhead, end).callStack.map(({ name }) => name)).toEqual(['wait', 'main']);
});

test('a routine with no label of its own is named from the label that holds it, or by its address', () => {
  const { playhead } = debugGame(
    'call later + 1',
    'later: nop\ncall $4000\nends:\n.bank 1 slot 1\n.org 0\nhalt',
  );
  expect(stateAt(playhead, 500).callStack.map(({ name }) => name)).toEqual(['$4000', 'later+1', 'main']);
});

test('an operand is named from its variable or label, unless it is a small number', () => {
  const lines = [
    'ld a, (score)',
    'ld a, (score+2)',
    'ld hl, main',
    'ld hl, $0101',
    'ld hl, $00FF',
    'call low',
  ];
  const { playhead, go } = debugGame(lines.join('\n'), `${VARIABLES}\n.org $ff\nlow: halt`);
  let moment = MAIN_STARTS;
  for (const line of lines) {
    expect(executionAt(playhead, moment).text).toBe(line);
    moment = go(moment, 'into').moment;
  }
});

test('a place has the address that its bank was assembled for, or the one that it is running at', () => {
  const { playhead, source, end } = debugGame(
    'ld a, 3\nld ($fffe), a\njp $4001',
    `${VARIABLES}\n.bank 3 slot 2\n.org 0\nfar: nop\n-: jr -\ninc a`,
  );
  const placeAt = (site) => placeOf(playhead.replay, site);
  playhead.seek(end);
  const location = { file: 'suite.asm', line: lineOf(source, 'inc a') };
  expect(placeAt(0xc003)).toEqual({ address: 0x8003, label: 'far+3', location });
  expect(placeAt(0xc001).address).toBe(0x4001);
  expect(placeAt(OUTSIDE_ROM + 0xc001)).toEqual({ address: 0xc001, label: 'score+1' });
  expect(placeAt(OUTSIDE_ROM)).toEqual({ address: 0 });
  expect(placeAt(1)).toEqual({ address: 1, location: expect.anything() });
});

test('each mock lists its own calls up to a moment, the latest 100 at most', () => {
  const { session, end, textOf } = debugTest('ld b, 102\n-: call second\ndjnz -\ncall first\nnop', '', MOCKS);
  const [first, second] = session.mocks(end);
  expect([first.name, first.count, second.name, second.count]).toEqual(['first', 1, 'second', 102]);
  expect(second.calls.map(({ registers }) => registers.b)).toEqual(
    Array.from({ length: 100 }, (_, index) => 100 - index),
  );
  const [{ moment, caller }] = first.calls;
  expect(textOf(caller)).toBe('call first');
  expect([moment - 1, moment].map((each) => session.mocks(each)[0].count)).toEqual([0, 1]);
});

test('the map of RAM tells variables from the library’s state and mocks, and lists each byte once', () => {
  const { ramRegions } = debugTest(
    'call first',
    '',
    `${MOCKS}\n${VARIABLES.replace('slot 3', 'slot zest.RAM_SLOT')}`,
  );
  const named = (wanted) =>
    ramRegions.flatMap(({ kind, name, size }) => (kind === wanted ? [`${name} ${size}`] : []));
  expect(named('variable')).toEqual(['score 3', 'lives 1', 'level 2']);
  expect(named('mock')).toEqual([expect.stringMatching(/^first /), expect.stringMatching(/^second /)]);
  expect(named('runner')).toContainEqual(expect.stringMatching(/^zest\.state\.describe /));
  expect(named('runner')).toContainEqual(expect.stringMatching(/^zest\.scratch\./));
  for (const [index, { address }] of ramRegions.slice(1).entries())
    expect(address).toBeGreaterThanOrEqual(ramRegions[index].address + ramRegions[index].size);
});

test('on the 68000 an equate in RAM is a variable, which reaches to the next if that is near', () => {
  const equates = {
    Below: 0xfffff,
    General: 0x100000,
    First: 0x100000,
    Second: 0x100100,
    Far: 0x100201,
    Alias: 0x100203,
    'zest.own': 0x101000,
    Last: 0x10ffff,
    Above: 0x110000,
  };
  const source = `${Object.entries(equates)
    .map(([name, address]) => `${name} equ ${address}\n`)
    .join('')}${NEO_GEO_GAME} org $100203\nLabel: ds.b 2\n`;
  const { playhead } = debugSource(source, { frames: 1 });
  expect(ramVariables(playhead.replay).map(({ name, size }) => [name, size])).toEqual([
    ['First', 256],
    ['Second', 4],
    ['Far', 2],
    ['Label', expect.any(Number)],
    ['Last', 1],
  ]);
  const withConstant = (program) => ({ ...program, definitions: { LOOKS_LIKE_RAM: 0xc100 } });
  const z80 = debugSource(gameSource('halt'), { frames: 1 }, withConstant);
  expect(ramVariables(z80.playhead.replay)).toEqual([]);
});

test('a passed test opens at its start, and a program at its end', () => {
  const passed = debugTest('nop');
  expect(passed).toMatchObject({ focus: passed.start, diagnosis: null, unenteredMacros: 0 });
  const withMacro = (body) =>
    debugTest(`twice\n${body}`, '', '.macro "twice"\ninc a\ninc a\n.endm').unenteredMacros;
  expect(['nop', 'zest.fail'].map(withMacro)).toEqual([1, 0]);
  const game = debugGame('halt');
  expect(game).toMatchObject({
    focus: game.end,
    unenteredMacros: 0,
    workRam: { start: 0xc000, size: 0x2000 },
    spaces: [
      { name: 'cpu', size: 0x10000 },
      { name: 'vram', size: 0x4000 },
      { name: 'cram', size: 32 },
    ],
  });
});

test('only a variable that holds the base of the stack is left out of the map', () => {
  const kept = (kind, stackBase) =>
    clearOfStack([{ name: 'v', kind, address: 100, size: 10 }], stackBase).length;
  expect([100, 101, 109, 110].map((stackBase) => kept('variable', stackBase))).toEqual([1, 0, 0, 1]);
  expect(kept('runner', 105)).toBe(1);
});

test('the stack takes its place among the variables above and below it', () => {
  const { ramRegions } = debugGame(
    'ld sp, $c800\nhalt',
    `${VARIABLES}\n.ramsection "h" slot 3 orga $d000 force keep\nhigh: db\n.ends`,
  );
  expect(ramRegions.map(({ name }) => name)).toEqual(['score', 'lives', 'level', 'stack', 'high']);
  expect(ramRegions[3]).toMatchObject({ address: 0xc800, size: 0 });
});

test('a register is its bytes, least significant first', () => {
  const { playhead, end } = debugGame('ld hl, $1234\nhalt');
  const { machine } = playhead;
  playhead.seek(end);
  const bytesOf = (name) =>
    registerBytes(machine.cpuSpec, name).map((byte) => readRegisterByte(machine, byte));
  expect(['hl', 'h', 'l', 'd0'].map(bytesOf)).toEqual([[0x34, 0x12], [0x12], [0x34], []]);
});

test('an interrupt on a mock’s first instruction is not a second call', () => {
  const { session, start, end } = debugTest(
    'di\n-: in a, ($7e)\ncp 100\njr nz, -\n-: in a, ($7e)\ncp 200\njr nz, -\nei\ncall second\ncall onward',
    'onward: jp first',
    MOCKS,
  );
  const marks = session.timelines.between(start, end, 40_000).marks.filter(({ kind }) => kind !== 'failed');
  expect(marks.slice(0, 3).map(({ kind, text, count }) => [kind === 'mock' ? text : kind, count])).toEqual([
    ['second', 1],
    ['interrupt', 1],
    ['first', 1],
  ]);
  expect(session.mocks(end).map(({ count }) => count)).toEqual([1, 1]);
});

test('a 68000 register has four bytes', () => {
  const { playhead, reach } = debugSource(NEO_GEO_GAME, { frames: 1 });
  const { machine } = playhead;
  playhead.seek(reach('idle'));
  const bytes = registerBytes(machine.cpuSpec, 'd2').map((byte) => readRegisterByte(machine, byte));
  expect(bytes).toEqual([0x78, 0x56, 0x34, 0x12]);
});

test('a routine at a local label goes by that label', () => {
  const { playhead, end } = debugGame('call _helper\nnop\n_helper: halt');
  expect(stateAt(playhead, end).callStack[0].name).toBe('_helper');
});

test('a variable right after the library’s state is on the map, and two labels at one address are one variable', () => {
  const { playhead } = debugGame('halt', '.ramsection "v" slot 3 keep\nown: dw\nalias .dw\nnext: dw\n.ends');
  const library = { guardedState: [{ name: 'state', site: OUTSIDE_ROM + 0xc000, size: 2 }], mocks: [] };
  expect(ramVariables({ ...playhead.replay, library }).map(({ kind, address }) => [kind, address])).toEqual([
    ['runner', 0xc000],
    ['variable', 0xc002],
  ]);
});
