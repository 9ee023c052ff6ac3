import type { GameRecording } from '../../../shared/recording.ts';
import type { TestResult } from '../../../shared/results.ts';
import { timingOf } from '../../emulator/create-machine.ts';
import { ALL_USER_CODE } from '../../profile/code-classifier.ts';
import { ProfileCollector, type DetailedProfile } from '../../profile/detailed-profile.ts';
import { NO_TIME, splitDifference, splitSum } from '../../profile/time-split.ts';
import type { Program } from '../../program/program.ts';
import { TOP_LEVEL_NAME } from '../profiling/frame-runner.ts';
import { Figures } from './figures.ts';
import { programOfGame, recordedResultOf } from './game-result.ts';
import { RecordedTests } from './recorded-tests.ts';

/**
 * Profiles one test, or else all those that have the first game's ROM and region. Checkpoints are in no figure of time. For the whole run their
 * instructions are counted once, and as reached by every test that restores them.
 */
export function profileGame(
  program: Program,
  recording: GameRecording,
  only?: number,
  rasterFrom?: number,
): DetailedProfile & { tests: TestResult[] } {
  const chosen = only === undefined ? undefined : recording.tests[only]!;
  const gameIndex = chosen?.game ?? 0;
  const [game, gameProgram] = [recording.games[gameIndex], programOfGame(program, gameIndex)];
  const timing = timingOf(gameProgram.system, game.settings.region);
  const collector = new ProfileCollector(gameProgram, ALL_USER_CODE, timing, TOP_LEVEL_NAME);
  const recorded = new RecordedTests(gameProgram, game.settings, {
    counts: collector.counts,
    countsCheckpoints: !chosen,
    onTime: collector.onTime,
    onUntimed: (_moment, cycles, top, isIdle, apart) => void collector.tree.add(cycles, top, isIdle, apart),
  });
  const { profiler, frameCycles } = recorded.runner;
  let frames = null;
  if (chosen) {
    const [opening] = chosen.events;
    const first =
      opening?.kind === 'restore' && opening.cycle === 0 ? Math.floor(opening.to / frameCycles) : 0;
    frames = { first, last: Math.max(first, Math.floor((chosen.end - 1) / frameCycles)) };
    collector.logRasterFrom(rasterFrom ?? first);
  }

  const isOfSameGame = recording.games.map(
    ({ settings }, index) =>
      settings.region === game.settings.region &&
      Buffer.compare(programOfGame(program, index).rom, gameProgram.rom) === 0,
  );
  const totals = new Figures();
  let [split, workSplit] = [NO_TIME, NO_TIME];
  const tests = recording.tests.map((test, index) => {
    if (!test || (chosen ? test !== chosen : !isOfSameGame[test.game ?? 0]))
      return recordedResultOf(test, new Figures(), timing.cyclesPerLine);
    const recordedGame = recording.games[test.game ?? 0];
    recorded.prepare(test, recordedGame);
    const [before, workBefore] = [profiler.split, profiler.workSplit];
    const figures = recorded.run(test, recordedGame);
    split = splitSum([split, splitDifference(profiler.split, before)]);
    workSplit = splitSum([workSplit, splitDifference(profiler.workSplit, workBefore)]);
    collector.counts.creditTest(index);
    figures.routines.assignTo(index);
    figures.macros.assignTo(index);
    totals.add(figures);
    return recordedResultOf(test, figures, timing.cyclesPerLine);
  });
  const [routines, macros] = [totals.routines.rows(), totals.macros.rows()];
  return {
    ...collector.finish({ split, workSplit, idle: totals.idleCycles, routines, macros, frames }),
    tests,
  };
}
