import { z } from 'zod';
import type { FileCoverage, FrameRaster, LineCost, Profile } from '../profile.ts';
import { method, runKey } from './method.ts';

/** One test, or with no `test` the whole run, be that of tests or of frames. */
const scope = z.object({ run: runKey, test: z.int().min(0).optional() });
const file = z.string().min(1);

export type ProfileScope = z.infer<typeof scope>;

/** All are answered by running the run again, so they work for a stored one too. */
export const profileMethods = {
  'profile.figures': method(scope).returns<Profile>(),
  /** Refuses a whole suite. */
  'profile.raster': method(scope.extend({ frame: z.int().min(0) })).returns<FrameRaster>(),
  /** The lines that ran. */
  'profile.lines': method(scope.extend({ file })).returns<LineCost[]>(),
  'profile.export': method(scope.extend({ format: z.enum(['speedscope', 'csv']) })).returns<string>(),
  'profile.coverage': method(z.object({ run: runKey })).returns<FileCoverage[]>(),
  /** The indexes of the tests that run any instruction of a line. */
  'profile.testsReaching': method(z.object({ run: runKey, file, line: z.int().min(1) })).returns<number[]>(),
};
