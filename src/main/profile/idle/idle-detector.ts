import { Flow, type Machine } from '../../emulator/machine.ts';
import { Mark, type TraceBlock } from '../../emulator/trace-block.ts';
import type { Label, Program, Site } from '../../program/program.ts';
import type { CodeClassifier } from '../code-classifier.ts';
import { CodeMap, Fact, isSettled } from './code-map.ts';
import { readInstruction, sweep, type CodeReader, type Loop } from './code-reader.ts';
import { explore } from './explore.ts';
import { LibraryPortReads } from './library-port-reads.ts';
import type { Path, PathStep } from './loop-paths.ts';
import { findNamedLoop, findNamedLoopInRom } from './named-loop.ts';
import { RoundTrial } from './round-trial.ts';
import { SpinWatch } from './spin-watch.ts';
import { SpinWatches, type SpinStates } from './spin-watches.ts';
import { findWait, type WaitLoop } from './wait-loop.ts';

const { explored: EXPLORED, waits: WAITS, waitsInCallee: WAITS_IN_CALLEE, watched: WATCHED } = Fact;
const WAIT_MARK = Mark.wait;

interface Guard {
  holds: NonNullable<WaitLoop['guard']>;
  /** The instruction has these facts while the guard holds. */
  facts: number;
}

/**
 * Tells which steps are in wait loops. It judges a loop by its code, so no answer depends on what ran before the loop.
 * Every round of a mere poll is idle. A loop that may also work is watched, and is idle only while it spins.
 *
 * Code is explored just before it first runs: a trace block stops at each site that is still unexplored.
 */
export class IdleDetector {
  /** Whether any step of the trace block may be in a wait loop. */
  mayWait = false;
  /** This is told of each computed jump in ROM as the code around it is explored, which is before it first runs. */
  onComputedJump: ((site: Site) => void) | null = null;
  private readonly machine: Machine;
  private readonly traceBlock: TraceBlock;
  private readonly classifier: CodeClassifier;
  private readonly map: CodeMap;
  private readonly romFacts: Uint8Array;
  private readonly ramLabels: Label[];
  private readonly portReads: LibraryPortReads;
  private readonly watches: SpinWatches;
  private readonly isWatched = (index: number): boolean => (this.factsAt(index) & WATCHED) !== 0;
  private readonly guards = new Map<Site, Guard[]>();
  /** This lists the loops that each unjudged instruction is in. */
  private readonly loopsAround = new Map<Site, Loop[]>();
  private readonly judged = new WeakSet<Loop>();
  private trial: RoundTrial | undefined;
  /** This is the instruction that was last looked ahead to, with its facts at that moment. */
  private nextSite: Site = 0;
  private nextFacts = 0;
  /** These are the facts that the present trace block's first instruction had. */
  private firstFacts = 0;
  /** Whether the watches have followed the present trace block. */
  private isFollowed = false;

  /** `named` are the labels of loops that are waits whatever they do. */
  constructor(
    program: Program,
    named: Label[],
    classifier: CodeClassifier,
    machine: Machine,
    traceBlock: TraceBlock,
  ) {
    const romSize = program.rom.length;
    this.machine = machine;
    this.traceBlock = traceBlock;
    this.classifier = classifier;
    this.map = new CodeMap(traceBlock);
    this.romFacts = this.map.romFacts;
    this.portReads = new LibraryPortReads(program, machine);
    this.watches = new SpinWatches(traceBlock);
    this.ramLabels = named.filter(({ site }) => site >= romSize);
    for (const label of named) {
      const loop = label.site < romSize && findNamedLoopInRom(program, label);
      if (loop) this.addWait(loop, (address) => address - label.address + label.site);
    }
  }

  /** Whether this step of the trace block, if it ran an instruction, is in a wait loop. */
  waitsAt(index: number): boolean {
    return this.mayWait && (this.spinsAt(index) || (this.factsAt(index) & WAITS) !== 0);
  }

