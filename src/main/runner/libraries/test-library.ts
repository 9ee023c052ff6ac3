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

/** A boundary is a `describe` or an `it`. The runner may jump to its first instruction. */
export interface Boundary {
  kind: 'describe' | 'test';
  text: string;
  bank: number;
  /** This is the CPU address of the boundary's first instruction. */
  address: number;
  site: Site;
  /** This is the first instruction of user code after the boundary. */
  body: Site;
  /** This is the site just after the body, which execution must reach. It is null if no label or section gives it. */
  end: Site | null;
  /** This is false if the boundary is in the ROM but outside the sections that the library runs. */
  isInSuite: boolean;
  /** This is true if the bank's tests return to the library after this one. */
  isLastInBank: boolean;
}

/** This is code that the library calls around the tests. It is always mapped, so its sites are its addresses. */
export interface Hook {
  name: string;
  body: Site;
  /** This is the library's instruction that ends the hook. */
  end: Site;
  /** This is false where all the hooks of one name are sections that run on into one another. */
  isRoutine: boolean;
}

/** A report holds what the library knows of a failure. The runner adds the location and the cycle. */
export type FailureReport = Omit<Failure, 'location' | 'cycle'>;

/** A probe checks for a failure just before the instruction at its site runs. It may be called twice for one visit. */
export type Probe = (machine: Machine) => FailureReport | undefined;

/** Describes the test library in one Program. An adapter must be able to build this from labels and ROM bytes alone. */
export interface TestLibrary {
  /** The boundaries are in running order. Each bank's tests are called as one routine and end with a return. */
  boundaries: Boundary[];
  hooks: Hook[];
  /** This is the stack pointer at the start of a test's body, where it points at the bank's return address. */
  stackPointer: number;
  /** This is true if the library restores that return address after each test. If not, a test must preserve it. */
  restoresReturnAddress: boolean;
  /**
   * The CPU reaches this site inside every `it`, after the previous test's checks and hooks and before the new hooks.
   */
  testOpens: Site;
  /** The CPU reaches this site after the last test's checks and hooks. */
  suiteEnds: Site;
  /** The CPU reaches this site each time the library counts a frame towards its timeout. */
  timeoutTick: Site;
  /** Maps each site at which a failure can be detected to the probe that reads it. */
  probes: Map<Site, Probe>;
  /** User code calls or jumps to these routines to make an assertion or to fail. */
  assertions: Site[];
  /** Lists the library's routines, for use when the source map cannot identify them. */
  routines: SiteRange[];
  /**
   * Lists the code that the library's macros expand inside user code, for use when the source map cannot identify it.
   * The list must cover all such code that writes `guardedState`.
   */
  inlineCode: SiteRange[];
  /** The code under test must not change this RAM. */
  guardedState: NamedRange[];
  /** Lists the mocks' trampolines, which are in RAM or in the ROM. */
  mocks: NamedRange[];
  /** Returns the number of frame interrupts left before the running test times out. */
  framesLeft(machine: Machine): number;
  /** Makes the library forget that a test is running, so that its checks and hooks are left out. */
  abandonTest(machine: Machine): void;
}

/** Returns null when the Program does not hold this library. */
export type LibraryAdapter = (program: Program, labels: LabelIndex) => TestLibrary | null;
