import { LRUCache } from 'lru-cache';
import { UserError } from '../../../shared/diagnostics.ts';
import type { FrameRaster } from '../../../shared/profile.ts';
import type { Recording } from '../../../shared/recording.ts';
import type { DetailedProfile } from '../../profile/detailed-profile.ts';
import { RASTER_WINDOW } from '../../profile/raster.ts';
import type { Program } from '../../program/program.ts';
import { ProfiledFrames, type FrameRange } from '../../runner/profiling/profiled-frames.ts';
import { createReplayer } from '../../runner/replay/create-replayer.ts';

export interface Replayable {
  title: string;
  program: Program;
  recording: Recording;
}

/** A scope is one test of a suite, a range of a run of frames, or else the whole run. */
interface Scope extends FrameRange {
  test?: number;
}

const MAX_PROFILES = 4;

/** Replays a run when it is asked about, and keeps the latest profiles. */
export class ProfiledRun {
  readonly title: string;
  private readonly program: Program;
  private readonly recording: Recording;
  private readonly profiles = new LRUCache<string, DetailedProfile>({ max: MAX_PROFILES });
  private profiledFrames: ProfiledFrames | undefined;

  constructor({ title, program, recording }: Replayable) {
    this.title = title;
    this.program = program;
    this.recording = recording;
  }

  /** A suite has no frames of its own, since its clock goes back after a failure. */
  get frames(): ProfiledFrames {
    const { program, recording } = this;
    if (recording.source !== 'frames')
      throw new UserError('This needs a run of frames, and that run is of a suite’s tests.');
    return (this.profiledFrames ??= new ProfiledFrames(program, recording));
  }

  detailed(scope: Scope = {}): DetailedProfile {
    return this.profiles.get(keyOf(scope)) ?? this.collect(scope);
  }

  raster(frame: number, test?: number, fromVblank = false): FrameRaster {
    if (this.recording.source === 'frames' || fromVblank) return this.frames.raster(frame, fromVblank);
    const { profile, raster } = this.detailed({ test });
    const { frames } = profile;
    if (!frames || !raster) throw new UserError('Choose a test that ran to see its frames.');
    if (frame < frames.first || frame > frames.last) return { frame, paths: [], slices: [] };
    if (raster.holds(frame)) return raster.rasterOf(frame);
    return this.collect({ test }, frame - RASTER_WINDOW / 2).raster!.rasterOf(frame);
  }

  private collect(scope: Scope, rasterFrom?: number): DetailedProfile {
    const { program, recording } = this;
    const detailed =
      recording.source === 'frames' || scope.from !== undefined || scope.to !== undefined
        ? this.frames.profile(scope)
        : createReplayer(program, recording).profile(scope.test, rasterFrom);
    this.profiles.set(keyOf(scope), detailed);
    return detailed;
  }
}

function keyOf({ test, from, to }: Scope): string {
  return [test, from, to].join();
}
