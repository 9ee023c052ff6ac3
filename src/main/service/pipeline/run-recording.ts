import { DEFAULT_FRAMES } from '../../../shared/profile.ts';
import { framesRecording, suiteRecording, type Recording } from '../../../shared/recording.ts';
import type { RunSettings, SuiteResult } from '../../../shared/results.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program } from '../../program/program.ts';
import { findLibrary } from '../../runner/libraries/find-library.ts';
import { runFrames } from '../../runner/profiling/frame-run.ts';
import { runTests } from './run-tests.ts';

/** A Program with a test library is run as a suite, and any other for some frames. */
export function planRecording(program: Program, settings: RunSettings): Recording {
  return findLibrary(program, new LabelIndex(program))
    ? suiteRecording(settings)
    : framesRecording(settings, settings.frames ?? DEFAULT_FRAMES);
}

/** Runs a recording again, to measure what its stored result lacks. */
export function runRecording(program: Program, recording: Recording): SuiteResult {
  return recording.source === 'suite' ? runTests(program, recording.settings) : runFrames(program, recording);
}
