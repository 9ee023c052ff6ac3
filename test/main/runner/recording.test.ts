import { expect, test } from 'vitest';
import { DebuggedRun } from '../../../src/main/debug/debugged-run.ts';
import { runFrames } from '../../../src/main/runner/profiling/frame-run.ts';
import { createReplayer } from '../../../src/main/runner/replay/create-replayer.ts';
import { framesRecording, suiteRecording, type RecordedEvent } from '../../../src/shared/recording.ts';
import { openHistory } from '../../support/history.ts';
import { sampleRun } from '../../support/sample-runs.ts';
import { gameSource } from '../../support/sms-games.ts';
import { buildSource, suiteSource } from '../../support/suites.ts';

const NTSC = { region: 'ntsc' } as const;
/** A round with nothing held is `in` (11), `rra` (4) and `jr` (12). It begins at cycle 32, where `main` does. */
const GAME = gameSource(
  'in a, ($dc)\n rra\n jr c, main\n call held\n jr main',
  'held: ld hl, $c000\n inc (hl)\n ret',
);
const ROUND = 27;
const HELD_ROUND = 11 + 4 + 7 + 17 + 10 + 11 + 10 + 12;
const PRESS = 32 + 1000 * ROUND;
const up = (cycle: number, buttons: string[]): RecordedEvent => ({
  kind: 'buttons',
  cycle,
  player: 0,
  buttons,
});
const RECORDING = framesRecording(NTSC, 2, [up(PRESS, ['up']), up(PRESS + 5 * HELD_ROUND, [])]);

test('the run, the profiler and the debugger all see an event at its own cycle', () => {
  const program = buildSource(GAME);
  const callsIn = ({ routines }) => routines.find(({ name }) => name === 'held').calls;
  expect(callsIn(runFrames(program, RECORDING))).toBe(5);
  expect(callsIn(createReplayer(program, RECORDING).profile().profile)).toBe(5);

  const { playhead } = new DebuggedRun(program, RECORDING).session({ frames: 2 });
  const countAt = (moment: number) => (playhead.seek(moment), playhead.machine.peek(0xc000));
  const moments = [playhead.end, PRESS, PRESS + HELD_ROUND, 0, PRESS + 3 * HELD_ROUND, playhead.end];
  expect(moments.map((moment) => (countAt(moment) - countAt(0)) & 0xff)).toEqual([5, 0, 1, 0, 3, 5]);
});

test('the history gives a recording back, and tells that of a run stored without one', () => {
  const history = openHistory();
  const run = sampleRun();
  const stored = history.loadRun(history.saveRun({ ...run, recording: RECORDING }).id);
  expect([stored.recording, stored.result]).toEqual([RECORDING, run.result]);
  const load = (result) => history.loadRun(history.saveRun({ ...run, result }).id).recording;
  expect(load(run.result)).toEqual(suiteRecording(run.result.settings));
  expect(load({ ...run.result, frames: 7 })).toEqual(framesRecording(run.result.settings, 7));
});

test('a part that a recording does not have is refused', () => {
  const suite = createReplayer(buildSource(suiteSource('it "a"')), suiteRecording(NTSC));
  expect(() => suite.open()).toThrow('Choose one of the tests');
  expect(() => suite.open(1)).toThrow('no test number 2');
  expect(() => createReplayer(buildSource(GAME), RECORDING).open(0)).toThrow('no test number 1');
});
