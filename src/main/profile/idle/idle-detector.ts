import { Flow, type Machine } from '../../emulator/machine.ts';
import { Mark, type TraceBlock } from '../../emulator/trace-block.ts';
import type { Label, Program, Site } from '../../program/program.ts';
import type { CodeClassifier } from '../code-classifier.ts';
import { CodeMap, Fact, isSettled } from './code-map.ts';
import { readInstruction, sweep, type CodeReader, type Loop } from './code-reader.ts';
import { explore } from './explore.ts';
import { findNamedLoop, findNamedLoopInRom } from './named-loop.ts';
import { RoundTrial } from './round-trial.ts';
import { findWait, type WaitLoop } from './wait-loop.ts';

const { explored: EXPLORED, waits: WAITS, waitsInCallee: WAITS_IN_CALLEE } = Fact;
const WAIT_MARK = Mark.wait;

interface Guard {
  holds: NonNullable<WaitLoop['guard']>;
  /** The facts that the instruction has while it holds. */
  facts: number;
}

/**
 * Tells which steps are in wait loops. It judges a loop by its code and not by watching it go round, so the first
 * round is idle like the rest, and no answer depends on what ran before.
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
  private readonly guards = new Map<Site, Guard[]>();
  /** For each unjudged instruction, the loops that it is in. */
  private readonly loopsAround = new Map<Site, Loop[]>();
  private readonly judged = new WeakSet<Loop>();
  private trial: RoundTrial | undefined;
  /** The instruction that was last looked ahead to, and its facts at that moment. */
  private nextSite: Site = 0;
  private nextFacts = 0;
  /** The facts that the present trace block's first instruction had. */
  private firstFacts = 0;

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
    this.ramLabels = named.filter(({ site }) => site >= romSize);
    for (const label of named) {
      const loop = label.site < romSize && findNamedLoopInRom(program, label);
      if (loop) this.addWait(loop, (address) => address - label.address + label.site);
    }
  }

  /** Whether this step of the trace block, if it ran an instruction, is in a wait loop. */
  waitsAt(index: number): boolean {
    return this.mayWait && (this.factsAt(index) & WAITS) !== 0;
  }

  /** Whether the call that ended the trace block is part of a wait. */
  get waitsInCallee(): boolean {
    return this.mayWait && (this.factsAt(this.traceBlock.length - 1) & WAITS_IN_CALLEE) !== 0;
  }

  /** Call when a trace block has run, before asking about its steps. */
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

  /** Call with the site of the program counter when that has been moved between trace blocks. */
  lookAhead(site: Site): void {
    const { romFacts } = this;
    const facts = site < romFacts.length ? romFacts[site] : 0;
    this.nextFacts = isSettled(facts) ? facts : this.examine(site);
    this.nextSite = site;
  }

  /** Call this when the machine has been restored from a snapshot, in which any code in RAM may differ. */
  machineRestored(): void {
    this.nextSite = 0;
    this.lookAhead(this.machine.siteOf(this.machine.pc));
  }

  private reviewTraceBlock(): void {
    const { traceBlock } = this;
    this.firstFacts = traceBlock.siteAt(0) === this.nextSite ? this.nextFacts : 0;
    this.mayWait = ((this.firstFacts & WAITS) | (traceBlock.marksMet & WAIT_MARK)) !== 0;
    this.lookAhead(traceBlock.siteAt(traceBlock.length));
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

  /** All its bytes are compared as the CPU leaves the ROM, and after that only the opcode that is about to run. */
  private checkRamCode(): void {
    const { map, machine } = this;
    if (!(map.isInRom(this.nextSite) ? map.hasRamCodeChanged(machine) : map.hasOpcodeChanged(machine)))
      return;
    for (const site of map.forgetRamCode()) {
      this.guards.delete(site);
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
    for (const loop of this.loopsAround.get(site)!) {
      if (this.judged.has(loop)) continue;
      this.judged.add(loop);
      this.addWait(findWait(read, loop, (this.trial ??= new RoundTrial(this.machine.system))));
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
    const { instructions, calls, guard } = wait;
    for (const instruction of instructions) {
      const site = siteOf(instruction.address);
      const facts = calls.includes(instruction) ? WAITS | WAITS_IN_CALLEE : WAITS;
      if (guard) this.guards.set(site, [...(this.guards.get(site) ?? []), { holds: guard, facts }]);
      this.map.change(site, instruction.length, guard ? Fact.guarded : facts);
    }
  }
}
