import { Flow } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import type { CallStack } from '../../profile/call-stack.ts';
import { Owner, type CodeOwners } from '../code-owners.ts';
import { Account, type RunContext, type RunObserver } from '../run-observer.ts';

/** V8 reloads an imported binding on every use, so the hot loop keeps local copies. */
const { user: USER, library: LIBRARY } = Owner;
const { body: BODY, framework: FRAMEWORK, interrupt: INTERRUPT } = Account;

/**
 * Charges each trace block's cycles to the body, the framework or interrupts, and notifies the observers. Charge a
 * block before the call stack follows its last step.
 */
export class CycleAccounts {
  /** Holds the total cycles of each `Account`. */
  readonly cycles = [0, 0, 0];
  /** While this is false, user code is a hook or a describe's set-up, and so is charged to the framework. */
  inBody = false;
  /** This is true if an observer must see the machine after every step. */
  readonly needsSingleSteps: boolean;

  private readonly owners: CodeOwners;
  private readonly calls: CallStack;
  private readonly traceBlock: TraceBlock;
  private readonly stepObservers: RunObserver[];
  private readonly batchObservers: RunObserver[];
  private readonly interruptObservers: RunObserver[];

  constructor({ suite, calls, traceBlock }: RunContext, observers: RunObserver[]) {
    this.owners = suite.owners;
    this.calls = calls;
    this.traceBlock = traceBlock;
    this.stepObservers = observers.filter((observer) => observer.step);
    this.batchObservers = observers.filter((observer) => observer.steps);
    this.interruptObservers = observers.filter((observer) => observer.interruptTraceBlock);
    this.needsSingleSteps = this.stepObservers.length > 0;
  }

  /** Charges the whole block to the test's body. This fast path is valid only if no observer needs single steps. */
  chargeBody(): void {
    this.cycles[BODY] += this.traceBlock.elapsed;
    this.notifyObservers(0, this.traceBlock.length, BODY);
  }

  /** Charges the last step as code of `lastOwner`, and the steps before it as code of `region`. */
  charge(region: number, lastOwner: Owner): void {
    const { traceBlock, cycles, stepObservers } = this;
    const last = traceBlock.length - 1;
    const flow = traceBlock.flowAt(last);
    const lastCycles = traceBlock.cyclesAt(last);
    const plainAccount = this.accountOf(region);
    const lastAccount =
      flow === Flow.interrupt ? INTERRUPT : this.accountOf(this.chargedOwner(flow, lastOwner));
    cycles[plainAccount] += traceBlock.elapsed - lastCycles;
    cycles[lastAccount] += lastCycles;

    const split = plainAccount === lastAccount ? 0 : last;
    if (split > 0) this.notifyObservers(0, split, plainAccount);
    this.notifyObservers(split, last + 1, lastAccount);
    for (let index = 0; index < stepObservers.length; index++)
      stepObservers[index].step!(traceBlock.siteAt(last), lastCycles, flow, lastAccount);
    if (lastAccount === INTERRUPT)
      for (const observer of this.interruptObservers) observer.interruptTraceBlock!(traceBlock);
  }

  /** A call to one of the library's routines is charged to the library, wherever the call instruction is. */
  private chargedOwner(flow: Flow, owner: Owner): Owner {
    const { traceBlock } = this;
    const callsLibrary =
      flow === Flow.call && this.owners.isLibraryRoutine(traceBlock.siteAt(traceBlock.length));
    return callsLibrary ? LIBRARY : owner;
  }

  private accountOf(region: number): Account {
    if (this.calls.interruptDepth > 0) return INTERRUPT;
    return region === USER && this.inBody ? BODY : FRAMEWORK;
  }

  private notifyObservers(start: number, end: number, account: Account): void {
    const { batchObservers, traceBlock } = this;
    for (let index = 0; index < batchObservers.length; index++)
      batchObservers[index].steps!(traceBlock, start, end, account);
  }
}
