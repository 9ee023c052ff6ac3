import { describe, expect, test } from 'vitest';
import { planFrames } from '../../../../src/main/service/pipeline/run-recording.ts';
import { LiveMachine } from '../../../../src/main/service/play/live-machine.ts';
import { createReplayer } from '../../../../src/main/runner/replay/create-replayer.ts';
import { recordAt } from '../../../../src/shared/input-edits.ts';
import { BUTTONS, formatInput, inputLength, parseInput } from '../../../../src/shared/input-file.ts';
import { MAX_FRAMES } from '../../../../src/shared/profile.ts';
import { cyclesPerFrame } from '../../../../src/shared/systems.ts';
import { buildReader, Z80_READER } from '../../../support/button-readers.ts';
import { seededRandom } from '../../../support/seeded-random.ts';

const hold = (frames, ...buttons) => ({ frames, held: [buttons, []] });
const atLabel = (name, more = {}) => ({ place: { kind: 'label', name }, ...more });
const stateOf = (machine) => {
  const { cycles, parts } = machine.snapshot();
  const bytes = parts.map((part) =>
    Buffer.from(part.buffer, part.byteOffset, part.byteLength).toString('hex'),
  );
  return { cycles, bytes };
};

/** Replays an input as an ordinary run does, and stops before the buttons of `frame` are applied. */
function replayedState(program, region, steps, frame) {
  const recording = planFrames(program, { region, input: formatInput(steps, program.system) });
  const end =
    frame *
    cyclesPerFrame(createReplayer(program, { ...recording, frames: 0 }).open().harness.machine.timing);
  const events = recording.events.filter(({ cycle }) => cycle < end);
  const { harness } = createReplayer(program, { ...recording, frames: 0, events }).open();
  harness.runUntil(end);
  return stateOf(harness.machine);
}

describe.each([
  ['sms', 'ntsc', 'button1'],
  ['sms', 'pal', 'button1'],
  ['gg', 'ntsc', 'button1'],
  ['neogeo', 'ntsc', 'a'],
])('on %s, %s', (system, region, fireButton) => {
  test.each([1, 2])(
    'a recording replays to the same whole state whatever rewinds made it (seed %i)',
    (seed) => {
      const random = seededRandom(seed);
      const program = buildReader(system);
      let live = new LiveMachine(program, region, []);
      let steps = [];
      const play = (frames) => {
        const held = [0, 1].map(() => BUTTONS[system].filter(() => random.below(3) === 0));
        const from = live.frame;
        live.advance({ frames, held }, random.below(4) === 0 ? [atLabel('fire')] : []);
        steps = recordAt(steps, from, { frames: live.frame - from, held });
      };
      for (let round = 0; round < 6; round++) {
        const goal = live.frame + 40 + random.below(130);
        while (live.frame < goal) play(1 + random.below(30));
        live.seek(random.below(live.frame + 1));
        // The window opens the machine again after each run.
        if (random.below(2) === 0) live = new LiveMachine(program, region, steps, live);
        live.seek(Math.max(0, inputLength(steps) - random.below(90)));
      }
      play(1);
      const length = inputLength(steps);
      expect(stateOf(live.machine)).toEqual(replayedState(program, region, steps, length));
      const earlier = length - random.below(length);
      live.seek(earlier);
      expect(stateOf(live.machine)).toEqual(replayedState(program, region, steps, earlier));
    },
  );

  test('a breakpoint ends play with its frame, and gives the moment of its instruction', () => {
    const program = buildReader(system);
    const live = new LiveMachine(program, region, []);
    expect(live.advance(hold(30), [atLabel('fire')])).toBeUndefined();
    expect(live.advance(hold(5, fireButton), [atLabel('fire', { log: 'fired' })])).toBeUndefined();
    const hit = live.advance(hold(9, fireButton), [atLabel('fire', { condition: 'frame == 38' })]);
    expect(live.frame).toBe(39);

    const recording = planFrames(program, { region, input: `30\n9 ${fireButton}` });
    const { harness, labels, start } = createReplayer(program, recording).open();
    harness.restore(start);
    harness.runUntil(hit);
    expect([harness.machine.cycles, harness.machine.pc]).toEqual([hit, labels.named('fire').address]);
  });
});

test('a watchpoint stops play', () => {
  const live = new LiveMachine(buildReader('sms'), 'ntsc', []);
  const watch = [{ place: { kind: 'watch', space: 'cpu', address: '$c002', access: 'write' } }];
  expect(live.advance(hold(3), watch)).toBeUndefined();
  expect(Math.floor(live.advance(hold(3, 'button1'), watch) / cyclesPerFrame(live.machine.timing))).toBe(3);
});

test('snapshots are not taken over by another build, nor past a change of buttons', () => {
  const steps = parseInput('100 up\n200 left', 'sms');
  const first = new LiveMachine(buildReader('sms'), 'ntsc', steps);
  first.seek(300);
  for (const [program, input] of [
    [buildReader('sms', Z80_READER.replace('add hl, de', 'adc hl, de')), steps],
    [buildReader('sms'), parseInput('100 up\n139 left\n61 right', 'sms')],
  ]) {
    const second = new LiveMachine(program, 'ntsc', input, first);
    second.seek(300);
    expect(stateOf(second.machine)).toEqual(replayedState(program, 'ntsc', input, 300));
  }
});

test('what cannot be played is refused, and leaves the recording whole', () => {
  const live = new LiveMachine(buildReader('sms'), 'ntsc', [hold(5)]);
  expect(() => live.seek(6)).toThrow('There is no frame 6: the play has 5 frames.');
  live.seek(1);
  expect(() => live.advance(hold(1, 'select'))).toThrow('This console has no button "select".');
  expect(() => live.advance(hold(MAX_FRAMES))).toThrow('at most 36,000 frames');
  live.seek(5);
  expect(live.frame).toBe(5);
});
