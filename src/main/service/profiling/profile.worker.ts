import { LRUCache } from 'lru-cache';
import type { Request, Response } from '../../../shared/api/index.ts';
import type { profileMethods } from '../../../shared/api/profile.ts';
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

function refuse(): never {
  throw new Error('This method has a schema and no engine yet.');
}

const ANSWERS: { [Name in ProfileMethod]: (run: ProfiledRun, request: Request<Name>) => Response<Name> } = {
  'profile.figures': (run, { test }) => run.detailed(test).profile,
  'profile.callTree': refuse,
  'profile.frameChart': refuse,
  'profile.frameBlame': refuse,
  'profile.screen': refuse,
  'profile.raster': (run, { test, frame }) => run.raster(frame, test),
  'profile.lines': (run, { test, file }) => run.detailed(test).lines().costs(file),
  'profile.coverage': (run) => run.detailed().lines().coverage(),
  'profile.testsReaching': (run, location) => run.detailed().lines().testsReaching(location),
  'profile.export'(run, { test, format }) {
    const { profile, tree } = run.detailed(test);
    return format === 'csv' ? toCsv(profile) : toSpeedscope(tree, run.title);
  },
};

const runs = new LRUCache<string, ProfiledRun>({ max: 2 });

const api = {
  /** Null asks for the question again with its `build`, which is too large to send every time. */
  ask({ name, request, build }: Question): { answer: unknown } | null {
    if (build && !runs.has(request.run)) runs.set(request.run, new ProfiledRun(build));
    const run = runs.get(request.run);
    return run ? { answer: ANSWERS[name](run, request as never) } : null;
  },
};

export type ProfileApi = typeof api;
serve(api);
