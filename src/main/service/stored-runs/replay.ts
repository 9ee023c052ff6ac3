import type { SuiteResult } from '../../../shared/results.ts';
import type { Program } from '../../program/program.ts';
import { runFrames } from '../../runner/profiling/frame-run.ts';
import { runTests } from '../pipeline/run-tests.ts';

/** Runs a stored Program with its stored settings, to measure what the run did not store. */
export function replayRun(program: Program, { settings, frames }: SuiteResult): SuiteResult {
  return frames === undefined ? runTests(program, settings) : runFrames(program, settings, frames);
}
