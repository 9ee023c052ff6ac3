import type { GameRecording, GameTestRecording } from '../../shared/recording.ts';
import type { RunSettings, SuiteResult, TestResult } from '../../shared/results.ts';
import type { Program } from '../program/program.ts';
import { gameResultOf } from '../runner/driving/game-result.ts';
import type { GameDriver } from './driver.ts';

/** This is one test of a file. It has no recording if it did not run, or touched no game. */
export interface FinishedTest {
  result: TestResult;
  /** Its `game` is the index of its driver. */
  recording?: GameTestRecording | null;
}

/** Sums a file's tests into a run. `program` is the first driver's, and has those of the rest as its `otherGames`. */
export function gameRunOf(
  program: Program,
  settings: RunSettings,
  drivers: readonly Pick<GameDriver, 'recorded' | 'routines' | 'macros'>[],
  tests: readonly FinishedTest[],
): { result: SuiteResult; recording: GameRecording } {
  return {
    result: gameResultOf(
      program,
      settings,
      drivers,
      tests.map(({ result }) => result),
    ),
    recording: {
      source: 'game',
      settings,
      games: drivers.map(({ recorded }) => recorded),
      tests: tests.map(({ result: { describe, name, location }, recording }) =>
        recording ? { describe, name, ...(location && { location }), ...recording } : null,
      ),
    },
  };
}
