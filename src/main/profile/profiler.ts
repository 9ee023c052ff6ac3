import type { TimeSplit } from '../../shared/profile.ts';
import { Flow, type Machine } from '../emulator/machine.ts';
import { Mark, type TraceBlock } from '../emulator/trace-block.ts';
import type { LabelIndex } from '../program/label-index.ts';
import type { Program, Site } from '../program/program.ts';
import { Activation, type OpenMacro } from './activation.ts';
import { cutOpenCalls, partOf, type CallPart, type CallSlice } from './call-slices.ts';
import type { CallFrame, CallListener } from './call-stack.ts';
import { IdleDetector } from './idle/idle-detector.ts';
import type { SpinStates } from './idle/spin-watches.ts';
import { JumpTables } from './jump-tables.ts';
import { MacroIndex, NO_EXPANSION, type Expansion } from './macro-index.ts';
import { RoutineIndex } from './routine-index.ts';
import { SourceText } from './source-text.ts';
import { CostTotals, Tally, TallyId, type Costed } from './tally.ts';
import type { CodeClassifier } from './code-classifier.ts';

const { jump: JUMP, return: RETURN, interrupt: INTERRUPT, sleep: SLEEP } = Flow;
const ENTRY_MARK = Mark.entry;
const NO_SITE = -1;

/** A time listener hears where all cycles go. They were spent by `top` unless `apart` says otherwise. */
export type TimeListener = (
  moment: number,
  cycles: number,
  top: Activation,
  isIdle: boolean,
  apart?: 'library' | 'interrupt',
) => void;

/** This is all that a profiler needs to go on from just after a cut. */
export interface ProfilerState {
  top: Activation;
  lastJump: Site;
  lastJumpWasReturn: boolean;
  lastJumpEndedCall: boolean;
  tableEntry: Site;
  spins: SpinStates;
}

/**
 * Costs routines and macros. A call costs what the work clock advances while it is open. That clock counts only
 * the user's code, and is put back when an interrupt ends. The idle clock counts the part of that time which is spent
 * halted or in a wait loop.
 */
export class Profiler implements CallListener {
  /** These hold the costs since `begin`, or since the last cut. */
  routines = new CostTotals();
  macros = new CostTotals();
  onTime: TimeListener | null = null;
  /** This is the part of `split` that the user's code spent waiting. */
  idleCycles = 0;

  private readonly machine: Machine;
  private readonly traceBlock: TraceBlock;
  private readonly classifier: CodeClassifier;
  private readonly routineIndex: RoutineIndex;
  private readonly macroIndex: MacroIndex;
  private readonly jumpTables: JumpTables;
  private readonly detector: IdleDetector;
  private readonly topLevel = new Tally(TallyId.topLevel);
  private readonly interrupts = new Tally(TallyId.interrupts);
  private libraryCycles = 0;
  private routineCycles = 0;
  /** These are the parts of `routineCycles` that were work, outside interrupts and inside them. */
  private routineWork = 0;
  private handlerWork = 0;
  private isInInterrupt = false;
  private top = new Activation(null, this.topLevel, 0, 0, 0);
  private isActive = false;
  private test: number | undefined;
  private work = 0;
  private idle = 0;
  /** Time has been accounted for up to this moment. */
  private now = 0;
  /** This jump or return ended the last trace block. It is judged as a tail call only once the call stack has seen it. */
  private lastJump: Site = NO_SITE;
  private lastJumpWasReturn = false;
  private lastJumpEndedCall = false;
  /** These calls were open at the last cut, and have ended since. */
  private endedParts: CallPart[] = [];
  /** While the stack is being unwound, this is the instruction that the top call was at. */
  private cutAt: Site = NO_SITE;

  /** `idleLabels` name loops that are waits whatever they do. */
  constructor(
    program: Program,
    labels: LabelIndex,
    classifier: CodeClassifier,
    machine: Machine,
    traceBlock: TraceBlock,
    idleLabels: readonly string[] = [],
  ) {
    const text = new SourceText(program);
    this.machine = machine;
    this.traceBlock = traceBlock;
    this.classifier = classifier;
    this.routineIndex = new RoutineIndex(program, labels, classifier, text);
    this.macroIndex = new MacroIndex(program, classifier, text);
    const named = program.labels.filter(({ name }) => idleLabels.includes(name));
    this.detector = new IdleDetector(program, named, classifier, machine, traceBlock);
    this.jumpTables = new JumpTables(program, labels, classifier, this.routineIndex, traceBlock);
    this.detector.onComputedJump = (site) => this.jumpTables.addComputedJump(site);
    this.routineIndex.mark(traceBlock.marks);
    this.macroIndex.mark(traceBlock.marks);
  }

