/** What a script does without writing must leave no trace in the game, and a replay must see what the script saw. */
import { describe, expect, test } from 'vitest';
import { Playhead } from '../../../src/main/debug/playhead.ts';
import { createReplayer } from '../../../src/main/runner/replay/create-replayer.ts';
import { runGameRecording } from '../../../src/main/runner/driving/game-result.ts';
import { cyclesPerFrame } from '../../../src/shared/systems.ts';
import { drive } from '../../support/game-driver.ts';
import { seededRandom } from '../../support/seeded-random.ts';
import { GAMES, range } from './games.ts';

const SEEDS = range(4);

/** Each of these stops the game in another state: halted, inside its handler, with its interrupt pending, and so on. */
const PLAYS = [
  (game) => game.frames(1),
  (game) => game.hold('right', 2),
  (game) => game.hold('start+right', 1),
  (game) => game.runUntil('inHandler'),
  (game) => game.runUntil('onFrame'),
  (game) => game.runUntil('readPad'),
];

const harmless = (register: string) => [
  (game) => [game.byte('noise'), game.bytes('table', 2), game.value('[tick] + pc'), game.screen()],
  (game) => game.call('deep', { [register]: 5 }),
  (game) => game.call('nosy'),
  (game) => game.call('banked'),
  (game) => game.call('waitForBeam'),
  (game) => game.call('subtract', { stack: [7, 2] }),
  (game) => game.sweep('addPoint', { [register]: [1, 2] }, () => {}),
  (game) => game.sweep('sleep', { [register]: [1, 2] }, () => {}),
  (game) => expect(() => game.call('sleepForGood')).toThrow('did not return'),
];

/** This is what a script can see of the game. The whole state is compared at the end, in the replays. */
function seenBy(game, { system }) {
  const stack = game.bytes('sp - 128', 128);
  const registers =
    system === 'neogeo' ? ['d0', 'sr', 'sp', 'pc'] : ['af', 'bc', "hl'", 'r', 'sp', 'pc', 'iff1'];
  return { variables: game.bytes('tick', 10), stack, values: [...registers, 'cycle'].map(game.value) };
}

/** Replays a test to its end, and returns all of the machine's state but the number of frames that its clock skipped. */
function replayedState(program, recording, index: number) {
  const { harness, end } = createReplayer(program, recording).open(index);
  harness.runUntil(end);
  const { cycles, parts } = harness.machine.snapshot();
  return [
    cycles % cyclesPerFrame(harness.machine.timing),
    ...parts.map((part) => Buffer.from(part.buffer).toString('base64')),
  ];
}

describe.each(GAMES)('on the $name', ({ program, result }) => {
  test.each(SEEDS)(
    'reads, and calls that write nothing, leave later play as it would have been (seed %i)',
    (seed) => {
      const { pick, below } = seededRandom(seed);
      const script = range(6).map(() => ({
        looks: range(below(3)).map(() => pick(harmless(result))),
        play: pick(PLAYS),
      }));
      const { test, run } = drive(program());
      const [plain, disturbed] = [false, true].map((looks) => {
        const seen = [];
        const { status, failure } = test((game) => {
          for (const step of script) {
            if (looks) step.looks.forEach((look) => look(game));
            seen.push(step.play(game), seenBy(game, program()));
          }
        });
        expect([status, failure]).toEqual(['passed', undefined]);
        return seen;
      });
      expect(disturbed).toEqual(plain);
      const { recording } = run();
      expect(replayedState(program(), recording, 1)).toEqual(replayedState(program(), recording, 0));
    },
  );

  test.each(SEEDS)(
    'a replay, its seeks and its profile agree with the test that was run (seed %i)',
    (seed) => {
      const { pick, below } = seededRandom(seed);
      const { game, test, run } = drive(program());
      const started = game.checkpoint('started', () => void game.frames(2));
      const nested = game.checkpoint('nested', () => {
        game.call('deep');
        started.restore();
        game.stub('readPad', () => ({ [result]: 8 }));
        game.runUntil('inHandler');
      });
      const actions = [
        ...PLAYS,
        ...harmless(result).slice(1),
        started.restore,
        nested.restore,
        nested.restore,
        () => [game.write('score', [1, 2]), game.write('score', below(256))],
        () => game.call('addPoint'),
        () => game.stub('double', () => game.write('pad', below(256))),
        () => game.sweep('update', { [result]: range(5) }, () => {}),
        () => game.interruptEverywhere('addPoint', {}, () => {}),
      ];
      const seen = [];
      const ran = test(() => {
        started.restore();
        for (let count = 0; count < 14; count++) {
          pick(actions)(game);
          game.hold('right', 1);
          seen.push(game.bytes('tick', 10));
        }
      });
      expect(ran.failure).toBeUndefined();

      const { recording, result: suite } = run();
      const playhead = new Playhead(createReplayer(program(), recording).open(0));
      const { address } = playhead.replay.labels.named('tick');
      const reads = ran.recording.steps.filter(({ text }) => text.startsWith('bytes'));
      const writesAt = (moment) =>
        ran.recording.events.some(({ kind, cycle }) => kind === 'write' && cycle === moment);
      for (const [index, { from }] of [...reads.entries()].reverse()) {
        expect(playhead.seek(from)).toBe(from);
        // A moment shows the writes that the script made there after its read.
        if (!writesAt(from))
          expect(range(10).map((at) => playhead.machine.peek(address + at))).toEqual(seen[index]);
      }
      const byName = (rows) => rows.toSorted((a, b) => a.name.localeCompare(b.name));
      const again = runGameRecording(program(), recording);
      expect([again.tests[0].cycles, again.tests[0].idleCycles]).toEqual([ran.cycles, ran.idleCycles]);
      expect(byName(again.routines)).toEqual(byName(suite.routines));
    },
  );
});
