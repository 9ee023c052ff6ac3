import { z } from 'zod';
import { MAX_BREAKPOINTS, expression } from '../../../shared/api/debug.ts';
import { MAX_FRAMES } from '../../../shared/profile.ts';
import { REGIONS } from '../../../shared/systems.ts';

/** The machine is the only thread. */
export const THREAD_ID = 1;
/** This exception filter stops a failed test on its first suspect. */
export const FAILURE_FILTER = 'failure';
/** A request for a disassembly reaches no further than this many instructions, in offset and in count. */
const MAX_INSTRUCTIONS = 0x10000;

const count = z.int().min(0);
const none = z.object({});
const thread = z.object({ threadId: z.literal(THREAD_ID) });
const step = thread.extend({ granularity: z.enum(['statement', 'line', 'instruction']).optional() });
const source = z.object({ path: z.string().optional(), sourceReference: count.optional() });
const conditions = z.object({
  condition: z.string().optional(),
  hitCondition: z.string().optional(),
  logMessage: z.string().optional(),
});
const listOf = <Item extends z.ZodType>(item: Item): z.ZodArray<Item> => z.array(item).max(MAX_BREAKPOINTS);
const memory = z.object({ memoryReference: z.string(), offset: z.int().default(0) });

/** These are the requests that the adapter answers. Fields that it has no use for are dropped. */
export const argumentSchemas = {
  initialize: z.object({
    linesStartAt1: z.boolean().default(true),
    columnsStartAt1: z.boolean().default(true),
    pathFormat: z.enum(['path', 'uri']).default('path'),
  }),
  launch: z.object({
    program: z.string().min(1),
    /** This is a test's id or name. Without it, the first test that failed is debugged, or else the first that ran. */
    test: z.string().optional(),
    /** This is the path of an input file, whose buttons are played in place of any test. */
    input: z.string().optional(),
    frames: z.int().min(1).max(MAX_FRAMES).optional(),
    region: z.enum(REGIONS).optional(),
    /** Relative paths start from this folder. */
    cwd: z.string().default('.'),
    stopOnEntry: z.boolean().default(false),
    stepIntoLibrary: z.boolean().default(false),
    noDebug: z.boolean().default(false),
  }),
  configurationDone: none,
  disconnect: none,
  terminate: none,
  threads: none,

  setBreakpoints: z.object({ source, breakpoints: listOf(conditions.extend({ line: count })).default([]) }),
  setFunctionBreakpoints: z.object({ breakpoints: listOf(conditions.extend({ name: z.string() })) }),
  setInstructionBreakpoints: z.object({
    breakpoints: listOf(conditions.extend({ instructionReference: z.string(), offset: z.int().default(0) })),
  }),
  dataBreakpointInfo: z.object({
    variablesReference: count.optional(),
    name: expression,
    bytes: z.int().min(1).optional(),
  }),
  setDataBreakpoints: z.object({
    breakpoints: listOf(
      conditions.extend({
        dataId: z.string(),
        accessType: z.enum(['read', 'write', 'readWrite']).default('write'),
      }),
    ),
  }),
  setExceptionBreakpoints: z.object({ filters: z.array(z.literal(FAILURE_FILTER)) }),

  continue: thread,
  reverseContinue: thread,
  pause: thread,
  next: step,
  stepIn: step,
  stepOut: step,
  stepBack: step,
  restartFrame: z.object({ frameId: z.int() }),

  stackTrace: thread.extend({ startFrame: count.default(0), levels: count.optional() }),
  exceptionInfo: thread,
  scopes: z.object({ frameId: z.int() }),
  variables: z.object({
    variablesReference: z.int(),
    filter: z.enum(['indexed', 'named']).optional(),
    start: count.default(0),
    count: count.optional(),
  }),
  evaluate: z.object({ expression, frameId: z.int().optional() }),
  readMemory: memory.extend({ count }),
  disassemble: memory.extend({
    instructionOffset: z.int().min(-MAX_INSTRUCTIONS).max(MAX_INSTRUCTIONS).default(0),
    instructionCount: count.max(MAX_INSTRUCTIONS),
  }),
  source: z.object({ source: source.optional(), sourceReference: count }),
  loadedSources: none,

  /** This request is Zester's own. It names a variable in its container, or gives an expression. */
  whoWrote: z.union([z.object({ variablesReference: z.int(), name: z.string() }), z.object({ expression })], {
    error: 'Give a variablesReference and a name, or an expression',
  }),
};

export type Command = keyof typeof argumentSchemas;
export type Arguments<Name extends Command> = z.infer<(typeof argumentSchemas)[Name]>;
export type Conditions = z.infer<typeof conditions>;