  /** This divides every step that the profiler has heard of, even those outside `begin` and `end`. */
  get split(): TimeSplit {
    const { topLevel, interrupts, libraryCycles, routineCycles } = this;
    return {
      routines: routineCycles,
      topLevel: topLevel.self,
      library: libraryCycles,
      interrupts: interrupts.self,
    };
  }

  /** This divides the work of the same steps, with all that ran in an interrupt under `interrupts`. */
  get workSplit(): TimeSplit {
    const { topLevel, interrupts } = this;
    return {
      routines: this.routineWork,
      topLevel: topLevel.self - topLevel.selfIdle,
      library: this.libraryCycles,
      interrupts: interrupts.self - interrupts.selfIdle + this.handlerWork,
    };
  }

  /** This counts the idle cycles since `begin`, without those of interrupts that have ended. */
  get idleInMain(): number {
    return this.idle;
  }

  /** Starts costing afresh, with no calls open. */
  begin(test?: number): void {
    this.routines = new CostTotals();
    this.macros = new CostTotals();
    this.test = test;
    this.idle = 0;
    this.isActive = true;
    this.relocated();
  }

  /** Whether a step of the trace block that `steps` has just taken was spent halted or in a wait loop. */
  isIdleAt(index: number): boolean {
    return this.traceBlock.flowAt(index) === SLEEP || this.top.isWaiting || this.detector.waitsAt(index);
  }

  /** Call this once the call stack has been unwound. */
  end(): void {
    if (!this.isActive) return;
    while (this.top.parent) this.close(true);
    this.closeMacros(true);
    this.isActive = false;
  }

  /** Returns the costs since the last cut, and starts afresh with the same calls open. */
  cut(): CallSlice {
    const { work, idle, machine, endedParts: ended } = this;
    const open = cutOpenCalls(this.top, { work, idle, site: machine.siteOf(machine.pc) }, this.macroIndex);
    this.work = this.idle = 0;
    this.endedParts = [];
    return { routines: this.routines.drain(), macros: this.macros.drain(), ended, open };
  }

  /** Call this just after a cut. */
  save(): ProfilerState {
    const { top, lastJump, lastJumpWasReturn, lastJumpEndedCall, jumpTables } = this;
    return {
      top: top.copy(),
      lastJump,
      lastJumpWasReturn,
      lastJumpEndedCall,
      tableEntry: jumpTables.entry,
      spins: this.detector.save(),
    };
  }

  /** Call this just after a cut, once the machine has been put back to the same moment as `state`. */
  restore(state: ProfilerState): void {
    this.top = state.top.copy();
    this.lastJump = state.lastJump;
    this.lastJumpWasReturn = state.lastJumpWasReturn;
    this.lastJumpEndedCall = state.lastJumpEndedCall;
    this.jumpTables.entry = state.tableEntry;
    this.detector.restore(state.spins);
  }

  /**
   * Sets the open calls aside, so that what runs next is no part of them. Call the function that it returns once the
   * machine is back where it was, with no other calls open.
   */
  suspend(): () => void {
    const { work, idle } = this;
    const state = this.save();
    this.top = new Activation(null, this.topLevel, work, idle, 0);
    return () => {
      [this.work, this.idle] = [work, idle];
      this.restore(state);
    };
  }

  /** Call this when the program counter has been moved between trace blocks. */
  relocated(): void {
    this.lastJump = this.cutAt = this.jumpTables.entry = NO_SITE;
    this.detector.lookAhead(this.machine.siteOf(this.machine.pc));
  }

