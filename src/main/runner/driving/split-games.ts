import type { Recording } from '../../../shared/recording.ts';
import type { Program } from '../../program/program.ts';
import { programOfGame } from './game-result.ts';

/** Splits a run into one for each game that it loaded, in which the other games' tests count as not run. */
export function splitGames(
  program: Program,
  recording: Recording,
): { program: Program; recording: Recording }[] {
  if (recording.source !== 'game') return [{ program, recording }];
  return recording.games.map((game, index) => {
    const tests = recording.tests.map((test) =>
      test && (test.game ?? 0) === index ? { ...test, game: 0 } : null,
    );
    return { program: programOfGame(program, index), recording: { ...recording, games: [game], tests } };
  });
}
