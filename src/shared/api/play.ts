import { z } from 'zod';
import type { Moment } from '../debug.ts';
import { MAX_FRAMES } from '../profile.ts';
import { breakpoint, expression, MAX_BREAKPOINTS, MAX_WATCHES } from './debug.ts';
import { method, runKey } from './method.ts';

/** This counts the frames played since power-on, so it is also the number of the next frame to play. */
const frame = z.int().min(0).max(MAX_FRAMES);
const buttons = z.array(z.string());

/** A `Picture` is compressed for play, because encoding all its bytes for the socket costs more than emulating a frame. */
export interface DeflatedPicture {
  width: number;
  height: number;
  /** These are the picture's `rgba` bytes as a raw DEFLATE stream. */
  deflated: Uint8Array;
}

export interface PlayPosition {
  frame: number;
  picture: DeflatedPicture;
  /** This is the moment of the instruction that fired a breakpoint, in the last frame that was played. */
  hit?: Moment;
}

export const MAX_TEST_NAME_LENGTH = 200;

/** The test plays the text of an input file as far as `frame`, and then checks the watches and the screen. */
const playedTest = z.object({
  run: runKey,
  input: z.string(),
  frame: frame.min(1),
  name: z.string().min(1).max(MAX_TEST_NAME_LENGTH),
  watches: z.array(expression).max(MAX_WATCHES),
  checksScreen: z.boolean(),
});

export interface TestDraft {
  /** This is the script's absolute path. */
  path: string;
  script: string;
  /** These are the script and the files that it reads, as paths from the game's folder. */
  files: string[];
  /** The script leaves out these watches, which cannot be evaluated in this build. */
  unreadable: { expression: string; error: string }[];
}

/** The service keeps one live machine. To debug or profile what was played, give its input to `run.start`. */
export const playMethods = {
  /** Puts a run's program into the live machine, and replays the text of an input file as far as `frame`. */
  'play.open': method(z.object({ run: runKey, input: z.string(), frame })).returns<PlayPosition>(),
  /** Goes to a frame of what has been played, and forgets nothing. */
  'play.seek': method(z.object({ frame })).returns<PlayPosition>(),
  /**
   * Forgets the frames from `from` on, and plays new ones with each player's buttons held. It ends early with a frame
   * in which a breakpoint fires.
   */
  'play.advance': method(
    z.object({
      from: frame,
      frames: frame.min(1),
      held: z.tuple([buttons, buttons]),
      breakpoints: z.array(breakpoint).max(MAX_BREAKPOINTS).optional(),
    }),
  ).returns<PlayPosition>(),
  /** Returns what `play.saveTest` would write. */
  'play.draftTest': method(playedTest).returns<TestDraft>(),
  /** Writes a game test beside the run's game, under a name that no file has yet. It refuses one that checks nothing. */
  'play.saveTest': method(playedTest).returns<TestDraft>(),
};
