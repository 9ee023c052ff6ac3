/** These functions run a recording of frames once, from power-on to its end. */
import type { FramesRecording } from '../../../shared/recording.ts';
import type { SuiteResult } from '../../../shared/results.ts';
import { sumCallSlices } from '../../profile/call-slices.ts';
import type { DetailedProfile } from '../../profile/detailed-profile.ts';
import type { Program } from '../../program/program.ts';
import { FrameRunner, type WatchWarnings } from './frame-runner.ts';

/** Returns the result of a run of frames. It has `warnings` only if it is given a way to watch for them. */
export function runFrames(
  program: Program,
  recording: FramesRecording,
  watchWarnings?: WatchWarnings,
): SuiteResult {
  const { settings, frames } = recording;
  const runner = new FrameRunner(program, recording, { detailed: false, watchWarnings });
  const { routines, macros } = sumCallSlices(
    [runner.measure(runner.start, runner.end).calls],
    runner.profiler,
  );
  return {
    system: runner.machine.system,
    settings,
    timing: { ...runner.machine.timing },
    tests: [],
    routines: routines.figures(),
    macros: macros.figures(),
    frames,
    perFrame: runner.log.loads.slice(settings.from),
    ...(runner.fault && { fault: runner.fault }),
    ...runner.takeMessages(),
  };
}

/** Profiles a whole run of frames. It logs the raster too if it is given a frame to start that at. */
export function profileFrames(
  program: Program,
  recording: FramesRecording,
  rasterFrom?: number,
): DetailedProfile {
  const runner = new FrameRunner(program, recording, { detailed: true });
  if (rasterFrom !== undefined) runner.collector!.logRasterFrom(rasterFrom);
  const frames = { first: recording.settings.from ?? 0, last: recording.frames - 1 };
  return runner.profileOf([runner.measure(runner.start, runner.end)], frames);
}
