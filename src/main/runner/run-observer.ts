import type { SuiteResult, TestResult } from '../../shared/results.ts';
import type { BusObserver, Flow } from '../emulator/machine.ts';
import type { TraceBlock } from '../emulator/trace-block.ts';
import type { CallStack } from '../profile/call-stack.ts';
import type { Site } from '../program/program.ts';
import type { Harness } from './harness.ts';
import type { Suite } from './suite.ts';

/** Names the three totals in `TestResult` that a step's cycles can be charged to. */
export const Account = { body: 0, framework: 1, interrupt: 2 } as const;
export type Account = (typeof Account)[keyof typeof Account];

export interface RunContext {
  suite: Suite;
  harness: Harness;
  calls: CallStack;
  /** This block logs the running steps. In a bus callback, `siteAt(traceBlock.length)` is the current instruction. */
  traceBlock: TraceBlock;
}

/** An observer measures a run and adds its findings to the results. It changes nothing in the machine. */
export interface RunObserver {
  bus?: Partial<BusObserver>;
  /**
   * These are far cheaper than `bus`, but may miss ROM reads, and accesses to a work RAM address after its first write.
   */
  sparseBus?: Partial<BusObserver>[];
  /**
   * Receives every step, in batches: the steps of `traceBlock` from `start` up to `end`. The machine is already at the
   * end of the block. `calls` has not yet followed the last step, which is the only one that can call or return.
   */
  steps?(traceBlock: TraceBlock, start: number, end: number, account: Account): void;
  /** Runs after each trace block that enters an interrupt or is inside one, before `calls` has followed it. */
  interruptTraceBlock?(traceBlock: TraceBlock): void;
  /**
   * Runs after each step, before `calls` has followed it. `site` is where the program counter was. This makes a run
   * several times slower, so use `steps` unless you need the machine's state after each step.
   */
  step?(site: Site, cycles: number, flow: Flow, account: Account): void;
  /** Runs just before the test's body starts, when the call stack is empty. */
  testStarted?(index: number): void;
  /** Runs when the body reaches its end without a failure. The library's checks and the hooks are still to come. */
  bodyEnded?(): void;
  /** Runs when a test has its verdict, even if the test never started because it was skipped or a hook failed. */
  testEnded?(index: number, result: TestResult): void;
  /** Runs after the machine has been restored to the start of a test. */
  rewound?(): void;
  suiteEnded?(result: SuiteResult): void;
}

export type ObserverFactory = (context: RunContext) => RunObserver;
