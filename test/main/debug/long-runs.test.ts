import { expect, test } from 'vitest';
import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { Keyframes } from '../../../src/main/debug/keyframes.ts';
import { Playhead } from '../../../src/main/debug/playhead.ts';
import { whoWrote } from '../../../src/main/debug/provenance/provenance.ts';
import { step } from '../../../src/main/debug/stepping/stepping.ts';
import { replayLanes } from '../../../src/main/debug/timeline/replay-lanes.ts';
import { createReplayer } from '../../../src/main/runner/replay/create-replayer.ts';
import { framesRecording } from '../../../src/shared/recording.ts';
import { NEO_GEO_GAME } from '../../support/neo-geo-game.ts';
import { ENABLE_VBLANK, gameSource } from '../../support/sms-games.ts';
import { buildSource } from '../../support/suites.ts';

const FRAME = 59_736;
const PRESS = { kind: 'buttons' as const, cycle: 650 * FRAME, player: 0, buttons: ['up'] };

/** Interrupts come in a halt, just after one, and in running code. It stores the buttons at $C000. */
const GAME = gameSource(
  `${ENABLE_VBLANK}\ncall play`,
  `play:
  halt
  in a, ($dc)
  ld ($c000), a
  ld a, r
  and 31
  call z, overrun
  jr play
overrun:
  call delay
  di
  call delay
  ei
  halt
  ret
delay:
  ld bc, 2400
-: dec bc
  ld a, b
  or c
  jr nz, -
  ret
.org $38
  push af
  in a, ($bf)
  pop af
  ei
  ret`,
);

const recordingOf = (frames: number) => framesRecording({ region: 'ntsc' }, frames, [PRESS]);
const open = (frames: number) => new DebuggedRun(buildSource(GAME), recordingOf(frames)).session({ frames });
const positionOf = ({ moment, site, previousSite, flow, isResuming, calls }: Playhead) => ({
  moment,
  site,
  previousSite,
  flow,
  isResuming,
  frames: [...calls.frames],
});

/** This playhead has not been run ahead, and only ever steps. */
function steppingPlayhead(frames: number): Playhead {
  const replay = createReplayer(buildSource(GAME), recordingOf(frames)).open();
  return new Playhead({ ...replay, isEndNominal: undefined });
}

test('seeks in a long run, in any order, give what stepping from power-on gives', () => {
  const frames = 6000;
  const stepper = steppingPlayhead(frames);
  const seen = [];
  let wasInHandler = false;
  while (stepper.moment < frames * FRAME) {
    stepper.step();
    const hasReturned = wasInHandler && stepper.calls.interruptDepth === 0;
    wasInHandler = stepper.calls.interruptDepth > 0;
    if (hasReturned && (Math.floor(stepper.moment / FRAME) % 97 === 0 || stepper.calls.frames.length > 1))
      seen.push({ position: positionOf(stepper), memory: stepper.machine.peek(0xc000) });
  }
  // Each kind is a depth of calls, and whether the interrupt returned to an instruction that had been reached.
  const kinds = Map.groupBy(seen, ({ position }) => `${position.frames.length} ${position.isResuming}`);
  expect([...kinds.keys()].sort()).toEqual(['1 false', '2 false', '3 true']);

  const { playhead, overview } = open(frames);
  expect(overview.end).toBe(stepper.moment);
  expect(playhead.machine.snapshot()).toEqual(stepper.machine.snapshot());
  for (const kind of kinds.values())
    for (let index = 0; index < 25; index++) {
      const { position, memory } = kind[Math.floor(((index * 0.618034) % 1) * kind.length)];
      playhead.seek(position.moment + 1);
      expect({ position: positionOf(playhead), memory: playhead.machine.peek(0xc000) }).toEqual({
        position,
        memory,
      });
    }
});

test('going back in a long run replays only a little before the moment', () => {
  const { playhead, overview } = open(6000);
  const moments = [1000, 1003, 1006, 1009].map((frame) => playhead.seek(frame * FRAME));
  for (const moment of moments)
    expect(moment - playhead.keyMomentBefore(moment)).toBeLessThanOrEqual(2 * 262_144);
  const { writer } = whoWrote(playhead, moments[0], { kind: 'memory', address: 0xc000 });
  expect(writer.text).toBe('ld ($C000), a');
  expect(step(playhead, { moment: 5, kind: 'continue' })).toMatchObject({
    moment: overview.end,
    reason: 'edge',
  });
});

test('a view of a long run fills from its left edge, and ends as one replay of it would', () => {
  const { timelines, playhead, overview } = open(700);
  const stack = overview.ramRegions.find(({ kind }) => kind === 'stack');
  expect(stack).toMatchObject({ address: 0xdff0 - 8, size: 8 });

  const [from, to] = [600 * FRAME + 123, 690 * FRAME];
  const answers = [1, 2, 3].map(() => timelines.soFar(from, to, 500));
  expect(answers.map(({ replayedTo }) => replayedTo)).toEqual([
    from + 32 * FRAME,
    from + 64 * FRAME,
    undefined,
  ]);
  expect(answers[0].marks.at(-1).moment).toBeLessThan(answers[0].replayedTo);
  expect(answers[2]).toEqual(replayLanes(playhead, from, to, 500, 0xdff0, answers[2].ramRows).timeline);
});

test('a wide view of a long run counts each access once, and keeps a call that spans its slices whole', () => {
  const { timelines, playhead, overview } = open(700);
  expect(timelines.soFar(0, overview.end, 70).replayedTo).toBe(32 * FRAME);
  const view = timelines.between(0, overview.end, 70);
  const replayed = replayLanes(playhead, 0, overview.end, 70, 0xdff0, view.ramRows).timeline;
  expect(view.ports).toEqual(replayed.ports);
  expect(view.marks).toEqual(replayed.marks);
  expect(view.ramWrites).toEqual(replayed.ramWrites);
  expect(view.calls.filter(({ depth }) => depth === 0)).toMatchObject([
    { name: 'play', to: overview.end, count: 1 },
  ]);
  // The slices have been summarised by now, so another wide view is complete at once.
  expect(timelines.soFar(5 * FRAME, overview.end, 90).replayedTo).toBeUndefined();
});

test('compressed keyframes come back as they were, and old temporary ones make way', () => {
  const { harness } = createReplayer(buildSource(NEO_GEO_GAME), recordingOf(1)).open();
  const keyframeAt = (cycle: number) => {
    harness.runUntil(cycle);
    const snapshot = harness.snapshot();
    return {
      snapshot,
      frames: [],
      previousSite: 0,
      flow: 0 as const,
      isResuming: false,
      interruptEndedHalt: false,
    };
  };
  const keyframes = new Keyframes(true);
  const first = keyframeAt(1000);
  keyframes.add(first);
  const temporary = Array.from({ length: 33 }, (_, index) => keyframeAt(2000 + 1000 * index));
  for (const keyframe of temporary) keyframes.addTemporary(keyframe);
  const [dropped, kept] = temporary.map(({ snapshot }) => snapshot.machine.cycles);
  expect(keyframes.at(dropped)).toEqual(first);
  expect(keyframes.momentAt(kept)).toBe(kept);
});
