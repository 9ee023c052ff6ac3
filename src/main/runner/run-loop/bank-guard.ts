import { Flow, type BusObserver, type Machine } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import type { CallFrame } from '../../profile/call-stack.ts';
import type { Site } from '../../program/program.ts';
import { Owner, type CodeOwners } from '../code-owners.ts';
import type { Boundary } from '../libraries/test-library.ts';
import type { RunContext } from '../run-observer.ts';
import { crash, type DetectedFailure, type Statement } from './detected-failure.ts';

/**
 * Detects the CPU returning to a test while another bank is mapped in the test's place. A routine may page the test's
 * bank out and run code at the same addresses, as long as it pages the bank back in time.
 */
export class BankGuard {
  /** This is the instruction that paged the running test's bank out, or null while that bank is mapped. */
  pagedOutBy: Statement | null = null;
  private test: Boundary | null = null;
  private readonly machine: Machine;
  private readonly traceBlock: TraceBlock;
  private readonly owners: CodeOwners;

  constructor({ suite, harness, traceBlock }: RunContext) {
    this.machine = harness.machine;
    this.traceBlock = traceBlock;
    this.owners = suite.owners;
  }

  /** Sets the test or describe whose code is about to run. Pass null when the library takes over. */
  watch(test: Boundary | null): void {
    this.test = test;
    this.pagedOutBy = null;
  }

  createBusObserver(): Partial<BusObserver> {
    return {
      bankSwitch: () => {
        const { test, traceBlock } = this;
        if (!test || this.machine.siteOf(test.address) === test.site) this.pagedOutBy = null;
        else
          this.pagedOutBy ??= {
            site: traceBlock.siteAt(traceBlock.length),
            cycle: traceBlock.startCycle + traceBlock.elapsed,
          };
      },
    };
  }

  /**
   * Checks the step that has just run at `site` while the bank is paged out. `closed` holds the calls that it ended.
   */
  check(site: Site, flow: Flow, closed: CallFrame[]): DetectedFailure | null {
    const { test, pagedOutBy, owners } = this;
    if (!test || !pagedOutBy) return null;
    const isInTest = (other: Site): boolean => other >= test.body && other <= (test.end ?? test.body);
    if (!isInTest(this.machine.pc - test.address + test.site)) return null;

    const isFromLibrary = (other: Site): boolean => owners.ownerOf(other) === Owner.library;
    const returnsToTest = isInTest(site) || closed.some(({ caller }) => isInTest(caller));
    // The handler of a mock or of the VBlank lies in the test, and the library goes there by a jump or a return.
    const entersHandler =
      (flow === Flow.jump || flow === Flow.return) &&
      isFromLibrary(site) &&
      closed.every(({ caller }) => isFromLibrary(caller));
    if (!returnsToTest && !entersHandler) return null;
    return crash(
      `Bank ${test.bank}, which holds the test, was switched away and not switched back`,
      pagedOutBy,
    );
  }
}
