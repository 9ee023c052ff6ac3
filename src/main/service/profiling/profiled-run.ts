import { LRUCache } from 'lru-cache';
import { UserError } from '../../../shared/diagnostics.ts';
import type { FrameRaster } from '../../../shared/profile.ts';
import type { RunSettings } from '../../../shared/results.ts';
import { RASTER_WINDOW } from '../../profile/raster.ts';
import type { Recording } from '../../profile/recording.ts';
import type { Program } from '../../program/program.ts';
import { recordFrames } from '../../runner/profiling/frame-run.ts';
import { recordSuite, recordTest } from '../../runner/profiling/record-suite.ts';
import { Suite } from '../../runner/suite.ts';

export interface Replayable {
  title: string;
  program: Program;
  settings: RunSettings;
  /** Set for a program with no tests. */
  frames?: number;
}

const WHOLE_RUN = -1;
const RECORDINGS_KEPT = 4;

/** Replays a run when asked about it, and keeps the latest recordings. */
export class ProfiledRun {
  readonly title: string;
  readonly #build: Replayable;
  readonly #recordings = new LRUCache<number, Recording>({ max: RECORDINGS_KEPT });
  #suite: Suite | undefined;

  constructor(build: Replayable) {
    this.title = build.title;
    this.#build = build;
  }

  recording(test = WHOLE_RUN): Recording {
    return this.#recordings.get(test) ?? this.#record(test);
  }

  raster(frame: number, test = WHOLE_RUN): FrameRaster {
    const { profile, raster } = this.recording(test);
    const { frames } = profile;
    if (!frames || !raster) throw new UserError('Choose a test that ran to see its frames.');
    if (frame < frames.first || frame > frames.last) return { frame, paths: [], slices: [] };
    if (raster.holds(frame)) return raster.rasterOf(frame);
    return this.#record(test, frame - RASTER_WINDOW / 2).raster!.rasterOf(frame);
  }

  #record(test: number, rasterFrom?: number): Recording {
    const { program, settings, frames } = this.#build;
    let recording: Recording;
    if (frames !== undefined) {
      recording = recordFrames(program, settings, frames, rasterFrom ?? 0);
    } else {
      this.#suite ??= new Suite(program, settings);
      recording = test === WHOLE_RUN ? recordSuite(this.#suite) : recordTest(this.#suite, test, rasterFrom);
    }
    this.#recordings.set(test, recording);
    return recording;
  }
}
