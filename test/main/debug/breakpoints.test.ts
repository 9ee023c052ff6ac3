import { describe, expect, test } from 'vitest';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { Breakpoints } from '../../../src/main/debug/stepping/breakpoints.ts';
import { ENABLE_VBLANK } from '../../support/sms-games.ts';
import { lineOf } from '../../support/suites.ts';
import { debugDoubling, debugGame, debugTest, MAIN_STARTS } from './sessions.ts';

const VARIABLES = '.ramsection "v" slot 3\nbefore: dsb 2\nscore: dsb 3\nafter: dsb 3\n.ends';
const watch = (space, address, access, size?) => ({ kind: 'watch', space, address, access, size });
const setVdpAddress = (command) => `ld a, <${command}\nout ($bf), a\nld a, >${command}\nout ($bf), a`;
const statusOf = ({ playhead }, place) => new Breakpoints(playhead.replay, [{ place }]).statuses[0];

/** What a log point at this place says in the whole run. */
const logged = ({ go, start }, place, log = '{address:d}') =>
  go(start, 'continue', { breakpoints: [{ place, log }] }).logs.map(({ text }) => text);

describe('a watchpoint covers exactly its range', () => {
  /** Each touches eight addresses in a row, from `first` up. */
  const SPACES = [
    ['cpu', 'write', 0xc000, 'ld hl, $c000', 'ld (hl), a\ninc hl'],
    ['cpu', 'read', 0xc000, 'ld hl, $c000', 'ld a, (hl)\ninc hl'],
    ['port', 'write', 0x10, 'ld c, $10', 'out (c), a\ninc c'],
    ['port', 'read', 0x10, 'ld c, $10', 'in a, (c)\ninc c'],
    ['vram', 'write', 0x100, setVdpAddress('$4100'), 'out ($be), a'],
    ['vram', 'read', 0x100, setVdpAddress('$0100'), 'in a, ($be)'],
    ['cram', 'write', 0, setVdpAddress('$c000'), 'out ($be), a'],
  ];

  test.each(SPACES)('of %s, for a %s', (space, access, first, setUp, touch) => {
    const game = debugGame(`${setUp}\n.repeat 8\n${touch}\n.endr\nhalt`);
    const heard = (wanted, size?, where = space) =>
      logged(game, watch(where, String(first + 2), wanted, size)).map((address) => address - first);
    expect(heard(access)).toEqual([2]);
    expect(heard(access, 3)).toEqual([2, 3, 4]);
    expect(heard('both', 2)).toEqual([2, 3]);
    expect(heard(access === 'read' ? 'write' : 'read', 3)).toEqual([]);
    expect(heard(access, 3, space === 'port' ? 'vram' : 'port')).toEqual([]);
  });

  test('which is the whole variable that it names, unless it has a size or an offset', () => {
    const game = debugGame('ld hl, before\n.repeat 8\nld (hl), l\ninc hl\n.endr\nhalt', VARIABLES);
    const heard = (address, size?) => logged(game, watch('cpu', address, 'write', size), '{value:d}').join();
    expect([heard(' score '), heard('score', 2), heard('score + 1')]).toEqual(['2,3,4', '2,3', '3']);
    expect(statusOf(game, watch('cpu', 'score', 'write'))).toEqual({ places: 3 });
    expect(statusOf(game, watch('port', 'score', 'write'))).toEqual({ places: 1 });
  });

  test('in the bank of the label that it names', () => {
    const read = (bank) => `ld a, ${bank}\nld ($ffff), a\nld a, ($8000)`;
    const data = (bank) => `.bank ${bank} slot 2\n.org 0\nin${bank}: .db ${bank * 10}\nend${bank}:`;
    const game = debugGame(`${read(2)}\n${read(3)}\nhalt`, `${data(2)}\n${data(3)}`);
    expect(logged(game, watch('cpu', 'in3', 'read'), '{value:d}')).toEqual(['30']);
  });

  test('and may start anywhere inside its memory', () => {
    const game = debugGame('halt');
    const problemAt = (space, address) => statusOf(game, watch(space, address, 'both')).problem;
    expect(['0', '$ffff', '-1', '$10000'].map((address) => problemAt('cpu', address))).toEqual([
      undefined,
      undefined,
      '-1 is outside that memory.',
      '$10000 is outside that memory.',
    ]);
    expect([problemAt('cram', '31'), problemAt('cram', '32')]).toEqual([
      undefined,
      '32 is outside that memory.',
    ]);
  });
});

