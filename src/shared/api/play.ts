import { z } from 'zod';
import type { Moment } from '../debug.ts';
import { MAX_FRAMES } from '../profile.ts';
import { breakpoint, MAX_BREAKPOINTS } from './debug.ts';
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
};
