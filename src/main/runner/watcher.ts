import { counted, hex } from '../../shared/format.ts';
import { cyclesPerFrame } from '../../shared/systems.ts';
import { combineObservers } from '../emulator/bus-observers.ts';
import { Flow, type BusObserver, type Machine } from '../emulator/machine.ts';
import type { Stretch } from '../emulator/stretch.ts';
import type { CallStack } from '../profile/call-stack.ts';
import { OUTSIDE_ROM, type Site } from '../program/program.ts';
import { Owner } from './code-owners.ts';
import { LatestStatement } from './latest-statement.ts';
import type { FailureReport } from './libraries/test-library.ts';
import type { Rig } from './rig.ts';
import { Account, type RunContext, type RunObserver } from './run-observer.ts';
import type { Suite } from './suite.ts';

export const DEFAULT_HANG_FRAMES = 600;
/** A test that keeps renewing its timeout is stopped after this many times the hang limit. */
const ENDLESS_FACTOR = 60;

/** A site's zone is its `Owner`, or else one of these, where the loop must look up or just take a single step. */
const MARKED = 0xfe;
const SOLO = 0xff;

/** The engine fetches an import at every use. */
const { user: USER } = Owner;
const { body: BODY } = Account;
const { call: CALL, return: RETURN } = Flow;

/** Why `Watcher.advance` stopped. */
export type Stop =
  | { at: 'landmark'; site: Site }
  /** The bank's tests have returned to the library, by the return that ends them or by one of the user's. */
  | { at: 'bankEnd'; byUser: boolean }
  | { at: 'failure'; report: FailureReport };

/** The hot loop. It runs the rig between landmarks a stretch at a time, keeps the accounts, and notices what the ROM is blind to. */
export class Watcher {
  /** Cycles by `Account` since `begin`. */
  readonly accounts = [0, 0, 0];
  /** While false, the user's code is a hook or a describe's set-up, and so part of the framework's time. */
  inBody = false;

  private readonly suite: Suite;
  private readonly rig: Rig;
  private readonly machine: Machine;
  private readonly calls: CallStack;
  private readonly latestInMain: LatestStatement;
  private readonly latestInHandler: LatestStatement;
  private readonly steppers: RunObserver[];
  private readonly listeners: RunObserver[];
  private readonly interruptListeners: RunObserver[];
  private readonly stretch: Stretch;
  private readonly resetSite: Site;
  private readonly hangCycles: number;
  private lastTick = 0;
  private beginCycle = 0;
  /** Whether the landmark at the program counter has been reported already. */
  private isPastLandmark = true;
  /** A system ROM that starts the cartridge may clear the RAM that the library is yet to use. */
  private hasLibraryRun = false;
  private overwrite: FailureReport | null = null;

  constructor(
    { suite, rig, calls, stretch }: RunContext,
    landmarks: Iterable<Site>,
    observers: RunObserver[],
  ) {
    const { machine } = rig;
    const { library, settings } = suite;
    this.suite = suite;
    this.rig = rig;
    this.machine = machine;
    this.calls = calls;
    this.latestInMain = new LatestStatement(suite.owners);
    this.latestInHandler = new LatestStatement(suite.owners);
    this.steppers = observers.filter((observer) => observer.step);
    this.listeners = observers.filter((observer) => observer.steps);
    this.interruptListeners = observers.filter((observer) => observer.interruptStretch);
    this.stretch = stretch;
    this.resetSite = machine.siteOf(machine.pc);
    this.hangCycles = (settings.hangFrames ?? DEFAULT_HANG_FRAMES) * cyclesPerFrame(machine.timing);
    rig.prepare(stretch, SOLO);
    stretch.zones[this.resetSite] = SOLO;
    for (const site of [...landmarks, ...library.probes.keys(), ...rig.probes.keys(), library.timeoutTick])
      stretch.zones[site] = MARKED;

    const first = Math.min(...library.guardedState.map(({ site }) => site));
    const end = Math.max(...library.guardedState.map(({ site, size }) => site + size));
    const mayMute = observers.every((observer) => !observer.bus);
    const guard: Partial<BusObserver> = {
      read(address, site) {
        if (mayMute && site < OUTSIDE_ROM) machine.mute?.(address);
      },
      write: (address, site, value, previous) => {
        const isGuarded = site >= first && site < end;
        if (isGuarded && value !== previous) this.noteWrite(address, site);
        else if (!isGuarded && mayMute) machine.mute?.(address);
      },
    };
    machine.observer = combineObservers([
      guard,
      ...observers.flatMap(({ bus, sparseBus = [] }) => (bus ? [bus, ...sparseBus] : sparseBus)),
    ]);
  }