test('a line with no code moves down to the next that has some, and counts its expansions', () => {
  const game = debugGame(
    '.macro "pair"\ninc a\ninc b\n.endm\n; blank\npair ; one\npair\n.repeat 3\ninc c\n.endr\njr +\n.db 0\n+: halt\n.db 1',
  );
  const line = (text) => lineOf(game.source, text);
  const statusAt = (text) => statusOf(game, { kind: 'line', file: 'suite.asm', line: line(text) });
  expect(['inc b', '; blank', 'inc c', '.db 0', '.db 1'].map(statusAt)).toEqual([
    { line: line('inc b'), places: 2 },
    { line: line('; one'), places: 1 },
    { line: line('inc c'), places: 3 },
    { line: line('halt'), places: 1 },
    { problem: 'There is no code at or after this line in this build.', places: 0 },
  ]);
});

test('a stop names the first breakpoint that fired, and running to a place is no breakpoint', () => {
  const { go, start, reach } = debugGame('nop\none: nop\ntwo: nop\nhalt');
  const [one, two] = ['one', 'two'].map((name) => ({ place: { kind: 'label', name } }));
  const stop = (more) => go(start, 'continue', more);
  expect(stop({ breakpoints: [two, { ...one, condition: '0' }, { ...one, condition: ' ' }, one] })).toEqual({
    moment: MAIN_STARTS + 4,
    cycles: MAIN_STARTS + 4,
    reason: 'breakpoint',
    breakpoint: 2,
    logs: [],
  });
  expect(stop({ breakpoints: [{ ...one, condition: '2' }] }).moment).toBe(reach('one'));
  expect(stop({ breakpoints: [two], until: one.place })).toEqual({
    moment: 36,
    cycles: 36,
    reason: 'step',
    logs: [],
  });
  expect(() => stop({ breakpoints: [two], until: { kind: 'label', name: 'gone' } })).toThrow(
    'no label "gone"',
  );
  expect(stop({ breakpoints: [{ place: { kind: 'label', name: 'gone' } }, two] }).breakpoint).toBe(1);
  // A step that ends on a breakpoint would have ended there without it.
  expect(go(MAIN_STARTS, 'over', { breakpoints: [one] }).reason).toBe('step');
});

test('only a watchpoint knows `address` and `value`', () => {
  const { playhead } = debugGame('halt');
  const { statuses } = new Breakpoints(playhead.replay, [
    { place: { kind: 'address', address: 0 }, log: '{value}' },
  ]);
  expect(statuses).toEqual([{ problem: expect.stringContaining('"value" is not a register'), places: 0 }]);
});

test('an instruction fires its breakpoint once, though it repeats, is interrupted or is slept before', () => {
  const game = debugGame(
    `${ENABLE_VBLANK}\nld hl, 0\nld d, h\nld e, l\nld bc, 3000\ncopy: ldir\nhalt\nwoken: di\nhalt\nnever: nop`,
    '.org $38\nhandler: in a, ($bf)\nei\nret',
    3,
  );
  const hits = (name) => logged(game, { kind: 'label', name }, 'hit').length;
  expect(['copy', 'handler', 'woken', 'never'].map(hits)).toEqual([1, 2, 1, 0]);
});

