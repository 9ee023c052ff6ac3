import { Flow, type Instruction, type Machine } from '../emulator/machine.ts';
import type { Site } from '../program/program.ts';
import { Owner } from './code-owners.ts';
import type { Suite } from './suite.ts';

/** Finds assertions by reading code, with the banks that the machine has mapped. */
export class AssertionFinder {
  private readonly suite: Suite;
  private readonly machine: Machine;
  private readonly assertions: Set<Site>;

  constructor(suite: Suite, machine: Machine) {
    this.suite = suite;
    this.machine = machine;
    this.assertions = new Set(suite.library.assertions);
  }

  /**
   * Returns whether an instruction from the address `first` up to `limit` makes an assertion, itself or in a routine
   * that it names. The instructions at the `ignored` sites do not count.
   */
  existsBetween(first: number, limit: number, ignored?: ReadonlySet<Site>): boolean {
    const { machine, suite } = this;
    const routines: number[] = [];
    // An assertion is usually near the end.
    for (let address = limit - 1; address >= first; address--) {
      const site = machine.siteOf(address);
      if (ignored?.has(site) || !this.mayStartInstruction(site)) continue;
      const { target } = this.instructionAt(address);
      if (target === undefined) continue;
      const targetSite = machine.siteOf(target);
      if (this.assertions.has(targetSite)) return true;
      // Data can decode as a branch, but seldom as a branch to one of the user's labels.
      const isRoutine = suite.labels.at(targetSite)?.name.startsWith('zest.') === false;
      if (isRoutine && (target < first || target > limit)) routines.push(target);
    }
    return this.isReachableFrom(routines, ignored);
  }

  /** Inline data is mixed with a test's code, and only the assembler's own source map tells the two apart. */
  private mayStartInstruction(site: Site): boolean {
    const { program, owners } = this.suite;
    return !program.sourceMap?.macroNames.length || owners.sources.startsInstruction(site);
  }

  /** Follows the direct branches and calls of user code from these addresses. */
  private isReachableFrom(pending: number[], ignored?: ReadonlySet<Site>): boolean {
    const { owners, program } = this.suite;
    const seen = new Set<number>();
    for (let address = pending.pop(); address !== undefined; address = pending.pop()) {
      const site = this.machine.siteOf(address);
      if (this.assertions.has(site)) return true;
      if (seen.has(address) || site >= program.rom.length || owners.ownerOf(site) === Owner.library) continue;
      seen.add(address);
      const { target, length, flow, conditional } = this.instructionAt(address);
      if (conditional || (flow !== Flow.jump && flow !== Flow.return)) pending.push(address + length);
      if (target !== undefined && !ignored?.has(site)) pending.push(target);
    }
    return false;
  }

  private instructionAt(address: number): Instruction {
    return this.machine.cpuSpec.disassemble((at) => this.machine.peek(at), address);
  }
}
