import type { Recording } from '../../../shared/recording.ts';
import type { Program } from '../../program/program.ts';
import { FramesReplayer } from './frames-replayer.ts';
import { GameReplayer } from './game-replayer.ts';
import type { Replayer } from './replay.ts';
import { SuiteReplayer } from './suite-replayer.ts';

/** This is the one place where replaying asks what made a recording. */
export function createReplayer(program: Program, recording: Recording): Replayer {
  switch (recording.source) {
    case 'suite':
      return new SuiteReplayer(program, recording);
    case 'frames':
      return new FramesReplayer(program, recording);
    case 'game':
      return new GameReplayer(program, recording);
  }
}
