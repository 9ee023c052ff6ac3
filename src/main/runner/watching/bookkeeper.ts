import { Flow } from '../../emulator/machine.ts';
import type { Stretch } from '../../emulator/stretch.ts';
import type { CallStack } from '../../profile/call-stack.ts';
import { Owner, type CodeOwners } from '../code-owners.ts';
import { Account, type RunContext, type RunObserver } from '../run-observer.ts';

/** The engine fetches an import at every use. */
const { user: USER, library: LIBRARY } = Owner;
const { body: BODY, framework: FRAMEWORK, interrupt: INTERRUPT } = Account;

/** Charges the cycles of each stretch to their accounts, and tells the observers. Call it before `calls` follows. */
export class Bookkeeper {
  /** Cycles by `Account`. */
  readonly accounts = [0, 0, 0];
  /** While false, the user's code is a hook or a describe's set-up, and so part of the framework's time. */
  inBody = false;
  /** Whether an observer must see the machine after every step. */
  readonly needsSingleSteps: boolean;

  private readonly owners: CodeOwners;
  private readonly calls: CallStack;
  private readonly stretch: Stretch;
  private readonly steppers: RunObserver[];
  private readonly listeners: RunObserver[];
  private readonly interruptListeners: RunObserver[];

  constructor({ suite, calls, stretch }: RunContext, observers: RunObserver[]) {
    this.owners = suite.owners;
    this.calls = calls;
    this.stretch = stretch;
    this.steppers = observers.filter((observer) => observer.step);
    this.listeners = observers.filter((observer) => observer.steps);
    this.interruptListeners = observers.filter((observer) => observer.interruptStretch);
    this.needsSingleSteps = this.steppers.length > 0;
  }

  /** For a stretch that is all the body's own, where no observer needs single steps. */
  chargeBody(): void {
    this.accounts[BODY] += this.stretch.elapsed;
    this.tell(0, this.stretch.length, BODY);
  }

  /** The plain steps are those of `zone`, and the last is `lastOwner`'s. */
  charge(zone: number, lastOwner: Owner): void {
    const { stretch, accounts, steppers } = this;
    const last = stretch.length - 1;
    const flow = stretch.flowAt(last);
    const lastCycles = stretch.cyclesAt(last);
    const plainAccount = this.accountOf(zone);
    const lastAccount = flow === Flow.interrupt ? INTERRUPT : this.accountOf(this.payerOf(flow, lastOwner));
    accounts[plainAccount] += stretch.elapsed - lastCycles;
    accounts[lastAccount] += lastCycles;

    const split = plainAccount === lastAccount ? 0 : last;
    if (split > 0) this.tell(0, split, plainAccount);
    this.tell(split, last + 1, lastAccount);
    for (let index = 0; index < steppers.length; index++)
      steppers[index].step!(stretch.siteAt(last), lastCycles, flow, lastAccount);
    if (lastAccount === INTERRUPT)
      for (const listener of this.interruptListeners) listener.interruptStretch!(stretch);
  }

  /** A call of one of the library's routines is the library's time. */
  private payerOf(flow: Flow, owner: Owner): Owner {
    const { stretch } = this;
    const callsLibrary = flow === Flow.call && this.owners.isLibraryRoutine(stretch.siteAt(stretch.length));
    return callsLibrary ? LIBRARY : owner;
  }

  private accountOf(zone: number): Account {
    if (this.calls.interruptDepth > 0) return INTERRUPT;
    return zone === USER && this.inBody ? BODY : FRAMEWORK;
  }

  private tell(start: number, end: number, account: Account): void {
    const { listeners, stretch } = this;
    for (let index = 0; index < listeners.length; index++)
      listeners[index].steps!(stretch, start, end, account);
  }
}
