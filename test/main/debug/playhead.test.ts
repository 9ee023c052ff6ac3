import { expect, test } from 'vitest';
import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { stateAt } from '../../../src/main/debug/inspect/state.ts';
import { Flow } from '../../../src/main/emulator/machine.ts';
import { Suite } from '../../../src/main/runner/suite.ts';
import { suiteRecording } from '../../../src/shared/recording.ts';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { busyRoutines } from '../../support/busy-routines.ts';
import { ENABLE_VBLANK } from '../../support/sms-games.ts';
import { debugGame, debugTest } from './sessions.ts';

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
    const harness = new Suite(program, { region: 'ntsc' }).createHarness();
    harness.runUntil(moment);
    expect(harness.machine.cycles).toBe(moment);
    expect(bytes(playhead.machine.snapshot()).equals(bytes(harness.machine.snapshot())), `at ${moment}`).toBe(
      true,
    );
    harness.step();
    expect([moment <= wanted, harness.machine.cycles > wanted]).toEqual([true, true]);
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
  const { overview, playhead } = new DebuggedRun(bare, suiteRecording({ region: 'ntsc' })).session({
    frames: 2,
  });
  expect(overview).toMatchObject({ start: 0, diagnosis: null });
  expect(Math.floor(overview.end / 59_736)).toBe(2);
  expect(stateAt(playhead, 0).instruction).toEqual({ moment: 0, address: 0, text: 'di' });
});

/** The moments of the keyframes, latest first. */
function keyMomentsOf({ playhead, start, end }) {
  const moments = [playhead.keyMomentBefore(end)];
  while (moments.at(-1) > start) moments.push(playhead.keyMomentBefore(moments.at(-1)));
  return moments;
}

test.each([
  [4, 32_768],
  [320, (320 * 59_736) / 512],
])('the keyframes of %d frames are %d cycles apart, to the next instruction', (frames, interval) => {
  const game = debugGame('ld ix, $d000\n-: .repeat 9\nex (sp), ix\n.endr\njr -', '', frames);
  const moments = keyMomentsOf(game);
  const excesses = moments.slice(1).map((moment, index) => moments[index] - moment - interval);
  expect(excesses.length).toBe(Math.ceil(game.end / (interval + 12)) - 1);
  expect(excesses.filter((excess) => excess < 0 || excess > 23)).toEqual([]);
  expect(game.playhead.keyMomentBefore(moments[0] + 1)).toBe(moments[0]);
});

test.each([
  ['one that is never acknowledged', '-: inc a\njr -', 'ex (sp), hl\nex (sp), hl\nei\nret', [true]],
  [
    'long ones, of which only the first ends a halt',
    'halt\n-: jr -',
    'in a, ($bf)\nld bc, 2000\nld d, h\nld e, l\nldir\nei\nret',
    [false, true],
  ],
])('seeking restores how the last step went, in and out of an interrupt: %s', (_, main, handler, resumes) => {
  const game = debugGame(`${ENABLE_VBLANK}\n${main}`, `.org $38\n${handler}`, 6);
  const { playhead, start, end } = game;
  const describe = ({ moment, site, previousSite, flow, isResuming, calls }) => ({
    moment,
    site,
    previousSite,
    flow,
    isResuming,
    depth: calls.interruptDepth,
  });
  const keys = keyMomentsOf(game);
  const seen = [];
  const returns = [];
  for (playhead.seek(start); playhead.moment < end;) {
    const isReturn = playhead.step() === Flow.return;
    if (keys.includes(playhead.moment)) seen.push(describe(playhead));
    if (isReturn) returns.push(describe(playhead));
  }
  // Only a return to an instruction that had been reached is a resumption. After a halt, the next one is new.
  expect([...new Set(returns.map(({ isResuming }) => isResuming))]).toEqual(resumes);
  for (const expected of [...seen, ...returns.slice(0, 5)]) {
    playhead.seek(start);
    expect(describe(playhead)).toMatchObject({ site: 0, flow: Flow.next, isResuming: false });
    playhead.seek(expected.moment);
    expect(describe(playhead)).toEqual(expected);
  }
});

test('neither a listener nor an experiment leaves anything behind', () => {
  const { playhead, start, end } = debugGame('ld hl, $d000\n-: inc (hl)\njr -', '', 2);
  const { machine } = playhead;
  let writes = 0;
  playhead.listen(start, { write: () => writes++ }, () => playhead.step());
  playhead.seek(end);
  expect(writes).toBe(0);

  const before = [playhead.seek(start), machine.peek(0xd001)];
  playhead.seek(end);
  const began = playhead.runAndRestore(() => {
    machine.poke(0xd001, before[1] ^ 0xff);
    return machine.cycles;
  });
  expect([began, playhead.moment, machine.peek(0xd001)]).toEqual([start, ...before]);
});
