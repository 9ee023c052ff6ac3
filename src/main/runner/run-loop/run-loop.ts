import { cyclesPerFrame } from '../../../shared/systems.ts';
import { combineObservers } from '../../emulator/bus-observers.ts';
import { Flow, type Machine } from '../../emulator/machine.ts';
import { peekNumber } from '../../emulator/memory-access.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import type { CallStack } from '../../profile/call-stack.ts';
import type { Site } from '../../program/program.ts';
import { Owner } from '../code-owners.ts';
import type { Boundary, FailureReport } from '../libraries/test-library.ts';
import type { Harness } from '../harness.ts';
import type { RunContext, RunObserver } from '../run-observer.ts';
import type { Suite } from '../suite.ts';
import { BankGuard } from './bank-guard.ts';
import { CycleAccounts } from './cycle-accounts.ts';
import { HangLimit } from './hang-limit.ts';
import { LatestStatement } from './latest-statement.ts';
import { crash, timeout, type NoticedFailure } from './noticed-failure.ts';
import { findStackOverflow } from './stack-overflow.ts';
import { StateGuard, type SuspectWrite } from './state-guard.ts';

/** A site's region is its `Owner`, or else one of these, where the loop must look up or just take a single step. */
const MARKED = 0xfe;
const SOLO = 0xff;

/** The engine fetches an import at every use. */
const { user: USER, library: LIBRARY } = Owner;
const { call: CALL, return: RETURN } = Flow;

const NO_ADDRESS = -1;

/** Why `RunLoop.advance` stopped. */
type Stop =
  | { at: 'breakpoint'; site: Site }
  /** A test or a describe's set-up has taken the return address that ends its bank's tests. */
  | { at: 'bankExit' }
  | NoticedFailure;

/** The hot loop. It runs the harness between internal breakpoints a trace block at a time, and notices what the ROM is blind to. */
export class RunLoop {
  readonly accounts: CycleAccounts;

  private readonly context: RunContext;
  private readonly suite: Suite;
  private readonly harness: Harness;
  private readonly machine: Machine;
  private readonly calls: CallStack;
  private readonly traceBlock: TraceBlock;
  private readonly guard: StateGuard;
  private readonly bankGuard: BankGuard;
  private readonly hangLimit: HangLimit;
  private readonly latestInMain: LatestStatement;
  private readonly latestInHandler: LatestStatement;
  private readonly resetSite: Site;
  /** Where the bank's tests return to, while the code of a test or a describe is running. */
  private exitAddress = NO_ADDRESS;
  /** Whether the internal breakpoint at the program counter has been reported already. */
  private isPastBreakpoint = true;
  /** Of the latest instruction outside interrupts, and so whose a sleep is. */
  private ownerInMain: Owner = USER;

  constructor(context: RunContext, internalBreakpoints: Iterable<Site>, observers: RunObserver[]) {
    const { suite, harness, calls, traceBlock } = context;
    const { machine } = harness;
    const { library } = suite;
    this.accounts = new CycleAccounts(context, observers);
    this.context = context;
    this.suite = suite;
    this.harness = harness;
    this.machine = machine;
    this.calls = calls;
    this.traceBlock = traceBlock;
    this.guard = new StateGuard(context);
    this.bankGuard = new BankGuard(context);
    this.hangLimit = new HangLimit(machine, suite.settings);
    this.latestInMain = new LatestStatement(suite.owners);
    this.latestInHandler = new LatestStatement(suite.owners);
    this.resetSite = machine.siteOf(machine.pc);

    harness.prepare(traceBlock, SOLO);
    traceBlock.regions[this.resetSite] = SOLO;
    for (const site of [
      ...internalBreakpoints,
      ...library.probes.keys(),
      ...harness.probes.keys(),
      library.timeoutTick,
    ])
      traceBlock.regions[site] = MARKED;
    machine.observer = combineObservers([
      this.guard.listen(observers.every((observer) => !observer.bus)),
      this.bankGuard.listen(),
      ...observers.flatMap(({ bus, sparseBus = [] }) => (bus ? [bus, ...sparseBus] : sparseBus)),
    ]);
  }

  /** Starts the accounts and the hang limit afresh. Until the user's code runs, `site` is the one to blame. */
  begin(site: Site): void {
    this.accounts.cycles.fill(0);
    this.hangLimit.begin();
    this.latestInMain.reset(site, this.machine.cycles);
    this.latestInHandler.reset(site, -1);
    this.guard.overwrite = null;
  }

