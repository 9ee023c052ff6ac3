import type { SuiteResult } from '../../../shared/results.ts';
import type { Program } from '../../program/program.ts';
import { runFrames } from '../../runner/profiling/frame-run.ts';
import { runTests } from '../pipeline/run-tests.ts';
import { checkIdleLabels } from '../project/idle-labels.ts';

/** Runs a stored Program again to measure its idle time. It throws a `UserError` if it lacks a named idle loop. */
export function replayRun(program: Program, { settings, frames }: SuiteResult): SuiteResult {
  checkIdleLabels(program, settings);
  return frames === undefined ? runTests(program, settings) : runFrames(program, settings, frames);
}
