import { resolve } from 'node:path';
import { UserError } from '../../../shared/diagnostics.ts';
import { summarizeLoads, type FrameBlame } from '../../../shared/frame-load.ts';
import { parseInput } from '../../../shared/input-file.ts';
import type { Recording } from '../../../shared/recording.ts';
import type { RunSettings, TestResult } from '../../../shared/results.ts';
import type { WarningKind } from '../../../shared/warnings.ts';
import { watchFrameWarnings } from '../../debug/warnings/frame-warnings.ts';
import type { DetailedProfile } from '../../profile/detailed-profile.ts';
import { decodeSource } from '../../program/encoding.ts';
import { readUserFile } from '../../program/files.ts';
import type { Program } from '../../program/program.ts';
import type { RunMessages } from '../../runner/profiling/frame-runner.ts';
import { ProfiledFrames } from '../../runner/profiling/profiled-frames.ts';
import { createReplayer } from '../../runner/replay/create-replayer.ts';
import { planFrames, planRecording } from '../../service/pipeline/run-recording.ts';
import { checkIdleLabels } from '../../service/project/idle-labels.ts';
import { withProjectSettings } from '../../service/project/project-settings.ts';
import type { RunFlags } from '../options.ts';

export interface MeasureFlags extends RunFlags {
  frames?: number;
  input?: string;
  from?: number;
  strict?: boolean;
  ignoreWarning?: WarningKind[];
}

/** A suite has `tests`. A run of frames has the messages, and `blame` unless every frame of it was loading. */
export interface Measurement extends Pick<DetailedProfile, 'profile' | 'tree'>, RunMessages {
  settings: RunSettings;
  tests?: TestResult[];
  blame?: FrameBlame;
}

/** The file is parsed here as well as in planning, so that a mistake is told with the file's own name. */
function readInput(file: string, { system }: Program, frames: number | undefined): string {
  const { text } = decodeSource(readUserFile(file));
  if (parseInput(text, system, resolve(file)).length === 0 && frames === undefined)
    throw new UserError(`${file} has no frames in it. Write lines such as "20 right+button1".`);
  return text;
}

function plan(path: string, program: Program, flags: MeasureFlags): Recording {
  const { region, grep, frames, from, strict, ignoreWarning: ignoredWarnings } = flags;
  const input = flags.input === undefined ? undefined : readInput(flags.input, program, frames);
  const settings = withProjectSettings(path, { region, grep, frames, input, from, strict, ignoredWarnings });
  checkIdleLabels(program, settings);
  const recording = frames === undefined ? planRecording(program, settings) : planFrames(program, settings);
  if (recording.source !== 'suite') {
    if (grep !== undefined)
      throw new UserError('--grep chooses tests, so it needs a suite and no --frames or --input.');
  } else {
    refuseFrameFlags(flags);
  }
  return recording;
}

/** Throws a `UserError` for the flags that mean nothing to a run of tests. */
export function refuseFrameFlags({ from, strict, ignoreWarning }: MeasureFlags): void {
  if (from !== undefined)
    throw new UserError('--from counts frames, so a suite needs --frames or --input with it.');
  if (strict || ignoreWarning)
    throw new UserError(
      "A suite's warnings are checked by zester test. Use that, or add --frames or --input.",
    );
}

export function measureTests(program: Program, recording: Recording): Measurement {
  // No raster is wanted, so its log is asked to start after the end.
  const { profile, tree, tests } = createReplayer(program, recording).profile(undefined, Infinity);
  return { settings: recording.settings, profile, tree, tests };
}

/** Runs a program under the profiler, as the flags of `zester profile` say. */
export function measure(path: string, program: Program, flags: MeasureFlags): Measurement {
  const recording = plan(path, program, flags);
  const { settings } = recording;
  if (recording.source !== 'frames') return measureTests(program, recording);
  const frames = new ProfiledFrames(program, recording, { watchWarnings: watchFrameWarnings });
  const { profile, tree } = frames.profile();
  const { worst } = summarizeLoads(profile.perFrame!);
  return { settings, profile, tree, ...frames.messages, ...(worst && { blame: frames.blame(worst.frame) }) };
}