  /** Takes the steps of the trace block from `start` up to `end`, which are all the user's or all the library's. */
  steps(start: number, end: number, isUserCode: boolean, inInterrupt: boolean): void {
    const { traceBlock } = this;
    const flow = traceBlock.flowAt(end - 1);
    const endsTraceBlock = end === traceBlock.length;
    const lastCycles = traceBlock.cyclesAt(traceBlock.length - 1);
    const before = start === 0 ? 0 : traceBlock.elapsed - lastCycles;
    let cycles = traceBlock.elapsed - before - (endsTraceBlock ? 0 : lastCycles);
    this.now = traceBlock.startCycle + before;
    this.cutAt = NO_SITE;
    this.isInInterrupt = inInterrupt;
    if (start === 0) this.detector.traceBlockEnded();
    if (this.lastJump !== NO_SITE)
      this.jumped(this.lastJump, traceBlock.siteAt(start), this.lastJumpWasReturn, this.lastJumpEndedCall);
    this.lastJump = NO_SITE;

    const isInstruction = flow !== INTERRUPT && flow !== SLEEP;
    const isCosted = isUserCode && this.isActive;
    if (!isInstruction) cycles -= lastCycles;
    if (!isCosted) this.setApart(cycles, inInterrupt);
    else if (this.isUneventful(start)) this.spend(cycles, this.top.isWaiting);
    else this.followInstructions(start, isInstruction ? end : end - 1);

    if (flow === SLEEP && isCosted) this.spend(lastCycles, true);
    else if (!isInstruction) this.setApart(lastCycles, inInterrupt || flow === INTERRUPT);
    else if (isCosted && endsTraceBlock && (flow === JUMP || flow === RETURN)) {
      this.lastJump = traceBlock.siteAt(end - 1);
      this.lastJumpWasReturn = flow === RETURN;
      this.lastJumpEndedCall = false;
    }
  }

  entered(frame: CallFrame): void {
    if (!this.isActive) return;
    const parent = this.top;
    const inherited = frame.isInterrupt ? this.interrupts : parent.sink;
    if (this.classifier.isLibrary(frame.entry))
      this.top = new Activation(parent, inherited, this.work, this.idle, 0);
    else this.open(this.routineIndex.at(frame.entry, this.machine.pc), frame.startCycle);
    this.top.frame = frame;
    this.top.isWaiting = !frame.isInterrupt && (parent.isWaiting || this.detector.waitsInCallee);
  }

  left(frame: CallFrame, isCutShort: boolean): void {
    if (!this.isActive) return;
    if (this.lastJumpWasReturn) this.lastJump = NO_SITE;
    this.lastJumpEndedCall = true;
    while (!this.top.frame) this.close(isCutShort);
    const { startWork, startIdle } = this.top;
    this.close(isCutShort);
    if (frame.isInterrupt) {
      this.work = startWork;
      this.idle = startIdle;
    }
    if (isCutShort) this.cutAt = frame.caller;
  }

  /** Whether the steps can neither enter nor leave a macro, a tail call or a wait. Most cannot, and so are never read. */
  private isUneventful(start: number): boolean {
    const { traceBlock, top } = this;
    return (
      (traceBlock.marksMet & ENTRY_MARK) === 0 &&
      !this.detector.mayWait &&
      !this.jumpTables.dispatchesAt(traceBlock.siteAt(start)) &&
      top.macro === null &&
      top.originLast < 0 &&
      this.macroIndex.at(traceBlock.siteAt(start)) === NO_EXPANSION
    );
  }

  private followInstructions(start: number, end: number): void {
    const { traceBlock } = this;
    const { innermost } = this.macroIndex;
    const { mayStart } = this.routineIndex;
    const romSize = innermost.length;
    const last = traceBlock.length - 1;
    let { top } = this;
    const { mayWait } = this.detector;
    let isIdle = top.isWaiting;
    let cycles = 0;
    for (let index = start; index < end; index++) {
      const site = traceBlock.siteAt(index);
      const expansion = site < romSize ? innermost[site] : NO_EXPANSION;
      if (mayWait && this.isIdleAt(index) !== isIdle) {
        this.spend(cycles, isIdle);
        cycles = 0;
        isIdle = !isIdle;
      }
      if (expansion !== top.expansion) {
        this.spend(cycles, isIdle);
        cycles = 0;
        this.moveTo(expansion);
      }
      cycles += traceBlock.cyclesAt(index);
      if (traceBlock.flowAt(index) !== JUMP || index === last) continue;
      const target = traceBlock.siteAt(index + 1);
      if (mayStart[target] === 0 && !top.comesBackAt(target) && !this.jumpTables.dispatchesAt(site)) continue;
      this.spend(cycles, isIdle);
      cycles = 0;
      this.jumped(site, target, false, false);
      top = this.top;
    }
    this.spend(cycles, isIdle);
  }