describe('in a test', () => {
  test('a line stops in each expansion, both ways, and a macro call only at its start', () => {
    const { go, start, end, source, playhead, lineAt } = debugDoubling();
    const at = (text: string) => ({ kind: 'line', file: 'suite.asm', line: lineOf(source, text) }) as const;
    const breakpoints = [{ place: at('inc a') }];
    const first = go(start, 'continue', { breakpoints });
    const second = go(first.moment, 'continue', { breakpoints });
    expect([first, second].map(({ moment }) => stateAt(playhead, moment).registers.a)).toEqual([6, 7]);
    expect(second).toMatchObject({ reason: 'breakpoint', breakpoint: 0 });
    expect(go(second.moment, 'continue', { breakpoints })).toMatchObject({ moment: end, reason: 'edge' });
    expect(go(end, 'continue', { breakpoints, reverse: true }).moment).toBe(second.moment);
    expect(go(end, 'continue', { until: at('; second'), reverse: true }).moment).toBe(second.moment);
    expect(go(start, 'continue', { breakpoints: [{ ...breakpoints[0], condition: 'a == 7' }] }).moment).toBe(
      second.moment,
    );
    expect(lineAt(go(start, 'continue', { until: at('double:') }).moment)).toBe('add a, a');
  });

  test('a watchpoint sees a write through the mirror, and log points do not stop', () => {
    const { go, start, end, lineAt } = debugDoubling();
    const place = { kind: 'watch', space: 'cpu', address: 'total', access: 'write' } as const;
    expect(lineAt(go(end, 'continue', { reverse: true, breakpoints: [{ place }] }).moment)).toBe(
      'ld (total + $2000), a',
    );
    expect(go(start, 'continue', { breakpoints: [{ place: { ...place, access: 'read' } }] }).moment).toBe(
      end,
    );
    const logged = go(start, 'continue', {
      breakpoints: [
        { place, log: 'got {value}' },
        { place: { kind: 'label', name: 'double' }, log: 'A={a:d}' },
      ],
    });
    expect([logged.moment, logged.logs.map(({ text }) => text)]).toEqual([end, ['A=3', 'got $08']]);
  });

  test('a line stops only in its own bank, and an address in any', () => {
    const banked = (bank: number) =>
      `.bank ${bank} slot 2\n.org $3000\n.section "b${bank}" force\nin${bank}: ld b, ${bank}\nret\n.ends`;
    const enter = (bank: number) => `ld a, ${bank}\nld ($ffff), a\ncall in${bank}`;
    const { go, start, source, lineAt } = debugTest(
      `${enter(0)}\n${enter(1)}`,
      '',
      `${banked(0)}\n${banked(1)}\n.bank 0 slot 0`,
    );
    const line = lineOf(source, 'in1: ');
    expect(lineAt(go(start, 'continue', { until: { kind: 'line', file: 'suite.asm', line } }).moment)).toBe(
      'in1: ld b, 1',
    );
    expect(lineAt(go(start, 'continue', { until: { kind: 'address', address: 0xb000 } }).moment)).toBe(
      'in0: ld b, 0',
    );
  });

  test('watchpoints on ports and video memory', () => {
    const { go, start, lineAt } = debugTest(
      'di\nld a, 5\nout ($bf), a\nld a, $40\nout ($bf), a ; high\nout ($be), a\nei',
    );
    const stopAt = (space: string, address: string, condition?: string) =>
      lineAt(
        go(start, 'continue', {
          breakpoints: [{ place: { kind: 'watch', space, address, access: 'write' }, condition }],
        }).moment,
      );
    expect(stopAt('port', '$bf', 'value == $40')).toBe('out ($bf), a ; high');
    expect(stopAt('vram', '5')).toBe('out ($be), a');
  });

  test('those that do not fit the build say why', () => {
    const list = [
      { place: { kind: 'label', name: 'gone' } },
      { place: { kind: 'line', file: 'gone.asm', line: 1 } },
      { place: { kind: 'address', address: 0 }, condition: 'a = 1' },
      { place: { kind: 'watch', space: 'oam', address: '0', access: 'both' } },
    ];
    expect(
      new Breakpoints(debugDoubling().playhead.replay, list).statuses.map(({ problem }) => problem),
    ).toEqual(
      [/no label "gone"/, /not part of this build/, /Compare with "=="/, /cpu, vram, cram/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });
});

test('the first instruction of a ROM can have a breakpoint', () => {
  const game = debugGame('halt');
  expect(logged(game, { kind: 'line', file: 'suite.asm', line: 1 }, '{pc:d}')).toEqual(['0']);
});
