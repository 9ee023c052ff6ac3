import { UserError } from '../../../shared/diagnostics.ts';
import { counted, grouped } from '../../../shared/format.ts';
import { formatInput, inputEvents, inputLength, parseInput } from '../../../shared/input-file.ts';
import { DEFAULT_FRAMES } from '../../../shared/profile.ts';
import {
  framesRecording,
  suiteRecording,
  type FramesRecording,
  type Recording,
  type SuiteRecording,
} from '../../../shared/recording.ts';
import type { RunSettings, SuiteResult } from '../../../shared/results.ts';
import { timingOf } from '../../emulator/create-machine.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program } from '../../program/program.ts';
import { runGameRecording } from '../../runner/driving/game-result.ts';
import { findLibrary } from '../../runner/libraries/find-library.ts';
import { runFrames } from '../../runner/profiling/frame-run.ts';
import { runTests } from './run-tests.ts';

/** Plans a run of frames with the buttons of `settings.input`, whether or not the Program has tests. */
export function planFrames({ system }: Program, settings: RunSettings): FramesRecording {
  const { input, region, from = 0 } = settings;
  const steps = parseInput(input ?? '', system);
  const frames = settings.frames ?? (inputLength(steps) || DEFAULT_FRAMES);
  if (from >= frames)
    throw new UserError(
      `The figures cannot start at frame ${grouped(from)}: the run has ${counted(frames, 'frame')}, counted from 0.`,
    );
  return framesRecording(
    input === undefined ? settings : { ...settings, input: formatInput(steps, system) },
    frames,
    inputEvents(steps, timingOf(system, region)),
  );
}

/** A Program with a test library is run as a suite unless it is given buttons. Any other is run for some frames. */
export function planRecording(program: Program, settings: RunSettings): SuiteRecording | FramesRecording {
  return settings.input === undefined && findLibrary(program, new LabelIndex(program))
    ? suiteRecording(settings)
    : planFrames(program, settings);
}

/** Runs a recording again, to measure what its stored result lacks. */
export function runRecording(program: Program, recording: Recording): SuiteResult {
  if (recording.source === 'game') return runGameRecording(program, recording);
  return recording.source === 'suite' ? runTests(program, recording.settings) : runFrames(program, recording);
}