  /** Whether the call that ended the trace block is part of a wait. */
  get waitsInCallee(): boolean {
    const last = this.traceBlock.length - 1;
    return this.mayWait && ((this.factsAt(last) & WAITS_IN_CALLEE) !== 0 || this.spinsAt(last));
  }

  /** Call this when a trace block has run, before asking about its steps. */
  traceBlockEnded(): void {
    const { traceBlock, romFacts } = this;
    const site = traceBlock.siteAt(traceBlock.length);
    // Nearly every trace block starts and ends in explored code that is far from any wait.
    const isPlain =
      this.nextFacts === EXPLORED &&
      this.nextSite < romFacts.length &&
      site < romFacts.length &&
      romFacts[site] === EXPLORED;
    if (isPlain && (traceBlock.marksMet & WAIT_MARK) === 0) this.mayWait = false;
    else this.reviewTraceBlock();
  }

  /** Call this with the site of the program counter when that has been moved between trace blocks. */
  lookAhead(site: Site): void {
    this.watches.endWaits();
    this.prepareFor(site);
  }

  private prepareFor(site: Site): void {
    const { romFacts } = this;
    const facts = site < romFacts.length ? romFacts[site] : 0;
    this.nextFacts = isSettled(facts) ? facts : this.examine(site);
    this.nextSite = site;
  }

  save(): SpinStates {
    return this.watches.save();
  }

  /** Call this when the machine has been restored from a snapshot, in which any code in RAM may differ. */
  restore(states: SpinStates): void {
    this.watches.restore(states);
    this.nextSite = 0;
    this.prepareFor(this.machine.siteOf(this.machine.pc));
  }

  private reviewTraceBlock(): void {
    const { traceBlock } = this;
    this.firstFacts = traceBlock.siteAt(0) === this.nextSite ? this.nextFacts : 0;
    this.mayWait = ((this.firstFacts & (WAITS | WATCHED)) | (traceBlock.marksMet & WAIT_MARK)) !== 0;
    this.isFollowed = this.mayWait && !this.watches.isEmpty;
    if (this.isFollowed) this.watches.follow(this.isWatched);
    this.prepareFor(traceBlock.siteAt(traceBlock.length));
  }

  private spinsAt(index: number): boolean {
    return this.isFollowed && this.watches.isIdleAt(index);
  }

  private factsAt(index: number): number {
    return index === 0 ? this.firstFacts : this.romFacts[this.traceBlock.siteAt(index)];
  }

  /** Returns the facts of the instruction at the program counter, which is at `site`. */
  private examine(site: Site): number {
    const { map, classifier, machine } = this;
    if (!classifier.isUserCode(site)) {
      // The library's time is never a test's, so its code needs no look.
      map.skip(site, (other) => !classifier.isUserCode(other));
      return 0;
    }
    if (!map.isInRom(site)) this.checkRamCode();
    if ((map.at(site) & Fact.explored) === 0) this.exploreFrom(site);
    if (map.at(site) & Fact.unjudged) this.judgeLoopsAt(site);
    let facts = map.at(site);
    if (facts & Fact.guarded)
      for (const guard of this.guards.get(site)!) if (guard.holds(machine)) facts |= guard.facts;
    return facts;
  }

  /**
   * Code in RAM may change. All its bytes are compared as the CPU leaves the ROM, and after that only the next opcode.
   */
  private checkRamCode(): void {
    const { map, machine } = this;
    if (!(map.isInRom(this.nextSite) ? map.hasRamCodeChanged(machine) : map.hasOpcodeChanged(machine)))
      return;
    for (const site of map.forgetRamCode()) {
      this.guards.delete(site);
      this.watches.forget(site);
      this.loopsAround.delete(site);
    }
  }

