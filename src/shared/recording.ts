/**
 * A recording is a starting state, and what was then done to the machine and when. It is plain data and is stored with
 * its run. A Program and a recording are all that the debugger, the timeline and the profiler need to replay it.
 */
import type { GameEvent } from './game-events.ts';
import type { Failure, RunSettings, SuiteResult, TestTitle } from './results.ts';
import type { ScriptStep } from './script-steps.ts';

/** From this moment one player, counted from 0, holds these buttons and no others. */
export interface ButtonsEvent {
  kind: 'buttons';
  /**
   * This counts cycles since power-on. The event takes effect before the first instruction that begins at or after it.
   */
  cycle: number;
  player: number;
  buttons: string[];
}

export type RecordedEvent = ButtonsEvent;

/** This records an assembly suite from power-on. Its ROM drives itself, and the settings decide what the runner does. */
export interface SuiteRecording {
  source: 'suite';
  settings: RunSettings;
}

/** This records a program that is run from power-on for a number of frames, with no regard to any tests in it. */
export interface FramesRecording {
  source: 'frames';
  settings: RunSettings;
  frames: number;
  /** The events are in order of time. */
  events: RecordedEvent[];
}

/** A track is what a script did to its game from power-on, in one test or one checkpoint. */
export interface Track {
  /** The events are in the order in which they happened, and several may share a moment. */
  events: GameEvent[];
  steps: ScriptStep[];
  end: number;
}

/** This records what a script did to its game in one test. */
export interface GameTestRecording extends Track {
  /** This is an index into `GameRecording.games`. It is absent for the first game. */
  game?: number;
  /** A replay cannot judge a test, since it runs no script. The failure is kept without its pictures. */
  failure?: Failure;
}

export interface RecordedGame {
  settings: RunSettings;
  /** Each checkpoint is stored once, however many tests restore it. */
  checkpoints: (Track & { name: string })[];
}

/** This records a file of game tests. The first game is the run's Program, and the rest are its `otherGames`. */
export interface GameRecording {
  source: 'game';
  settings: RunSettings;
  games: RecordedGame[];
  /** There is an entry for each of the run's tests. It is null for one that did not run, or that touched no game. */
  tests: ((GameTestRecording & TestTitle) | null)[];
}

export type Recording = SuiteRecording | FramesRecording | GameRecording;

export function suiteRecording(settings: RunSettings): SuiteRecording {
  return { source: 'suite', settings };
}

export function framesRecording(
  settings: RunSettings,
  frames: number,
  events: RecordedEvent[] = [],
): FramesRecording {
  return { source: 'frames', settings, frames, events };
}

/** Returns a recording of the first frames of any recording's program, with whatever events that has. */
export function firstFrames(recording: Recording, frames: number): FramesRecording {
  return framesRecording(recording.settings, frames, 'events' in recording ? recording.events : []);
}

/** Returns the recording of a run that had no events, which its result is enough to tell. */
export function recordingOf({ settings, frames }: SuiteResult): Recording {
  return frames === undefined ? suiteRecording(settings) : framesRecording(settings, frames);
}
