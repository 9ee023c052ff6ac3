import { UserError } from '../../../shared/diagnostics.ts';
import type { Picture } from '../../../shared/graphics.ts';
import type { GameRecording, RecordedGame, Track } from '../../../shared/recording.ts';
import type { TestResult } from '../../../shared/results.ts';
import { cyclesPerFrame } from '../../../shared/systems.ts';
import { createMachine } from '../../emulator/create-machine.ts';
import { ALL_USER_CODE } from '../../profile/code-classifier.ts';
import { RoutineIndex } from '../../profile/routine-index.ts';
import { SourceText } from '../../profile/source-text.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program, Site } from '../../program/program.ts';
import { CodeOwners } from '../code-owners.ts';
import { Figures } from '../driving/figures.ts';
import { flatten } from '../driving/flatten.ts';
import { GameHarness } from '../driving/game-harness.ts';
import { programOfGame, recordedResultOf } from '../driving/game-result.ts';
import { returnAddressOf } from '../driving/interventions.ts';
import { profileGame } from '../driving/profile-game.ts';
import type { Replay, Replayer } from './replay.ts';

/** The replay starts at power-on, and plays through the test's checkpoints. */
export function replayOfTrack(
  program: Program,
  game: RecordedGame,
  track: Track,
  result: TestResult,
): Replay {
  const machine = createMachine(program, game.settings.region);
  const { events, steps } = flatten(track, game, cyclesPerFrame(machine.timing));
  const harness = new GameHarness(machine, events);
  const labels = new LabelIndex(program);
  const scriptSite = machine.siteOf(returnAddressOf(machine));
  let routines: RoutineIndex | undefined;
  function topLevelName(site: Site): string {
    routines ??= new RoutineIndex(program, labels, ALL_USER_CODE, new SourceText(program));
    return site === scriptSite ? 'script' : (routines.around(site)?.name ?? 'reset');
  }
  return {
    program,
    labels,
    owners: new CodeOwners(program, null),
    library: null,
    harness,
    start: harness.snapshot(),
    end: track.end,
    isEndNominal: true,
    result,
    topLevelName,
    script: { harness, steps },
  };
}

/** Replays game tests from their events. It runs no script. */
export class GameReplayer implements Replayer {
  private readonly program: Program;
  private readonly recording: GameRecording;

  constructor(program: Program, recording: GameRecording) {
    this.program = program;
    this.recording = recording;
  }

  open(index?: number): Replay {
    const test = this.testAt(index);
    const game = this.recording.games[test.game ?? 0];
    return replayOfTrack(
      programOfGame(this.program, test.game),
      game,
      test,
      recordedResultOf(test, new Figures(), 1),
    );
  }

  profile(index?: number, rasterFrom?: number): ReturnType<Replayer['profile']> {
    if (index !== undefined) this.testAt(index);
    return profileGame(this.program, this.recording, index, rasterFrom);
  }

  screen(index?: number): Picture {
    const { harness, end } = this.open(index);
    harness.runUntil(end);
    return harness.machine.renderScreen();
  }

  private testAt(index?: number): NonNullable<GameRecording['tests'][number]> {
    // Each test starts from power-on, so the whole run has no one span of time.
    if (index === undefined) throw new UserError('Choose one of the tests of this run.');
    const test = this.recording.tests.at(index);
    if (test === undefined) throw new UserError(`This run has no test number ${index + 1}.`);
    if (test === null) throw new UserError('That test ran no game, so there is nothing to step through.');
    return test;
  }
}
