import { expect, test } from 'vitest';
import { whoWrote } from '../../../src/main/debug/provenance/provenance.ts';
import type { ValueSubject } from '../../../src/shared/api/debug.ts';
import { busyRoutines } from '../../support/busy-routines.ts';
import { debugTest } from './sessions.ts';

const register = (name: string): ValueSubject => ({ kind: 'register', name });

/** The line marked `!` is the answer at the end of the test. */
test.each<[string, ValueSubject]>([
  ['ld b, 1 ;!\npush bc\nld b, 2\npop bc', register('b')],
  ['ld de, 5 ;!\nld hl, 6\nex de, hl', register('hl')],
  ['ld c, 1 ;!\nexx\nld c, 2\nexx', register('c')],
  ["ld a, 1 ;!\nex af, af'\nld a, 2", register("a'")],
  ['ld hl, 1 ;!\npush hl\nld hl, 2\nex (sp), hl\npop de', register('l')],
  ['ld a, 1\nld a, 1 ;!', register('a')],
  ['scf ;!\ninc a\ninc hl', { kind: 'flag', name: 'C' }],
  ['xor a ;!\nscf\nadd hl, de\nrla', { kind: 'flag', name: 'Z' }],
  ['ld a, 1 ;!\nld hl, 2\nexpect.a.toBe 1\nexpect.hl.toBe 2\nzest.waitForVBlank', register('a')],
  ['ld hl, 2 ;!\nexpect.hl.toBe 2\nzest.waitForVBlank\nexpect.h.toBe 0', register('hl')],
  ['ld a, 0\nzest.initRegisters ;!', register('a')],
  ['ld ix, 4 ;!\ncall busy', register('ixl')],
  ['ld ($f000), a ;!\nld ($d001), a', { kind: 'memory', address: 0xd000 }],
  [
    'di\nxor a\nout ($bf), a\nld a, $40\nout ($bf), a\nout ($be), a ;!\nout ($be), a\nei',
    { kind: 'memory', space: 'vram', address: 0 },
  ],
  [
    'di\nxor a\nout ($bf), a\nld a, $c0\nout ($bf), a\nout ($be), a ;!\nxor a\nout ($bf), a\nld a, $40\nout ($bf), a\nout ($be), a\nei',
    { kind: 'memory', space: 'cram', address: 0 },
  ],
])('%j', (body, subject) => {
  const { playhead, go, end, textOf } = debugTest(`${body}\nnop`, busyRoutines(2));
  const moment = go(end, 'into', { reverse: true }).moment;
  expect(textOf(whoWrote(playhead, moment, subject).writer)).toMatch(/;!$/);
});

test('a value from before the test has no writer, and an unknown register is refused', () => {
  const { playhead, end } = debugTest('push iy\npop iy');
  expect(whoWrote(playhead, end, register('iy'))).toEqual({ writer: null, upstream: [] });
  expect(() => whoWrote(playhead, end, register('d0'))).toThrow('The Z80 has no register "d0"');
});