  /** Starts the accounts and the hang limit afresh. Until the user's code runs, `site` is the one to blame. */
  begin(site: Site): void {
    this.accounts.fill(0);
    this.beginCycle = this.lastTick = this.machine.cycles;
    this.latestInMain.reset(site, this.beginCycle);
    this.latestInHandler.reset(site, -1);
    this.overwrite = null;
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

  /** Call after moving the program counter, or to hear of the landmark at it again. */
  jumped(): void {
    this.isPastLandmark = false;
  }

  advance(): Stop {
    const { machine, calls, stretch, accounts, steppers } = this;
    const { zones } = stretch;
    const { owners, library } = this.suite;
    let site = machine.siteOf(machine.pc);
    let deadline = this.deadline();
    let previousOwner: Owner = Owner.user;
    for (;;) {
      const zone = site < zones.length ? zones[site] : SOLO;
      // A halted CPU has its program counter on an instruction that it has not reached yet.
      if (zone === MARKED && !this.isPastLandmark && !machine.halted) {
        const stop = this.lookUp(site);
        if (stop) return stop;
        deadline = this.deadline();
      }
      this.isPastLandmark = false;

      this.runStretch(site, deadline, zone >= MARKED);
      if (zone === USER && this.inBody && calls.interruptDepth === 0 && steppers.length === 0)
        this.followOwnCalls(deadline);
      const last = stretch.length - 1;
      const flow = stretch.flowAt(last);
      const now = machine.cycles;
      const start = now - stretch.cyclesAt(last);
      const nextSite = stretch.siteAt(last + 1);
      site = stretch.siteAt(last);
      const inMain = calls.interruptDepth === 0;
      const latest = inMain ? this.latestInMain : this.latestInHandler;
      const isBody = zone === Owner.user && this.inBody;
      const plainAccount = !inMain ? Account.interrupt : isBody ? Account.body : Account.framework;
      if (last > 0) {
        accounts[plainAccount] += start - stretch.startCycle;
        if (inMain) previousOwner = zone as Owner;
        if (zone !== Owner.library) latest.notePlainSteps(stretch, start, zone as Owner);
      }

      const wasReset = flow === Flow.fault && machine.fault!.kind === 'watchdog';
      const isInstruction = flow !== Flow.interrupt && flow !== Flow.sleep && !wasReset;
      const owner: Owner = isInstruction
        ? owners.ownerOf(site)
        : flow === Flow.interrupt
          ? Owner.user
          : previousOwner;
      const leftBank =
        flow === Flow.return &&
        (this.inBody || (owner === Owner.user && calls.frames.length === 0)) &&
        machine.sp === library.stackPointer + machine.cpuSpec.returnAddressSize &&
        owners.ownerOf(nextSite) === Owner.library;

      let account: Account = Account.body;
      if (flow === Flow.interrupt || !inMain) account = Account.interrupt;
      else if (owner !== Owner.user || !this.inBody || leftBank) account = Account.framework;
      else if (flow === Flow.call && nextSite < zones.length && owners.ownerOf(nextSite) === Owner.library)
        account = Account.framework;
      accounts[account] += now - start;

      if (isInstruction) {
        if (inMain) previousOwner = owner;
        if (owner === Owner.library) this.hasLibraryRun = true;
        // Code in RAM or in a system ROM has no line of the user's, so whoever went there is blamed.
        else if (site < zones.length) latest.note(site, start, owner, flow);
      }
      const split = plainAccount === account ? 0 : last;
      if (split > 0) this.tell(0, split, plainAccount);
      this.tell(split, last + 1, account);
      for (let index = 0; index < steppers.length; index++)
        steppers[index].step!(site, now - start, flow, account);
      if (account === Account.interrupt)
        for (const listener of this.interruptListeners) listener.interruptStretch!(stretch);
      if (wasReset) return timeout(machine.fault!.message);
      const wasInRoutine = calls.frames.length > 0;
      calls.follow(site, flow);
      site = nextSite;

      if (this.overwrite) {
        if (owner !== Owner.user) this.overwrite = null;
        // A block instruction may finish, so that the whole of what it wrote can be seen.
        else if (flow !== Flow.repeat) return { at: 'failure', report: this.overwrite };
      }
      if (leftBank) {
        return wasInRoutine
          ? crash('A routine returned past the test: it popped more than it pushed')
          : { at: 'bankEnd', byUser: owner === Owner.user };
      }
      if (flow === Flow.fault) return crash(machine.fault!.message);
      if (site === this.resetSite) return crash('Jumped to the reset vector');
      // A watchdog soon ends such a sleep, unless an interrupt above the frame's does.
      if (flow === Flow.sleep && !machine.interruptsEnabled && machine.watchdogPort === undefined)
        return timeout('Halted with interrupts off, so it would never wake');
      if (now > deadline) return this.hung();
    }
  }

  /**
   * Most of a long test is the user's routines calling one another, which needs few of the checks in `advance`. This
   * takes such stretches of the body, and runs the next, until one is left for `advance` to look at.
   */
  private followOwnCalls(deadline: number): void {
    const { machine, calls, stretch, accounts, latestInMain, rig } = this;
    const { zones } = stretch;
    for (;;) {
      const { length, elapsed } = stretch;
      const flow = stretch.flowAt(length - 1);
      const nextSite = stretch.siteAt(length);
      const now = machine.cycles;
      if ((flow !== CALL && flow !== RETURN) || nextSite >= zones.length || zones[nextSite] !== USER) return;
      if (this.overwrite !== null || now > deadline) return;
      const site = stretch.siteAt(length - 1);
      accounts[BODY] += elapsed;
      latestInMain.reset(site, now - stretch.cyclesAt(length - 1));
      this.tell(0, length, BODY);
      calls.follow(site, flow);
      stretch.begin(nextSite, now, deadline, calls.stackLimit);
      rig.runStretch(stretch);
    }
  }

  private runStretch(site: Site, deadline: number, isSolo: boolean): void {
    const { stretch } = this;
    stretch.begin(site, this.machine.cycles, deadline, this.calls.stackLimit);
    if (isSolo || this.steppers.length > 0 || this.overwrite) stretch.cut();
    this.rig.runStretch(stretch);
  }

  private tell(start: number, end: number, account: Account): void {
    const { listeners, stretch } = this;
    for (let index = 0; index < listeners.length; index++)
      listeners[index].steps!(stretch, start, end, account);
  }

  private lookUp(site: Site): Stop | null {
    const { library } = this.suite;
    if (site === library.timeoutTick) this.lastTick = this.machine.cycles;
    const probe = this.rig.probes.get(site) ?? library.probes.get(site);
    const report = probe?.(this.machine);
    if (report) return { at: 'failure', report };
    if (probe || site === library.timeoutTick) return null;
    this.isPastLandmark = true;
    return { at: 'landmark', site };
  }

  private noteWrite(address: number, site: Site): void {
    const variable = this.suite.library.guardedState.find(
      (range) => site >= range.site && site < range.site + range.size,
    );
    if (!variable || !this.hasLibraryRun) return;
    this.stretch.cut();
    const where = hex(address, this.machine.cpuSpec.addressBits);
    this.overwrite ??= {
      kind: 'overwrite',
      message: `Overwrote the test library's state at ${where} (${variable.name})`,
    };
  }

  private deadline(): number {
    return Math.min(this.lastTick + this.hangCycles, this.beginCycle + this.hangCycles * ENDLESS_FACTOR);
  }

  private hung(): Stop {
    const frames = this.suite.settings.hangFrames ?? DEFAULT_HANG_FRAMES;
    if (this.machine.cycles <= this.lastTick + this.hangCycles) {
      return timeout(
        `Still running after ${counted(frames * ENDLESS_FACTOR, 'frame')}, renewing its timeout`,
      );
    }
    const why = this.machine.interruptsEnabled
      ? 'with no frame interrupt reaching the test library'
      : 'with interrupts off';
    return timeout(`Hung for ${counted(frames, 'frame')} ${why}`);
  }
}

function crash(message: string): Stop {
  return { at: 'failure', report: { kind: 'crash', message } };
}

function timeout(message: string): Stop {
  return { at: 'failure', report: { kind: 'timeout', message } };
}
