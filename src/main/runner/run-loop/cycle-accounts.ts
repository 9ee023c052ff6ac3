import { Flow } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import type { CallStack } from '../../profile/call-stack.ts';
import { Owner, type CodeOwners } from '../code-owners.ts';
import { Account, type RunContext, type RunObserver } from '../run-observer.ts';

/** The engine fetches an import at every use. */
const { user: USER, library: LIBRARY } = Owner;
const { body: BODY, framework: FRAMEWORK, interrupt: INTERRUPT } = Account;

/** Charges the cycles of each trace block to their accounts, and tells the observers. Call it before `calls` follows. */
export class CycleAccounts {
  /** Cycles by `Account`. */
  readonly cycles = [0, 0, 0];
  /** While false, the user's code is a hook or a describe's set-up, and so part of the framework's time. */
  inBody = false;
  /** Whether an observer must see the machine after every step. */
  readonly needsSingleSteps: boolean;

  private readonly owners: CodeOwners;
  private readonly calls: CallStack;
  private readonly traceBlock: TraceBlock;
  private readonly steppers: RunObserver[];
  private readonly listeners: RunObserver[];
  private readonly interruptListeners: RunObserver[];

  constructor({ suite, calls, traceBlock }: RunContext, observers: RunObserver[]) {
    this.owners = suite.owners;
    this.calls = calls;
    this.traceBlock = traceBlock;
    this.steppers = observers.filter((observer) => observer.step);
    this.listeners = observers.filter((observer) => observer.steps);
    this.interruptListeners = observers.filter((observer) => observer.interruptTraceBlock);
    this.needsSingleSteps = this.steppers.length > 0;
  }

  /** For a trace block that is all the body's own, where no observer needs single steps. */
  chargeBody(): void {
    this.cycles[BODY] += this.traceBlock.elapsed;
    this.tell(0, this.traceBlock.length, BODY);
  }

  /** The plain steps are those of `region`, and the last is `lastOwner`'s. */
  charge(region: number, lastOwner: Owner): void {
    const { traceBlock, cycles, steppers } = this;
    const last = traceBlock.length - 1;
    const flow = traceBlock.flowAt(last);
    const lastCycles = traceBlock.cyclesAt(last);
    const plainAccount = this.accountOf(region);
    const lastAccount = flow === Flow.interrupt ? INTERRUPT : this.accountOf(this.payerOf(flow, lastOwner));
    cycles[plainAccount] += traceBlock.elapsed - lastCycles;
    cycles[lastAccount] += lastCycles;

    const split = plainAccount === lastAccount ? 0 : last;
    if (split > 0) this.tell(0, split, plainAccount);
    this.tell(split, last + 1, lastAccount);
    for (let index = 0; index < steppers.length; index++)
      steppers[index].step!(traceBlock.siteAt(last), lastCycles, flow, lastAccount);
    if (lastAccount === INTERRUPT)
      for (const listener of this.interruptListeners) listener.interruptTraceBlock!(traceBlock);
  }

  /** A call of one of the library's routines is the library's time. */
  private payerOf(flow: Flow, owner: Owner): Owner {
    const { traceBlock } = this;
    const callsLibrary =
      flow === Flow.call && this.owners.isLibraryRoutine(traceBlock.siteAt(traceBlock.length));
    return callsLibrary ? LIBRARY : owner;
  }

  private accountOf(region: number): Account {
    if (this.calls.interruptDepth > 0) return INTERRUPT;
    return region === USER && this.inBody ? BODY : FRAMEWORK;
  }

  private tell(start: number, end: number, account: Account): void {
    const { listeners, traceBlock } = this;
    for (let index = 0; index < listeners.length; index++)
      listeners[index].steps!(traceBlock, start, end, account);
  }
}
