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
import { crash, timeout, type DetectedFailure } from './detected-failure.ts';
import { findStackOverflow } from './stack-overflow.ts';
import { StateGuard, type SuspectWrite } from './state-guard.ts';

/**
 * A site's region is its `Owner`, or one of these two. The loop checks for a probe or an internal breakpoint before it
 * runs a `BREAKPOINT` site. It runs the sites of both regions one step at a time.
 */
const BREAKPOINT = 0xfe;
const SINGLE_STEP = 0xff;

/** V8 reloads an imported binding on every use, so the hot loop keeps local copies. */
const { user: USER, library: LIBRARY } = Owner;
const { call: CALL, return: RETURN } = Flow;

const NO_ADDRESS = -1;

/** Says why `RunLoop.advance` stopped. */
type Stop =
  | { at: 'breakpoint'; site: Site }
  /** A test or a describe's set-up has returned through the address that ends its bank's tests. */
  | { at: 'bankExit' }
  | DetectedFailure;

/**
 * This is the hot loop. It runs the harness from one internal breakpoint to the next, a trace block at a time, and
 * detects the failures that the ROM cannot detect itself.
 */
export class RunLoop {
  readonly accounts: CycleAccounts;
  /** At an internal breakpoint, this is the site of the jump that led there, or null if no jump did. */
  lastJump: Site | null = null;

  private readonly context: RunContext;
  private readonly suite: Suite;
  private readonly harness: Harness;
  private readonly machine: Machine;
  private readonly calls: CallStack;
  private readonly traceBlock: TraceBlock;
  private readonly stateGuard: StateGuard;
  private readonly bankGuard: BankGuard;
  private readonly hangLimit: HangLimit;
  private readonly latestInMain: LatestStatement;
  private readonly latestInHandler: LatestStatement;
  private readonly resetSite: Site;
  /** This is the address that the bank's tests return to. It is set only while a body or a set-up is running. */
  private exitAddress = NO_ADDRESS;
  /** This is true if the internal breakpoint at the program counter has already been reported. */
  private isPastBreakpoint = true;
  /** This is the owner of the latest instruction outside interrupts. Time spent halted is charged to it. */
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
    this.stateGuard = new StateGuard(context);
    this.bankGuard = new BankGuard(context);
    this.hangLimit = new HangLimit(machine, suite.settings);
    this.latestInMain = new LatestStatement(suite.owners);
    this.latestInHandler = new LatestStatement(suite.owners);
    this.resetSite = machine.siteOf(machine.pc);

