import { describe, expect, test } from 'vitest';
import { Breakpoints } from '../../../src/main/debug/stepping/breakpoints.ts';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import type { Breakpoint } from '../../../src/shared/api/debug.ts';
import { lineOf } from '../../support/suites.ts';
import { busyRoutines } from '../../support/busy-routines.ts';
import { debugTest } from './sessions.ts';

const open = () =>
  debugTest(
    'ld a, 3\ncall double\nexpect.a.toBe 6\nbump ; first\nbump ; second\nld (total + $2000), a\nld b, 0',
    'double:\nadd a, a\nret ; doubled',
    '.macro "bump"\ninc a\nnop\n.endm\n.ramsection "v" slot zest.RAM_SLOT\ntotal: dw\n.ends',
  );

describe('steps', () => {
  test('into enters routines and macros but not the library, and reverse retraces it', () => {
    const { go, lineAt, start } = open();
    const moments = [start];
    while (moments.length < 7) moments.push(go(moments.at(-1)!, 'into').moment);
    expect(moments.map(lineAt)).toEqual([
      'ld a, 3',
      'call double',
      'add a, a',
      'ret ; doubled',
      'expect.a.toBe 6',
      'inc a',
      'nop',
    ]);
    expect(moments.slice(1).map((moment) => go(moment, 'into', { reverse: true }).moment)).toEqual(
      moments.slice(0, -1),
    );
    const inside = go(moments[4], 'into', { library: true }).moment;
    expect(stateAt(open().playhead, inside).callStack[0].isLibrary).toBe(true);
  });

  test('over costs the whole call, and out goes to either side of it', () => {
    const { go, start } = open();
    const call = start + 7;
    expect(go(call, 'over')).toMatchObject({ moment: call + 31, cycles: 17 + 4 + 10, reason: 'step' });
    expect(go(call + 31, 'over', { reverse: true }).moment).toBe(call);
    expect(go(call + 17, 'out').moment).toBe(call + 31);
    expect(go(call + 21, 'out', { reverse: true }).moment).toBe(call);
    expect(go(start, 'into', { reverse: true })).toMatchObject({ moment: start, reason: 'edge' });
  });

  test('scanline and frame go to the first instruction of one', () => {
    const { go, start, playhead } = debugTest('call busy', busyRoutines(3));
    for (const [kind, period] of [
      ['scanline', 228],
      ['frame', 59_736],
    ] as const) {
      const first = go(start, kind).moment;
      const second = go(first, kind).moment;
      expect(Math.floor(second / period)).toBe(Math.floor(start / period) + 2);
      expect(playhead.seek(second - 1)).toBeLessThan(second - (second % period));
      expect(go(second, kind, { reverse: true }).moment).toBe(first);
    }
  });
});

describe('breakpoints', () => {
  test('a line stops in each expansion, both ways, and a macro call only at its start', () => {
    const { go, start, end, source, playhead, lineAt } = open();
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
    const { go, start, end, lineAt } = open();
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
    const list: Breakpoint[] = [
      { place: { kind: 'label', name: 'gone' } },
      { place: { kind: 'line', file: 'gone.asm', line: 1 } },
      { place: { kind: 'address', address: 0 }, condition: 'a = 1' },
      { place: { kind: 'watch', space: 'oam', address: '0', access: 'both' } },
    ];
    expect(new Breakpoints(open().playhead.scene, list).statuses.map(({ problem }) => problem)).toEqual(
      [/no label "gone"/, /not part of this build/, /Compare with "=="/, /cpu, vram, cram/].map((pattern) =>
        expect.stringMatching(pattern),
      ),
    );
  });
});

test('watches', () => {
  const { playhead, end } = open();
  const cases = {
    '1 + 2 * 3': 7,
    '$ff & %101 == 5': 1,
    '[total]': 8,
    'word[total] & $ff': 8,
    'A << 1': 16,
    '!zf && b == 0': 1,
    '7 / 0': 0,
  };
  const moment = end - 10;
  expect(stateAt(playhead, moment, Object.keys(cases)).watches).toEqual(
    Object.values(cases).map((value) => ({ value })),
  );
  for (const text of ['', '(1', 'constructor', '1 toString 2', '[', '1 +'])
    expect(stateAt(playhead, moment, [text]).watches[0], text).toHaveProperty('error');
});
