import type { Failure } from '../../../shared/results.ts';
import type { Machine } from '../../emulator/machine.ts';
import type { LabelIndex } from '../../program/label-index.ts';
import type { Program, Site } from '../../program/program.ts';

export interface SiteRange {
  site: Site;
  size: number;
}

export interface NamedRange extends SiteRange {
  name: string;
}

/** A `describe` or an `it`. Its first instruction is one that the runner may jump to. */
export interface Boundary {
  kind: 'describe' | 'test';
  text: string;
  bank: number;
  /** The CPU address of its first instruction. */
  address: number;
  site: Site;
  /** The user's first instruction after it. */
  body: Site;
  /** The site just after its code, which it must come to. Null where labels and sections do not tell. */
  end: Site | null;
  /** False if it is in the ROM but outside the sections that the library runs. */
  isInSuite: boolean;
  /** Whether the bank's tests return to the library after this one. */
  isLastInBank: boolean;
}

/** What the library knows of a failure. The runner adds where and when. */
export type FailureReport = Omit<Failure, 'location' | 'cycle'>;

/** Looks at the machine as it is about to run the instruction at some site. May be asked twice about one visit. */
export type Probe = (machine: Machine) => FailureReport | undefined;

/** All that the runner knows about the test library in one Program. Labels and ROM bytes must be enough to make it. */
export interface TestLibrary {
  /** In the order they run. Each bank's tests are called as one routine and end with a return. */
  boundaries: Boundary[];
  /** The stack pointer at the start of a test's body, which points at the bank's return address. */
  stackPointer: number;
  /** Whether the library puts that return address back after each test. If not, a test must leave it alone. */
  restoresReturnAddress: boolean;
  /** Reached inside every `it`, after the previous test's checks and hooks and before this one's hooks. */
  testOpens: Site;
  /** Reached after the last test's checks and hooks. */
  suiteEnds: Site;
  /** Reached each time the library counts a frame towards its timeout. */
  timeoutTick: Site;
  /** Where failures are noticed. */
  probes: Map<Site, Probe>;
  /** The routines that the user's code calls, or jumps to, to make an assertion or to fail. */
  assertions: Site[];
  /** The library's routines, for a Program whose source map cannot tell. */
  routines: SiteRange[];
  /** Code that its macros put among the user's, likewise. It must cover all such code that writes `guardedState`. */
  inlineCode: SiteRange[];
  /** RAM that the code under test must leave alone. */
  guardedState: NamedRange[];
  /** Trampolines, in RAM or in the ROM. */
  mocks: NamedRange[];
  /** Frame interrupts left before the running test times out. */
  framesLeft(machine: Machine): number;
  /** Makes the library forget that a test is running, so that its checks and hooks are left out. */
  abandonTest(machine: Machine): void;
}

/** Returns null when the Program does not hold this library. */
export type LibraryAdapter = (program: Program, labels: LabelIndex) => TestLibrary | null;
