import { LRUCache } from 'lru-cache';
import { UserError } from '../../../shared/diagnostics.ts';
import type { FrameRaster } from '../../../shared/profile.ts';
import type { Recording } from '../../../shared/recording.ts';
import type { DetailedProfile } from '../../profile/detailed-profile.ts';
import { RASTER_WINDOW } from '../../profile/raster.ts';
import type { Program } from '../../program/program.ts';
import { createReplayer } from '../../runner/replay/create-replayer.ts';
import type { Replayer } from '../../runner/replay/replay.ts';

export interface Replayable {
  title: string;
  program: Program;
  recording: Recording;
}

const WHOLE_RUN = -1;
const PROFILES_KEPT = 4;

/** Replays a run when asked about it, and keeps the latest profiles. */
export class ProfiledRun {
  readonly title: string;
  private readonly replayer: Replayer;
  private readonly profiles = new LRUCache<number, DetailedProfile>({ max: PROFILES_KEPT });

  constructor(build: Replayable) {
    this.title = build.title;
    this.replayer = createReplayer(build.program, build.recording);
  }

  detailed(test = WHOLE_RUN): DetailedProfile {
    return this.profiles.get(test) ?? this.collect(test);
  }

  raster(frame: number, test = WHOLE_RUN): FrameRaster {
    const { profile, raster } = this.detailed(test);
    const { frames } = profile;
    if (!frames || !raster) throw new UserError('Choose a test that ran to see its frames.');
    if (frame < frames.first || frame > frames.last) return { frame, paths: [], slices: [] };
    if (raster.holds(frame)) return raster.rasterOf(frame);
    return this.collect(test, frame - RASTER_WINDOW / 2).raster!.rasterOf(frame);
  }

  private collect(test: number, rasterFrom?: number): DetailedProfile {
    const detailed = this.replayer.profile(test === WHOLE_RUN ? undefined : test, rasterFrom);
    this.profiles.set(test, detailed);
    return detailed;
  }
}
