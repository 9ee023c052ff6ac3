/** After a stall, play catches up by at most this many frames of the clock, and lets the rest of the time go. */
const MAX_CATCH_UP_FRAMES = 4;

/** Turns the time that passes into whole frames of a console, whatever the display's own rate is. */
export class FrameClock {
  private lastTime: number;
  /** Starting half way through a frame keeps the display's jitter from making 0 and 2 frames due by turns. */
  private owed = 0.5;

  /** Times are in milliseconds. */
  constructor(now: number) {
    this.lastTime = now;
  }

  /** Returns how many frames have come due since the last call. `speed` is 1 for the console's own. */
  takeDueFrames(now: number, framesPerSecond: number, speed: number): number {
    const elapsedFrames = ((now - this.lastTime) * framesPerSecond) / 1000;
    this.lastTime = now;
    this.owed += Math.min(elapsedFrames, MAX_CATCH_UP_FRAMES) * speed;
    const due = Math.floor(this.owed);
    this.owed -= due;
    return due;
  }
}