  private spend(cycles: number, isIdle: boolean): void {
    if (cycles === 0) return;
    const { top } = this;
    this.onTime?.(this.now, cycles, top, isIdle);
    top.sink.self += cycles;
    if (top.macro) top.macro.tally.self += cycles;
    if (top.sink !== this.topLevel && top.sink !== this.interrupts) {
      this.routineCycles += cycles;
      const work = isIdle ? 0 : cycles;
      if (this.isInInterrupt) this.handlerWork += work;
      else this.routineWork += work;
    }
    this.work += cycles;
    this.now += cycles;
    if (isIdle) this.countIdle(cycles);
  }

  private countIdle(cycles: number): void {
    const { top } = this;
    top.sink.selfIdle += cycles;
    if (top.macro) top.macro.tally.selfIdle += cycles;
    this.idle += cycles;
    this.idleCycles += cycles;
  }

  private setApart(cycles: number, inInterrupt: boolean): void {
    if (cycles === 0) return;
    if (this.isActive)
      this.onTime?.(this.now, cycles, this.top, false, inInterrupt ? 'interrupt' : 'library');
    if (inInterrupt) this.interrupts.self += cycles;
    else this.libraryCycles += cycles;
    this.now += cycles;
  }

  /** A tail call lasts until the call that it replaced returns, or until it jumps back to where it came from. */
  private jumped(from: Site, to: Site, isReturn: boolean, endedCall: boolean): void {
    const target = this.jumpTables.follow(from, to, isReturn, endedCall);
    const routine = this.routineIndex.tailCalled(from, to) ?? target;
    // A label that marks the end of a macro's data starts no routine.
    if (!routine || this.macroIndex.skipsOwnData(from, to)) {
      if (this.top.comesBackAt(to)) this.close(false);
      return;
    }
    let running = this.top;
    while (running.routine !== routine && !running.frame && running.parent) running = running.parent;
    if (running.routine === routine) {
      while (this.top !== running) this.close(false);
      return;
    }
    this.open(routine, this.now);
    const [first, last] = this.routineIndex.surroundings(from);
    this.top.originFirst = first;
    this.top.originLast = last === to ? last - 1 : last;
    if (!target) return;
    this.top.ownStart = to;
    this.top.ownEnd = to + (routine.size ?? 0);
  }

  private open(routine: Costed, moment: number): void {
    const parent = this.top;
    this.top = new Activation(parent, this.routines.of(routine), this.work, this.idle, moment);
    this.top.isWaiting = parent.isWaiting;
    this.top.routine = routine;
  }

  private close(isCutShort: boolean): void {
    const { top } = this;
    if (top.macro) this.closeMacros(isCutShort);
    if (top.routine) this.collect(top.sink, top, isCutShort);
    this.top = top.parent!;
  }

  /** A macro is seen to have ended only at the next of the user's instructions, which may never have come. */
  private closeMacros(isCutShort: boolean): void {
    const { top, machine, macroIndex } = this;
    const site = this.cutAt === NO_SITE ? machine.siteOf(machine.pc) : this.cutAt;
    const running = isCutShort ? macroIndex.at(site) : NO_EXPANSION;
    for (; top.macro; top.macro = top.macro.parent)
      this.collect(top.macro.tally, top.macro, macroIndex.contains(top.macro.expansion, running));
    top.expansion = NO_EXPANSION;
  }

  private moveTo(expansion: Expansion): void {
    const { top } = this;
    for (
      ;
      top.macro && !this.macroIndex.contains(top.macro.expansion, expansion);
      top.macro = top.macro.parent
    )
      this.collect(top.macro.tally, top.macro, false);
    top.macro = this.openMacros(expansion, top.macro);
    top.expansion = expansion;
  }

  /** Opens `expansion` and those around it, as far out as `open`. */
  private openMacros(expansion: Expansion, open: OpenMacro | null): OpenMacro | null {
    if (expansion === (open?.expansion ?? NO_EXPANSION)) return open;
    const parent = this.openMacros(this.macroIndex.parentOf(expansion), open);
    const macro = this.macroIndex.macroOf(expansion);
    return {
      parent,
      expansion,
      macro,
      tally: this.macros.of(macro),
      startWork: this.work,
      startIdle: this.idle,
      moment: this.now,
      isCarried: false,
    };
  }

  private collect(tally: Tally, call: Activation | OpenMacro, isCutShort: boolean): void {
    const { work, idle } = this;
    const spread = isCutShort ? tally.unfinished : tally.finished;
    if (call.isCarried) this.endedParts.push(partOf(call, tally, work, idle, isCutShort));
    else spread.add(work - call.startWork, idle - call.startIdle, call.moment, this.test);
  }
}
