import { z } from 'zod';
import type {
  BreakpointStatus,
  DebugOverview,
  DisassemblyLine,
  LogPage,
  MemoryView,
  MockCalls,
  MomentState,
  Provenance,
  StepResult,
  Timeline,
} from '../debug.ts';
import type { Picture, VideoInspection } from '../graphics.ts';
import type { Locals } from '../locals.ts';
import { MAX_FRAMES } from '../profile.ts';
import { method, runKey } from './method.ts';

/** A test of a run, or the first frames of the run's program, which needs no test library. */
const target = z.union([
  z.object({ run: runKey, test: z.int().min(0) }),
  z.object({ run: runKey, frames: z.int().min(1).max(MAX_FRAMES) }),
]);
const moment = z.number().min(0);
const address = z.int().min(0).max(0xffffff);
const atMoment = z.object({ target, moment });
export const MAX_WATCHES = 200;
/** See docs/debug-expressions.md. */
export const expression = z.string().max(500);

/** Said in the source's terms, so that it survives a rebuild. */
const place = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('line'), file: z.string(), line: z.int().min(1) }),
  z.object({ kind: z.literal('label'), name: z.string() }),
  /** In whichever bank is mapped. */
  z.object({ kind: z.literal('address'), address }),
  z.object({
    kind: z.literal('watch'),
    /** One of `DebugOverview.spaces`, or `port`. */
    space: z.string(),
    address: expression,
    /** Bytes. By default, the size of the variable that `address` names, or else 1. */
    size: z.int().min(1).max(0x20000).optional(),
    access: z.enum(['read', 'write', 'both']),
  }),
]);
export const breakpoint = z.object({
  place,
  condition: expression.optional(),
  /** Makes it a log point, which never stops. Expressions go in braces: `A is {a}`. */
  log: expression.optional(),
});
export const MAX_BREAKPOINTS = 500;
const breakpoints = z.array(breakpoint).max(MAX_BREAKPOINTS);

const step = z.object({
  moment,
  /** `continue` with `until` is "run to line". `scanline` and `frame` go to the start of one. */
  kind: z.enum(['into', 'over', 'out', 'continue', 'scanline', 'frame']),
  reverse: z.boolean().optional(),
  /** By line unless given. */
  by: z.enum(['line', 'instruction']).optional(),
  /** Stop inside the test library too. */
  library: z.boolean().optional(),
  /**
   * As the step that led to `moment` gave it, or `debug.open`, or else 0. More than there are means the outermost call. If it is left
   * out, a step over enters macros, and a step out leaves the routine and not just the macro.
   */
  unenteredMacros: z.int().min(0).optional(),
  /** The enabled ones. */
  breakpoints: breakpoints.optional(),
  until: place.optional(),
});

/** A stretch is one part of a long run towards a breakpoint. The caller can give up between two of them. */
const stretch = step.pick({ moment: true, reverse: true, library: true }).extend({
  /** It goes no further than about this many cycles. */
  cycles: z.int().min(1),
  /** A breakpoint at `moment` itself stops it, as it must in every forward stretch but one that leaves a stop. */
  includesStart: z.boolean().optional(),
  breakpoints,
});

/** The time from `from` up to, but not including, `to`, with the log points that were set when a step passed it. */
const logRange = z.object({
  /** Where that step began. A watchpoint's address, such as `hl`, is evaluated there. */
  origin: moment,
  from: moment,
  to: moment,
  breakpoints,
});

const state = step.pick({ moment: true, library: true, unenteredMacros: true }).extend({
  watches: z.array(expression).max(MAX_WATCHES).optional(),
});

const subject = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('register'), name: z.string() }),
  z.object({ kind: z.literal('flag'), name: z.string() }),
  z.object({ kind: z.literal('memory'), address, space: z.string().optional() }),
]);

export type DebugTarget = z.infer<typeof target>;
export type BreakpointPlace = z.infer<typeof place>;
export type Breakpoint = z.infer<typeof breakpoint>;
export type StepRequest = z.infer<typeof step>;
export type StretchRequest = z.infer<typeof stretch>;
export type LineChoice = Pick<StepRequest, 'library' | 'unenteredMacros'>;
export type LogRange = z.infer<typeof logRange>;
export type ValueSubject = z.infer<typeof subject>;

/** No call depends on an earlier one: the selection, the hover and the breakpoints are the page's to keep. */
export const debugMethods = {
  /** Refuses a skipped test. */
  'debug.open': method(z.object({ target })).returns<DebugOverview>(),
  /** With `progressive`, a view of a long run comes promptly and in part. Ask again while it has `replayedTo`. */
  'debug.timeline': method(
    z.object({
      target,
      from: moment,
      to: moment,
      columns: z.int().min(1).max(4096),
      progressive: z.boolean().optional(),
    }),
  ).returns<Timeline>(),
  /** `library` and `unenteredMacros` choose `currentLine`. For a register diff, ask about both moments. */
  'debug.state': method(state.extend({ target })).returns<MomentState>(),
  'debug.step': method(step.extend({ target })).returns<StepResult>(),
  /** The reason is `step` if the stretch came to neither a breakpoint nor an edge. */
  'debug.runStretch': method(stretch.extend({ target })).returns<StepResult>(),
  /** The source files of the target's program. `run.source` has their text. */
  'debug.sources': method(z.object({ target })).returns<string[]>(),
  /** Every line that log points write in a range, a page at a time. */
  'debug.log': method(logRange.extend({ target })).returns<LogPage>(),
  'debug.countLog': method(z.object({ target, ranges: z.array(logRange) })).returns<number>(),
  'debug.checkBreakpoints': method(z.object({ target, breakpoints })).returns<BreakpointStatus[]>(),
  'debug.whoWrote': method(atMoment.extend({ subject })).returns<Provenance>(),
  /** Up to `before` instructions, then `count` from `address`, which is the program counter unless given. */
  'debug.disassemble': method(
    atMoment.extend({
      address: address.optional(),
      before: z.int().min(0).max(500),
      count: z.int().min(1).max(1000),
    }),
  ).returns<DisassemblyLine[]>(),
  'debug.memory': method(
    atMoment.extend({
      space: z.string(),
      address,
      size: z.int().min(1).max(0x10000),
      against: moment.optional(),
    }),
  ).returns<MemoryView>(),
  'debug.locals': method(atMoment).returns<Locals>(),
  'debug.mocks': method(atMoment).returns<MockCalls[]>(),
  'debug.screen': method(atMoment).returns<Picture>(),
  'debug.video': method(atMoment).returns<VideoInspection>(),
};
