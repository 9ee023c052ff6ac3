import { LRUCache } from 'lru-cache';
import type { Request, Response } from '../../../shared/api/index.ts';
import type { profileMethods } from '../../../shared/api/profile.ts';
import { clamp } from '../../../shared/clamp.ts';
import { MAX_FRAMES } from '../../../shared/profile.ts';
import { toCsv } from '../../profile/csv.ts';
import { toSpeedscope } from '../../profile/speedscope.ts';
import { serve } from '../workers/serve.ts';
import { ProfiledRun, type Replayable } from './profiled-run.ts';

export type ProfileMethod = keyof typeof profileMethods;

interface Question {
  name: ProfileMethod;
  request: Request<ProfileMethod>;
  build?: Replayable;
}

const ANSWERS: { [Name in ProfileMethod]: (run: ProfiledRun, request: Request<Name>) => Response<Name> } = {
  'profile.figures': (run, scope) => run.detailed(scope).profile,
  'profile.callTree': (run, scope) => run.detailed(scope).tree.nested(),
  'profile.frameChart': (run, { routines, ...range }) => run.frames.chart(range, routines),
  'profile.frameBlame': (run, { frame, ...range }) => run.frames.blame(frame, range),
  'profile.screen': (run, { frame }) => run.frames.screen(frame),
  'profile.raster': (run, { test, frame, fromVblank }) => run.raster(frame, test, fromVblank),
  'profile.lines': (run, { file, ...scope }) => run.detailed(scope).lines().costs(file),
  'profile.coverage': (run) => run.detailed().lines().coverage(),
  'profile.testsReaching': (run, location) => run.detailed().lines().testsReaching(location),
  'profile.export'(run, { format, ...scope }) {
    const { profile, tree } = run.detailed(scope);
    return format === 'csv' ? toCsv(profile) : toSpeedscope(tree, run.title);
  },
};

/** A run's memory grows with its frames, so two are kept only if they are no longer together than the longest one. */
const runs = new LRUCache<string, ProfiledRun>({ max: 2, maxSize: MAX_FRAMES });

function sizeOf({ recording }: Replayable): number {
  return 'frames' in recording ? clamp(recording.frames, 1, MAX_FRAMES) : 1;
}

const api = {
  /** Returns null to be asked again with the `build`, which is too large to send every time. */
  ask({ name, request, build }: Question): { answer: unknown } | null {
    if (build && !runs.has(request.run))
      runs.set(request.run, new ProfiledRun(build), { size: sizeOf(build) });
    const run = runs.get(request.run);
    return run ? { answer: ANSWERS[name](run, request as never) } : null;
  },
};

export type ProfileApi = typeof api;
serve(api);
