import { z } from 'zod';
import type { FrameBlame, FrameChart } from '../frame-load.ts';
import type { Picture } from '../graphics.ts';
import type { CallTreeNode, FileCoverage, FrameRaster, LineCost, Profile } from '../profile.ts';
import { method, runKey } from './method.ts';

/** A scope is one test or, without `test`, the whole run, be that of tests or of frames. */
const scope = z.object({ run: runKey, test: z.int().min(0).optional() });
const frame = z.int().min(0);
/**
 * In a run of frames, `from` and `to` choose the loads of those frames and all between, both ends included. Without
 * `from` the range starts where the run's figures do, and without `to` it ends with the run.
 */
const range = { from: frame.optional(), to: frame.optional() };
const rangedScope = scope.extend(range);
const file = z.string().min(1);

export type ProfileScope = z.infer<typeof rangedScope>;

/** Every method is answered by replaying the run, so each works for a stored run too. */
export const profileMethods = {
  'profile.figures': method(rangedScope).returns<Profile>(),
  /** Returns the roots of the call tree: the top level, and the interrupts if there were any. */
  'profile.callTree': method(rangedScope).returns<CallTreeNode[]>(),
  /**
   * Stacks each frame's work by routine, with at most `routines` of them named (8 by default). It needs a run of
   * frames.
   */
  'profile.frameChart': method(
    z.object({ run: runKey, ...range, routines: z.int().min(1).max(32).optional() }),
  ).returns<FrameChart>(),
  /** Says which routines took more in one frame's load than in a typical frame of the range. It needs a run of frames. */
  'profile.frameBlame': method(z.object({ run: runKey, frame, ...range })).returns<FrameBlame>(),
  /** Returns the picture that the TV showed in a frame. It needs a run of frames, and is quick once that is profiled. */
  'profile.screen': method(z.object({ run: runKey, frame })).returns<Picture>(),
  /** Refuses a whole suite. In a run of frames, `fromVblank` asks for the frame's load instead of its lines from 0. */
  'profile.raster': method(
    scope.extend({ frame, fromVblank: z.boolean().optional() }),
  ).returns<FrameRaster>(),
  /** Returns the costs of a file's lines that ran. */
  'profile.lines': method(rangedScope.extend({ file })).returns<LineCost[]>(),
  'profile.export': method(rangedScope.extend({ format: z.enum(['speedscope', 'csv']) })).returns<string>(),
  'profile.coverage': method(z.object({ run: runKey })).returns<FileCoverage[]>(),
  /** Returns the indexes of the tests that run any instruction of a line. */
  'profile.testsReaching': method(z.object({ run: runKey, file, line: z.int().min(1) })).returns<number[]>(),
};
