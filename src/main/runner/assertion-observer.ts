import type { TestResult } from '../../shared/results.ts';
import { Flow, type Instruction, type Machine } from '../emulator/machine.ts';
import type { Site } from '../program/program.ts';
import { Owner } from './code-owners.ts';
import type { Boundary } from './libraries/test-library.ts';
import type { RunContext, RunObserver } from './run-observer.ts';
import type { Suite } from './suite.ts';

/**
 * Flags a passing test that has no assertion. The observer searches the code statically, because a `zest.fail` that a
 * test rightly jumps over is an assertion too, and would never be seen to run.
 */
class AssertionObserver implements RunObserver {
  private readonly suite: Suite;
  private readonly machine: Machine;
  private readonly assertions: Set<Site>;
  private hasAssertion = true;

  constructor({ suite, harness }: RunContext) {
    this.suite = suite;
    this.machine = harness.machine;
    this.assertions = new Set(suite.library.assertions);
  }

  testStarted(index: number): void {
    const { tests, library } = this.suite;
    this.hasAssertion = this.searchTest(library.boundaries[tests[index].boundary]);
  }

  testEnded(_index: number, result: TestResult): void {
    if (result.status === 'passed' && !this.hasAssertion) result.noAssertion = true;
  }

  /**
   * Returns whether the test can reach an assertion. Inline data is mixed with a test's code, so the search decodes at
   * every address. It starts from the end, where an assertion usually is.
   */
  private searchTest({ address, site, body, end }: Boundary): boolean {
    if (end === null) return true;
    const [first, limit] = [address + body - site, address + end - site];
    const { labels } = this.suite;
    const routines: number[] = [];
    for (let at = limit - 1; at >= first; at--) {
      const { target } = this.instructionAt(at);
      if (target === undefined) continue;
      const targetSite = this.machine.siteOf(target);
      if (this.assertions.has(targetSite)) return true;
      // Data can decode as a branch, but seldom as a branch to one of the user's labels.
      const isRoutine = labels.at(targetSite)?.name.startsWith('zest.') === false;
      if (isRoutine && (target < first || target > limit)) routines.push(target);
    }
    return this.searchRoutines(routines);
  }

  /** Returns whether an assertion can be reached from these addresses by the direct branches and calls in user code. */
  private searchRoutines(pending: number[]): boolean {
    const { owners, program } = this.suite;
    const seen = new Set<number>();
    for (let address = pending.pop(); address !== undefined; address = pending.pop()) {
      const site = this.machine.siteOf(address);
      if (this.assertions.has(site)) return true;
      if (seen.has(address) || site >= program.rom.length || owners.ownerOf(site) === Owner.library) continue;
      seen.add(address);
      const { target, length, flow, conditional } = this.instructionAt(address);
      if (conditional || (flow !== Flow.jump && flow !== Flow.return)) pending.push(address + length);
      if (target !== undefined) pending.push(target);
    }
    return false;
  }

  private instructionAt(address: number): Instruction {
    return this.machine.cpuSpec.disassemble((at) => this.machine.peek(at), address);
  }
}

export function observeAssertions(context: RunContext): RunObserver {
  return new AssertionObserver(context);
}
