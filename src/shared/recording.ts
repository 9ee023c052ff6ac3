/**
 * A recording is a starting state, and what was then done to the machine and when. It is plain data and is stored with
 * its run. A Program and a recording are all that the debugger, the timeline and the profiler need to replay it.
 */
import type { RunSettings, SuiteResult } from './results.ts';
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

/** This records what a script did to its game in one test. */
export interface GameTestRecording {
  steps: ScriptStep[];
}

export type Recording = SuiteRecording | FramesRecording;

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
