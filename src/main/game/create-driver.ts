import type { Failure, RunSettings } from '../../shared/results.ts';
import { culpritsOf } from '../debug/diagnosis/culprits.ts';
import type { Program } from '../program/program.ts';
import { Figures } from '../runner/driving/figures.ts';
import { testCostsOf } from '../runner/driving/game-result.ts';
import { replayOfTrack } from '../runner/replay/game-replayer.ts';
import { createGame } from './create-game.ts';
import type { DrivenTest, DriverOptions, GameDriver, ScriptFailure, ScriptHost } from './driver.ts';
import { settle } from './failures.ts';
import { LiveGame } from './live-game.ts';
import { LiveTrack } from './live-track.ts';
import { applyStubs } from './stubs.ts';

/** Returns a driver whose game is switched off until a test begins. */
export function createGameDriver(
  program: Program,
  settings: RunSettings,
  host: ScriptHost,
  options: DriverOptions = {},
): GameDriver {
  const live = new LiveGame(program, settings, host, options);
  const { runner, recorded } = live;
  const totals = new Figures();
  let cyclesBefore = 0;

  function beginTest({ cycleLimit = Infinity } = {}): void {
    live.track = new LiveTrack();
    runner.restore(runner.powerOn);
    runner.takeFigures();
    applyStubs(live);
    live.reads.clear();
    live.phase = 'test';
    live.caseEvents = null;
    live.borrowedCycles = 0;
    cyclesBefore = runner.cyclesRun;
    live.deadline = cyclesBefore + cycleLimit;
  }

  function noteAssertion(text: () => string): void {
    if (live.phase !== 'test') return;
    live.reads.assertionBegan();
    live.step('expect', text, () => {});
  }

  function endTest(given?: ScriptFailure): DrivenTest {
    const { track } = live;
    const failed = settle(live, given);
    live.phase = 'betweenTests';
    live.collectMessages();
    const figures = runner.takeFigures();
    totals.add(figures);
    const failure: Failure | undefined = failed && { ...failed.failure, cycle: failed.moment };
    const { warnings, consoleText, sweeps } = track;
    const result: DrivenTest['result'] = {
      status: failure ? 'failed' : 'passed',
      ...(failure && { failure }),
      ...testCostsOf(figures, runner.machine.timing.cyclesPerLine),
      warnings,
      ...(consoleText && { consoleText }),
      ...(sweeps.length > 0 && { sweeps }),
    };
    const recording = track.finish(Math.max(track.lastActive, failure?.cycle ?? 0));
    const totalCycles = runner.cyclesRun + live.borrowedCycles - cyclesBefore;
    if (!failure) return { result, recording, totalCycles };
    if (!live.isVerdictOnly && hasCulprits(failure)) {
      const replay = replayOfTrack(program, recorded, recording, { describe: '', name: '', ...result });
      Object.assign(failure, culpritsOf(replay, failure));
    }
    const kept = { ...failure };
    delete kept.pictures;
    return { result, recording: { ...recording, failure: kept }, totalCycles };
  }

  return {
    game: createGame(live),
    recorded,
    get routines() {
      return totals.routines.figures();
    },
    get macros() {
      return totals.macros.figures();
    },
    beginTest,
    noteAssertion,
    endTest,
  };
}

/** Finding culprits takes a replay, so it is spared where there can be none. */
function hasCulprits({ kind, subject, clobbers, costDeed, failedCases }: Failure): boolean {
  return kind === 'assertion'
    ? (subject ?? clobbers ?? costDeed ?? failedCases) !== undefined
    : kind !== 'error';
}
