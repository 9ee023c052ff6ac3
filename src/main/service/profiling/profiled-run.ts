import { LRUCache } from 'lru-cache';
import { UserError } from '../../../shared/diagnostics.ts';
import type { FrameRaster } from '../../../shared/profile.ts';
import type { RunSettings } from '../../../shared/results.ts';
import { RASTER_WINDOW } from '../../profile/raster.ts';
import type { DetailedProfile } from '../../profile/detailed-profile.ts';
import type { Program } from '../../program/program.ts';
import { profileFrames } from '../../runner/profiling/frame-run.ts';
import { profileSuite, profileTest } from '../../runner/profiling/profile-suite.ts';
import { Suite } from '../../runner/suite.ts';

export interface Replayable {
  title: string;
  program: Program;
  settings: RunSettings;
  /** Set for a program with no tests. */
  frames?: number;
}

const WHOLE_RUN = -1;
const PROFILES_KEPT = 4;

/** Replays a run when asked about it, and keeps the latest recordings. */
export class ProfiledRun {
  readonly title: string;
  private readonly build: Replayable;
  private readonly profiles = new LRUCache<number, DetailedProfile>({ max: PROFILES_KEPT });
  private suite: Suite | undefined;

  constructor(build: Replayable) {
    this.title = build.title;
    this.build = build;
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
    const { program, settings, frames } = this.build;
    let detailed: DetailedProfile;
    if (frames !== undefined) {
      detailed = profileFrames(program, settings, frames, rasterFrom ?? 0);
    } else {
      this.suite ??= new Suite(program, settings);
      detailed = test === WHOLE_RUN ? profileSuite(this.suite) : profileTest(this.suite, test, rasterFrom);
    }
    this.profiles.set(test, detailed);
    return detailed;
  }
}
