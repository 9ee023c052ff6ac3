import type { GameEvent } from '../../shared/game-events.ts';
import type { Track } from '../../shared/recording.ts';
import type { Warning } from '../../shared/results.ts';
import type { ScriptStep, SweepSummary } from '../../shared/script-steps.ts';
import type { Site } from '../program/program.ts';
import type { ScriptFailure } from './driver.ts';
import { MAX_STEPS } from './limits.ts';
import type { LiveStub } from './stubs.ts';

/** This is a failure that the driver has thrown, with the moment that it knows for it. */
export interface TimedFailure {
  failure: ScriptFailure;
  moment: number;
}

/** This is a test, or a checkpoint's function, while it runs and is recorded. */
export class LiveTrack {
  readonly events: GameEvent[] = [];
  readonly sweeps: SweepSummary[] = [];
  readonly warnings: Warning[] = [];
  consoleText = '';
  /** The replay has played these checkpoints out already, so another restore only jumps. */
  readonly restored = new Set<number>();
  /** These are the stubs that the track has made itself, and those of the checkpoint that it restored last. */
  readonly ownStubs = new Map<Site, LiveStub>();
  checkpointStubs: ReadonlyMap<Site, LiveStub> = new Map();
  /** The machine has these buttons held. They are let go only when it runs on, so that two holds in a row are one. */
  held: readonly string[][] = [[], []];
  /** The game last did something at this moment. It is before the clock's while a gap is all that has followed. */
  lastActive = 0;
  /** Whether that was a sweep's case, whose memory the script no longer finds. */
  isInUndoneCase = false;
  /** These count towards the limits. */
  cyclesOutsideSweeps = 0;
  eventCount = 0;
  cases = 0;
  /** The driver threw this last. */
  thrown: TimedFailure | undefined;
  /** This fails the test even if the script catches it. */
  fatal: TimedFailure | undefined;
  private readonly steps: ScriptStep[] = [];

  addStep(step: ScriptStep): void {
    // The middle is dropped in batches, since a splice moves every later step.
    if (this.steps.push(step) >= 2 * MAX_STEPS) this.trimSteps();
  }

  finish(end: number): Track {
    this.trimSteps();
    return { events: this.events, steps: this.steps, end };
  }

  private trimSteps(): void {
    const omitted = this.steps.splice(MAX_STEPS / 2, Math.max(0, this.steps.length - MAX_STEPS));
    if (omitted.length > 0)
      this.steps[MAX_STEPS / 2].omittedBefore = omitted.length + (omitted[0].omittedBefore ?? 0);
  }
}
