import type { SuiteResult, TestResult } from '../../shared/results.ts';
import type { BusObserver, Flow } from '../emulator/machine.ts';
import type { TraceBlock } from '../emulator/trace-block.ts';
import type { CallStack } from '../profile/call-stack.ts';
import type { Site } from '../program/program.ts';
import type { Harness } from './harness.ts';
import type { Suite } from './suite.ts';

/** Whose time a step is, named as in `TestResult`. */
export const Account = { body: 0, framework: 1, interrupt: 2 } as const;
export type Account = (typeof Account)[keyof typeof Account];

export interface RunContext {
  suite: Suite;
  harness: Harness;
  calls: CallStack;
  /** The steps being run. To a bus observer, `traceBlock.siteAt(traceBlock.length)` is the present instruction. */
  traceBlock: TraceBlock;
}

/** Measures a run and adds its findings to the results. It changes nothing in the machine. */
export interface RunObserver {
  bus?: Partial<BusObserver>;
  /** As `bus`, but far cheaper: these may miss reads of ROM, and accesses to work RAM after the first write there. */
  sparseBus?: Partial<BusObserver>[];
  /**
   * Hears of every step, in batches: those of `traceBlock` from `start` up to `end`. The machine is at the end of the
   * trace block, and `calls` has yet to follow its last step, the only one that can open or close a call.
   */
  steps?(traceBlock: TraceBlock, start: number, end: number, account: Account): void;
  /** After each trace block that enters an interrupt or is inside one, and before `calls` has followed it. */
  interruptTraceBlock?(traceBlock: TraceBlock): void;
  /**
   * After each step, and before `calls` has followed it. `site` is where the program counter was. It makes a run
   * several times slower, so use `steps` unless you need the machine as each step left it.
   */
  step?(site: Site, cycles: number, flow: Flow, account: Account): void;
  /** The test's body is about to start, with no calls open. */
  testStarted?(index: number): void;
  /** The body has run to its end, with no failure so far. The library's checks and the hooks are still to come. */
  bodyEnded?(): void;
  /** The test has its verdict. A test that never started, being skipped or failing in a hook, ends too. */
  testEnded?(index: number, result: TestResult): void;
  /** The machine went back to the start of a test that failed. */
  rewound?(): void;
  suiteEnded?(result: SuiteResult): void;
}

export type ObserverFactory = (context: RunContext) => RunObserver;