  /** Takes the test or describe whose own code is about to run, or null when the library takes over again. */
  confineTo(boundary: Boundary | null): void {
    this.bankGuard.watch(boundary);
    this.exitAddress = boundary ? this.readReturnAddress() : NO_ADDRESS;
  }

  /** At the end of a test or describe, says how it has left the stack if the bank's tests can then no longer return. */
  checkStack({ isLastInBank }: Boundary): NoticedFailure | null {
    const { library } = this.suite;
    if (library.restoresReturnAddress) return null;
    const popped = this.machine.sp - library.stackPointer;
    // The library's next two calls would land on the return address.
    const isInTheWay = popped > 0 && popped <= 2 * this.machine.cpuSpec.returnAddressSize;
    if (isInTheWay || this.readReturnAddress() !== this.exitAddress)
      return crash(
        "Popped more than it pushed, or wrote above the stack, and so lost the suite's return address",
      );
    return isLastInBank && popped !== 0
      ? crash('Left the stack pointer moved, so the suite cannot return after its last test')
      : null;
  }

  /** The user's statement that a failure, just noticed, comes from. */
  culprit({ kind }: FailureReport): LatestStatement {
    const handler = this.calls.frames.find((frame) => frame.isInterrupt);
    if (!handler || this.latestInHandler.cycle < handler.startCycle) return this.latestInMain;
    // A timeout is noticed in the frame interrupt, but unless that is stuck, it is the interrupted code that is slow.
    const { cycles, timing } = this.machine;
    const isStuck = cycles - handler.startCycle > cyclesPerFrame(timing);
    return kind !== 'timeout' || isStuck ? this.latestInHandler : this.latestInMain;
  }

  /** Call after moving the program counter, or to hear of the internal breakpoint at it again. */
  jumped(): void {
    this.isPastBreakpoint = false;
  }

  advance(): Stop {
    const { machine, calls, traceBlock, accounts } = this;
    const { regions } = traceBlock;
    this.ownerInMain = USER;
    for (let site = machine.siteOf(machine.pc); ; site = traceBlock.siteAt(traceBlock.length)) {
      const region = site < regions.length ? regions[site] : SOLO;
      // A halted CPU has its program counter on an instruction that it has not reached yet.
      const breakpoint =
        region === MARKED && !this.isPastBreakpoint && !machine.halted ? this.lookUp(site) : null;
      if (breakpoint) return breakpoint;
      this.isPastBreakpoint = false;

      traceBlock.begin(site, machine.cycles, this.hangLimit.deadline, calls.stackLimit);
      if (region >= MARKED || accounts.needsSingleSteps || this.guard.overwrite) traceBlock.cut();
      this.harness.runTraceBlock(traceBlock);
      const isOwnCode = region === USER && accounts.inBody && calls.interruptDepth === 0;
      if (isOwnCode && !accounts.needsSingleSteps && !this.bankGuard.pagedOutBy) this.followOwnCalls();
      const stop = this.review(region);
      if (stop) return stop;
    }
  }

  private lookUp(site: Site): Stop | null {
    const { library } = this.suite;
    if (site === library.timeoutTick) this.hangLimit.tick();
    const probe = this.harness.probes.get(site) ?? library.probes.get(site);
    const report = probe?.(this.machine);
    if (report) return { report };
    if (probe || site === library.timeoutTick) return null;
    this.isPastBreakpoint = true;
    return { at: 'breakpoint', site };
  }

  /**
   * Most of a long test is the user's routines calling one another, which needs few of the checks in `review`. This
   * takes such trace blocks of the body, and runs the next, until one is left for `review` to look at.
   */
  private followOwnCalls(): void {
    const { machine, calls, traceBlock, accounts, guard, latestInMain, harness } = this;
    const { regions } = traceBlock;
    const { deadline } = this.hangLimit;
    for (;;) {
      const { length } = traceBlock;
      const flow = traceBlock.flowAt(length - 1);
      const nextSite = traceBlock.siteAt(length);
      const now = machine.cycles;
      if ((flow !== CALL && flow !== RETURN) || nextSite >= regions.length || regions[nextSite] !== USER)
        return;
      if (guard.overwrite !== null || now > deadline) return;
      const site = traceBlock.siteAt(length - 1);
      latestInMain.reset(site, now - traceBlock.cyclesAt(length - 1));
      accounts.chargeBody();
      calls.follow(site, flow);
      traceBlock.begin(nextSite, now, deadline, calls.stackLimit);
      harness.runTraceBlock(traceBlock);
    }
  }

