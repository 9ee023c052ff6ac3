import { expect, test } from 'vitest';
import { PassedRun } from '../../../../src/main/debug/changes/passed-run.ts';
import { lastFrames } from '../../../../src/main/debug/changes/spans.ts';
import { stateAt } from '../../../../src/main/debug/inspect/state.ts';
import { Playhead } from '../../../../src/main/debug/playhead.ts';
import { createReplayer } from '../../../../src/main/runner/replay/create-replayer.ts';
import { stackRows } from '../../../../src/shared/stack-rows.ts';
import { drive, same, SCRIPT_LINE } from '../../../support/game-driver.ts';
import { ENABLE_VBLANK, gameSource, SLEEPY_GAME } from '../../../support/sms-games.ts';
import { buildSource } from '../../../support/suites.ts';
import { versionsOf } from './support.ts';

/** The main loop polls for VBlank, and its harmless edits make the interrupt come at another instruction. */
const game = (step = 'inc a', carry = 'rra') =>
  gameSource(
    `xor a / ld ($c000), a / ld ($c001), a / ${ENABLE_VBLANK} / loop: / {|nop} / -: / ld a, ($c001) / {or|and} a / {jr|jp} z, - / ` +
      `{ld a, 0|xor a} / ld ($c001), a / ld a, ($c000) / ${step} / ld ($c000), a / {jr|jp} loop`,
    `average: / {|nop} / {cp 0|or a} / add a, b / ${carry} / ret / ` +
      '.org $38 / push af / {|nop} / in a, ($bf) / ld a, 1 / ld ($c001), a / pop af / ei / ret',
  );

function compareGames(marked, body) {
  const [passed, failed] = Object.values(versionsOf(marked)).map((source) => {
    const program = buildSource(source);
    const driven = drive(program);
    return { program, status: driven.test(body).status, ...driven.run() };
  });
  expect([passed.status, failed.status]).toEqual(['passed', 'failed']);
  const replay = createReplayer(failed.program, failed.recording).open(0);
  const { edits, parting } = new PassedRun(passed).compare(0, replay);
  const blamed = edits.filter(({ weight }) => weight >= 0.5).map(({ text }) => text);
  return { blamed, parting, replay };
}

test('in a game that is played, a change of timing is blamed on nothing', () => {
  const { blamed, parting, replay } = compareGames(game('{inc|dec} a'), (game) => {
    game.frames(5);
    same(game.byte(0xc000) < 10, true);
    game.frames(2);
  });
  expect(blamed).toEqual(['dec a']);
  const { instruction, callStack } = stateAt(new Playhead(replay), parting.failed);
  expect(instruction.text).toBe('dec a');
  expect(stackRows(callStack).at(-1)).toMatchObject({ name: 'test 0', place: { location: SCRIPT_LINE } });
});

test('a sweep is compared in its failing case, which the passed run does not hold', () => {
  const { blamed } = compareGames(game('inc a', '{rra|srl a}'), (game) =>
    game.sweep('average', { a: [0, 200], b: [0, 100] }, ({ a }, input) => same(a, (input.a + input.b) >> 1)),
  );
  expect(blamed).toEqual(['srl a']);
});

test('the end of a long test is the same 30 frames of both runs', () => {
  const program = buildSource(SLEEPY_GAME);
  const driven = drive(program);
  for (const frames of [40, 50, 10]) driven.test((game) => game.frames(frames));
  const replayer = createReplayer(program, driven.run().recording);
  const [failed, passed, short] = [0, 1, 2].map((index) => replayer.open(index));
  const frameOf = ({ start }) => Math.round(start.machine.cycles / (228 * 262));
  expect(Object.values(lastFrames({ passed, failed })).map(frameOf)).toEqual([10, 10]);
  expect(lastFrames({ passed, failed: short })).toBeNull();
});