  private exploreFrom(site: Site): void {
    const { machine, map, loopsAround } = this;
    const read = this.readerFrom(site);
    const loops = explore(read, machine.pc, {
      has: (address) => (map.at(machine.siteOf(address)) & Fact.explored) !== 0,
      add: ({ address, length, flow, target }) => {
        const at = machine.siteOf(address);
        map.change(at, length, Fact.explored);
        if (flow === Flow.jump && target === undefined && map.isInRom(at)) this.onComputedJump?.(at);
      },
    });
    for (const loop of loops) {
      if (map.isInRom(machine.siteOf(loop.head)) !== map.isInRom(machine.siteOf(loop.latch))) continue;
      for (const { address, length } of sweep(read, loop.head, loop.latch)) {
        const member = machine.siteOf(address);
        if (!this.classifier.isUserCode(member)) continue;
        loopsAround.set(member, [...(loopsAround.get(member) ?? []), loop]);
        map.change(member, length, Fact.unjudged);
      }
    }
    if (!map.isInRom(site))
      for (const { address } of this.ramLabels) this.addWait(findNamedLoop(read, address));
  }

  /** A loop is judged only as it is entered, when the banks of the routines that it calls have been mapped. */
  private judgeLoopsAt(site: Site): void {
    const read = this.readerFrom(site);
    // The largest goes first, because a loop inside a mere poll needs no watch.
    const loops = this.loopsAround.get(site)!.toSorted((a, b) => b.latch - a.latch);
    for (const loop of loops) {
      if (this.judged.has(loop)) continue;
      this.judged.add(loop);
      const isNested = loops.some(
        ({ head, latch }) => head < loop.head || (head === loop.head && latch > loop.latch),
      );
      this.trial ??= new RoundTrial(this.machine.system);
      this.addWait(findWait(read, loop, this.trial, isNested));
    }
    this.loopsAround.delete(site);
    this.map.change(site, read(this.machine.pc)!.length, 0, Fact.unjudged);
  }

  /** What is found about the ROM is kept for good, so it must not rest on code in RAM. */
  private readerFrom(start: Site): CodeReader {
    const { machine, classifier, map } = this;
    const peek = (address: number): number => machine.peek(address);
    return (address) => {
      const site = machine.siteOf(address);
      const portRead = map.isInRom(site) && this.portReads.at(address);
      if (portRead) return portRead;
      if (!classifier.isUserCode(site) || (map.isInRom(start) && !map.isInRom(site))) return null;
      const instruction = readInstruction(machine.cpuSpec, peek, address);
      if (!map.isInRom(site)) map.relyOn(instruction);
      return instruction;
    };
  }

  private addWait(
    wait: WaitLoop | null,
    siteOf = (address: number): Site => this.machine.siteOf(address),
  ): void {
    if (!wait) return;
    const { instructions, calls, spins, guard } = wait;
    if (spins) return this.watch(spins, guard);
    for (const instruction of instructions) {
      const site = siteOf(instruction.address);
      if (!this.classifier.isUserCode(site)) continue;
      const facts = calls.includes(instruction) ? WAITS | WAITS_IN_CALLEE : WAITS;
      if (guard) this.addGuard(site, { holds: guard, facts });
      this.map.change(site, instruction.length, guard ? Fact.guarded : facts);
    }
  }

  private watch(spins: Path[], guard: WaitLoop['guard']): void {
    const siteOf = (address: number): Site => this.machine.siteOf(address);
    const rounds = spins.map((round) =>
      round.filter(({ instruction }) => this.classifier.isUserCode(siteOf(instruction.address))),
    );
    const isKnownToWait = ({ instruction }: PathStep): boolean =>
      (this.map.at(siteOf(instruction.address)) & WAITS) !== 0;
    if (rounds.some((round) => round.length === 0) || rounds.flat().every(isKnownToWait)) return;
    const watch = new SpinWatch(rounds, siteOf);
    for (const { instruction } of rounds.flat()) {
      const site = siteOf(instruction.address);
      this.watches.add(site, watch);
      if (guard) this.addGuard(site, { holds: (machine) => (watch.isEnabled = guard(machine)), facts: 0 });
      this.map.change(site, instruction.length, guard ? WATCHED | Fact.guarded : WATCHED);
    }
  }

  private addGuard(site: Site, guard: Guard): void {
    this.guards.set(site, [...(this.guards.get(site) ?? []), guard]);
  }
}
