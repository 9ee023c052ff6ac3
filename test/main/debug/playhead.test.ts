import { expect, test } from 'vitest';
import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { Suite } from '../../../src/main/runner/suite.ts';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { busyRoutines } from '../../support/busy-routines.ts';
import { debugTest } from './sessions.ts';

const open = () =>
  debugTest(
    'call busy\nzest.waitForVBlank\nld hl, $d000\nld de, $d100\nld bc, 40\nldir\nexpect.b.toBe 0',
    busyRoutines(4),
  );
const bytes = ({ parts }: { parts: readonly ArrayBufferView[] }) =>
  Buffer.concat(parts.map((part) => new Uint8Array(part.buffer, part.byteOffset, part.byteLength)));

test('seeking in any order gives the whole state that running straight from power-on does', () => {
  const { playhead, program, start, end } = open();
  const random = xoroshiro128plus(3);
  for (const wanted of [end, start, ...Array.from({ length: 80 }, () => uniformInt(random, start, end))]) {
    const moment = playhead.seek(wanted);
    const rig = new Suite(program, { region: 'ntsc' }).createRig();
    rig.runUntil(moment);
    expect(rig.machine.cycles).toBe(moment);
    expect(bytes(playhead.machine.snapshot()).equals(bytes(rig.machine.snapshot())), `at ${moment}`).toBe(
      true,
    );
    rig.step();
    expect([moment <= wanted, rig.machine.cycles > wanted]).toEqual([true, true]);
  }
});

test.each([
  { by: 'line', library: false },
  { by: 'instruction', library: false },
  { by: 'instruction', library: true },
] as const)('forward and then back is the identity: %o', (options) => {
  const { playhead, go, start, end } = open();
  const random = xoroshiro128plus(5);
  const nearInterrupts = [1, 2, 3, 4].map(
    (frame) => (Math.floor(start / 59_736) + frame) * 59_736 + 193 * 228 - 30,
  );
  for (const wanted of [
    ...nearInterrupts,
    ...Array.from({ length: 40 }, () => uniformInt(random, start, end)),
  ]) {
    let { moment } = go(wanted, 'into', { ...options, reverse: true });
    for (let count = 0; count < 4 && moment < end; count++) {
      const state = stateAt(playhead, moment);
      const next = go(moment, 'into', options);
      const back = go(next.moment, 'into', { ...options, reverse: true });
      expect(stateAt(playhead, back.moment)).toEqual(state);
      expect(back.cycles).toBe(next.cycles);
      moment = next.moment;
    }
  }
});

test('the first frames of a program open with no test and no sources', () => {
  const { program } = open();
  const bare = {
    ...program,
    labels: program.labels.filter(({ name }) => !name.startsWith('zest')),
    sources: [],
    sourceMap: null,
  };
  const { overview, playhead } = new DebuggedRun(bare, { region: 'ntsc' }).session({ frames: 2 });
  expect(overview).toMatchObject({ start: 0, diagnosis: null });
  expect(Math.floor(overview.end / 59_736)).toBe(2);
  expect(stateAt(playhead, 0).instruction).toEqual({ moment: 0, address: 0, text: 'di' });
});
