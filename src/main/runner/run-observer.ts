import type { SuiteResult, TestResult } from '../../shared/results.ts';
import type { BusObserver, Flow } from '../emulator/machine.ts';
import type { CallStack } from '../profile/call-stack.ts';
import type { Site } from '../program/program.ts';
import type { Rig } from './rig.ts';
import type { Suite } from './suite.ts';

/** Whose time a step is, named as in `TestResult`. */
export const Account = { body: 0, framework: 1, interrupt: 2 } as const;
export type Account = (typeof Account)[keyof typeof Account];

export interface RunContext {
  suite: Suite;
  rig: Rig;
  calls: CallStack;
}

/** Measures a run and adds its findings to the results. It changes nothing in the machine. */
export interface RunObserver {
  bus?: Partial<BusObserver>;
  /** After each step, and before `calls` has followed it. `site` is where the program counter was. */
  step?(site: Site, cycles: number, flow: Flow, account: Account): void;
  /** The test's body is about to start, with no calls open. */
  testStarted?(index: number): void;
  /** The test has its verdict. A test that never started, being skipped or failing in a hook, ends too. */
  testEnded?(index: number, result: TestResult): void;
  /** The machine went back to the start of a test that failed. */
  rewound?(): void;
  suiteEnded?(result: SuiteResult): void;
}

export type ObserverFactory = (context: RunContext) => RunObserver;