    harness.prepare(traceBlock, SINGLE_STEP);
    traceBlock.regions[this.resetSite] = SINGLE_STEP;
    for (const site of [
      ...internalBreakpoints,
      ...library.probes.keys(),
      ...harness.probes.keys(),
      library.timeoutTick,
    ])
      traceBlock.regions[site] = BREAKPOINT;
    machine.observer = combineObservers([
      this.stateGuard.createBusObserver(observers.every((observer) => !observer.bus)),
      this.bankGuard.createBusObserver(),
      ...observers.flatMap(({ bus, sparseBus = [] }) => (bus ? [bus, ...sparseBus] : sparseBus)),
    ]);
  }

  /** Resets the cycle accounts and the hang limit. Until user code runs, a failure is blamed on `site`. */
  begin(site: Site): void {
    this.accounts.cycles.fill(0);
    this.lastJump = null;
    this.hangLimit.begin();
    this.latestInMain.reset(site, this.machine.cycles);
    this.latestInHandler.reset(site, -1);
    this.stateGuard.overwrite = null;
  }

  /** Guards the bank and return address of the test or describe that is about to run. Null ends the guard. */
  guardBoundary(boundary: Boundary | null): void {
    this.bankGuard.watch(boundary);
    this.exitAddress = boundary ? this.readReturnAddress() : NO_ADDRESS;
  }

  /** Returns a failure if a test or describe has ended with a stack that stops the bank's tests from returning. */
  checkStack({ isLastInBank }: Boundary): DetectedFailure | null {
    const { library } = this.suite;
    if (library.restoresReturnAddress) return null;
    const popped = this.machine.sp - library.stackPointer;
    // The library's next two calls would overwrite the return address.
    const wouldBeOverwritten = popped > 0 && popped <= 2 * this.machine.cpuSpec.returnAddressSize;
    if (wouldBeOverwritten || this.readReturnAddress() !== this.exitAddress)
      return crash(
        "Popped more than it pushed, or wrote above the stack, and so lost the suite's return address",
      );
    return isLastInBank && popped !== 0
      ? crash('Left the stack pointer moved, so the suite cannot return after its last test')
      : null;
  }

  /** Returns the user statement that caused a failure which has just been detected. */
  statementToBlame({ kind }: FailureReport): LatestStatement {
    const handler = this.calls.frames.find((frame) => frame.isInterrupt);
    if (!handler || this.latestInHandler.cycle < handler.startCycle) return this.latestInMain;
    // A timeout is detected in the frame interrupt, but the interrupted code is to blame unless the handler is stuck.
    const { cycles, timing } = this.machine;
    const isStuck = cycles - handler.startCycle > cyclesPerFrame(timing);
    return kind !== 'timeout' || isStuck ? this.latestInHandler : this.latestInMain;
  }

  /** Makes the loop report the internal breakpoint at the program counter. Call this after moving the counter. */
  jumped(): void {
    this.isPastBreakpoint = false;
  }

  advance(): Stop {
    const { machine, calls, traceBlock, accounts } = this;
    const { regions } = traceBlock;
    this.ownerInMain = USER;
    for (let site = machine.siteOf(machine.pc); ; site = traceBlock.siteAt(traceBlock.length)) {
      const region = site < regions.length ? regions[site] : SINGLE_STEP;
      // A halted CPU has its program counter on an instruction that it has not reached yet.
      const breakpoint =
        region === BREAKPOINT && !this.isPastBreakpoint && !machine.halted
          ? this.checkBreakpoint(site)
          : null;
      if (breakpoint) return breakpoint;
      this.isPastBreakpoint = false;

      traceBlock.begin(site, machine.cycles, this.hangLimit.deadline, calls.stackLimit);
      if (region >= BREAKPOINT || accounts.needsSingleSteps || this.stateGuard.overwrite) traceBlock.cut();
      this.harness.runTraceBlock(traceBlock);
      const isUserBody = region === USER && accounts.inBody && calls.interruptDepth === 0;
      if (isUserBody && !accounts.needsSingleSteps && !this.bankGuard.pagedOutBy) this.runUserCalls();
      const stop = this.checkTraceBlock(region);
      if (stop) return stop;
    }
  }

  private checkBreakpoint(site: Site): Stop | null {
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
   * This is the fast path for user routines that call one another, which is most of a long test and needs few of the
   * checks in `checkTraceBlock`. It accounts for each such block and runs the next, until one needs the full checks.
   */
  private runUserCalls(): void {
    const { machine, calls, traceBlock, accounts, stateGuard, latestInMain, harness } = this;
    const { regions } = traceBlock;
    const { deadline } = this.hangLimit;
    for (;;) {
      const { length } = traceBlock;
      const flow = traceBlock.flowAt(length - 1);
      const nextSite = traceBlock.siteAt(length);
      const now = machine.cycles;
      if ((flow !== CALL && flow !== RETURN) || nextSite >= regions.length || regions[nextSite] !== USER)
        return;
      if (stateGuard.overwrite !== null || now > deadline) return;
      const site = traceBlock.siteAt(length - 1);
      latestInMain.reset(site, now - traceBlock.cyclesAt(length - 1));
      accounts.chargeBody();
      calls.follow(site, flow);
      traceBlock.begin(nextSite, now, deadline, calls.stackLimit);
      harness.runTraceBlock(traceBlock);
    }
  }

  /** Accounts for the trace block that has just run in `region`, and returns a stop if its last step calls for one. */
  private checkTraceBlock(region: number): Stop | null {
    const { machine, calls, traceBlock, stateGuard } = this;
    const last = traceBlock.length - 1;
    const flow = traceBlock.flowAt(last);
    this.lastJump = flow === Flow.jump ? traceBlock.siteAt(last) : null;
    const wasReset = flow === Flow.fault && machine.fault!.kind === 'watchdog';
    const owner = this.trackStatements(region, flow !== Flow.interrupt && flow !== Flow.sleep && !wasReset);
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
    const overwrite = stateGuard.overwrite && this.checkWrite(stateGuard.overwrite, owner, flow);
    if (overwrite) return overwrite;
    if (leftBank && wasInRoutine)
      return crash('A routine returned past the test: it popped more than it pushed');
    if (leftBank) return { at: 'bankExit' };
    if (flow === Flow.fault) return crash(machine.fault!.message);
    if (traceBlock.siteAt(last + 1) === this.resetSite) return crash('Jumped to the reset vector');
    // On a machine with a watchdog, the halt soon ends in a reset, or in an interrupt of a higher level than VBlank.
    if (flow === Flow.sleep && !machine.interruptsEnabled && machine.watchdogPort === undefined)
      return timeout('Halted with interrupts off, so it would never wake');
    return machine.cycles > this.hangLimit.deadline ? timeout(this.hangLimit.explain()) : null;
  }

  /**
   * Decides whether a write is a failure. The library may write its own state. A block instruction is allowed to finish
   * first, so that everything it overwrote can be inspected.
   */
  private checkWrite(write: SuspectWrite, owner: Owner, flow: Flow): DetectedFailure | null {
    const { report } = write;
    const overflow = findStackOverflow(this.context, write);
    if (overflow) return overflow;
    if (report && owner === USER) return flow === Flow.repeat ? null : { report };
    this.stateGuard.overwrite = null;
    return null;
  }

  /** Updates the latest statement from the trace block, and returns the owner of the block's last step. */
  private trackStatements(region: number, endsInInstruction: boolean): Owner {
    const { traceBlock } = this;
    const last = traceBlock.length - 1;
    const lastCycle = this.machine.cycles - traceBlock.cyclesAt(last);
    const inMain = this.calls.interruptDepth === 0;
    const latest = inMain ? this.latestInMain : this.latestInHandler;
    if (last > 0) {
      if (inMain) this.ownerInMain = region as Owner;
      if (region !== LIBRARY) latest.recordPlainSteps(traceBlock, lastCycle, region as Owner);
    }
    const flow = traceBlock.flowAt(last);
    if (!endsInInstruction) return flow === Flow.interrupt ? USER : this.ownerInMain;

    const site = traceBlock.siteAt(last);
    const owner = this.suite.owners.ownerOf(site);
    if (inMain) this.ownerInMain = owner;
    if (owner === LIBRARY) this.stateGuard.isArmed = true;
    // Code in RAM or in a system ROM has no source line, so the statement that jumped there keeps the blame.
    else if (site < traceBlock.regions.length) latest.recordStep(site, lastCycle, owner, flow);
    return owner;
  }

  private readReturnAddress(): number {
    const { machine, suite } = this;
    return peekNumber(machine, suite.library.stackPointer, machine.cpuSpec.returnAddressSize);
  }

  /** Returns whether even the bank's own return address has been popped. */
  private isStackEmpty(): boolean {
    const { machine, suite } = this;
    return machine.sp === suite.library.stackPointer + machine.cpuSpec.returnAddressSize;
  }
}