  /** Takes note of the trace block that has just run in `region`, and stops the loop if its last step calls for that. */
  private review(region: number): Stop | null {
    const { machine, calls, traceBlock, guard } = this;
    const last = traceBlock.length - 1;
    const flow = traceBlock.flowAt(last);
    const wasReset = flow === Flow.fault && machine.fault!.kind === 'watchdog';
    const owner = this.noteStatements(region, flow !== Flow.interrupt && flow !== Flow.sleep && !wasReset);
    const leftBank = machine.pc === this.exitAddress && this.isStackEmpty();
    this.accounts.charge(region, leftBank ? LIBRARY : owner);
    if (wasReset) return timeout(machine.fault!.message);
    const wasInRoutine = calls.frames.length > 0;
    const openBefore = this.bankGuard.pagedOutBy && [...calls.frames];
    calls.follow(traceBlock.siteAt(last), flow);

    const lostBank =
      openBefore &&
      this.bankGuard.check(traceBlock.siteAt(last), flow, openBefore.slice(calls.frames.length));
    if (lostBank) return lostBank;
    const overwrite = guard.overwrite && this.judgeWrite(guard.overwrite, owner, flow);
    if (overwrite) return overwrite;
    if (leftBank && wasInRoutine)
      return crash('A routine returned past the test: it popped more than it pushed');
    if (leftBank) return { at: 'bankExit' };
    if (flow === Flow.fault) return crash(machine.fault!.message);
    if (traceBlock.siteAt(last + 1) === this.resetSite) return crash('Jumped to the reset vector');
    // A watchdog soon ends such a sleep, unless an interrupt above the frame's does.
    if (flow === Flow.sleep && !machine.interruptsEnabled && machine.watchdogPort === undefined)
      return timeout('Halted with interrupts off, so it would never wake');
    return machine.cycles > this.hangLimit.deadline ? timeout(this.hangLimit.explain()) : null;
  }

  /** The library may write its own state. A block instruction may finish, so that all that it wrote can be seen. */
  private judgeWrite(write: SuspectWrite, owner: Owner, flow: Flow): NoticedFailure | null {
    const { report } = write;
    const overflow = findStackOverflow(this.context, write);
    if (overflow) return overflow;
    if (report && owner === USER) return flow === Flow.repeat ? null : { report };
    this.guard.overwrite = null;
    return null;
  }

  /** Keeps up the latest statement through the trace block, and returns whose its last step is. */
  private noteStatements(region: number, endsInInstruction: boolean): Owner {
    const { traceBlock } = this;
    const last = traceBlock.length - 1;
    const lastCycle = this.machine.cycles - traceBlock.cyclesAt(last);
    const inMain = this.calls.interruptDepth === 0;
    const latest = inMain ? this.latestInMain : this.latestInHandler;
    if (last > 0) {
      if (inMain) this.ownerInMain = region as Owner;
      if (region !== LIBRARY) latest.notePlainSteps(traceBlock, lastCycle, region as Owner);
    }
    const flow = traceBlock.flowAt(last);
    if (!endsInInstruction) return flow === Flow.interrupt ? USER : this.ownerInMain;

    const site = traceBlock.siteAt(last);
    const owner = this.suite.owners.ownerOf(site);
    if (inMain) this.ownerInMain = owner;
    if (owner === LIBRARY) this.guard.isArmed = true;
    // Code in RAM or in a system ROM has no line of the user's, so whoever went there is blamed.
    else if (site < traceBlock.regions.length) latest.note(site, lastCycle, owner, flow);
    return owner;
  }

  private readReturnAddress(): number {
    const { machine, suite } = this;
    return peekNumber(machine, suite.library.stackPointer, machine.cpuSpec.returnAddressSize);
  }

  /** Whether even the bank's own return address is off the stack. */
  private isStackEmpty(): boolean {
    const { machine, suite } = this;
    return machine.sp === suite.library.stackPointer + machine.cpuSpec.returnAddressSize;
  }
}
