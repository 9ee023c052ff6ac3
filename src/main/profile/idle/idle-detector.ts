import type { Machine } from '../../emulator/machine.ts';
import { Mark, type Stretch } from '../../emulator/stretch.ts';
import type { Label, Program, Site } from '../../program/program.ts';
import type { Territory } from '../territory.ts';
import { readInstruction, type CodeReader, type PlacedInstruction } from './code-reader.ts';
import { explore } from './explore.ts';
import { findNamedLoop, findNamedLoopInRom } from './named-loop.ts';
import { RoundTrial } from './round-trial.ts';
import { findWait, type WaitLoop } from './wait-loop.ts';

/** Bits that say what is known of the instruction at a site. */
const EXPLORED = 1;
const WAITS = 2;
/** A call that is part of a wait, with all that it runs. */
const WAITS_IN_CALLEE = 4;
/** Whether it waits depends on the registers. */
const GUARDED = 8;

const { wait: WAIT_MARK, stop: STOP_MARK } = Mark;

interface Guard {
  holds: NonNullable<WaitLoop['guard']>;
  /** The bits that the instruction has while it holds. */
  bits: number;
}

/**
 * Tells which steps are in wait loops. It judges a loop by its code and not by watching it go round, so the first
 * round is idle like the rest, and no answer depends on what ran before.
 *
 * Code is explored just before it first runs: a stretch stops at each site that is still unexplored.
 */
export class IdleDetector {
  private readonly machine: Machine;
  private readonly stretch: Stretch;
  private readonly territory: Territory;
  private readonly romBits: Uint8Array;
  /** Code outside the ROM can change. Its bits hold only while the bytes that they came from, by address, do. */
  private readonly ramBits = new Map<Site, number>();
  private readonly ramBytes = new Map<number, number>();
  private readonly ramLabels: Label[];
  private readonly guards = new Map<Site, Guard[]>();
  private trial: RoundTrial | undefined;
  /** The instruction that the next stretch starts with, and its bits at that moment. */
  private nextSite: Site = 0;
  private nextBits = 0;
  /** The bits that the present stretch's first instruction had. */
  private firstBits = 0;

  /** `named` are the labels of loops that are waits whatever they do. */
  constructor(program: Program, named: Label[], territory: Territory, machine: Machine, stretch: Stretch) {
    const romSize = program.rom.length;
    this.machine = machine;
    this.stretch = stretch;
    this.territory = territory;
    this.romBits = new Uint8Array(romSize);
    this.ramLabels = named.filter(({ site }) => site >= romSize);
    stretch.marks.fill(STOP_MARK);
    for (const label of named) {
      const loop = label.site < romSize && findNamedLoopInRom(program, label);
      if (loop) this.addWait(loop, (address) => address - label.address + label.site);
    }
  }

  /** Whether any step of the stretch may be in a wait loop. */
  get mayWait(): boolean {
    return ((this.firstBits & WAITS) | (this.stretch.marksMet & WAIT_MARK)) !== 0;
  }

  /** Whether this step of the stretch, if it ran an instruction, is in a wait loop. */
  waitsAt(index: number): boolean {
    return (this.bitsAt(index) & WAITS) !== 0;
  }

  /** Whether the call that ended the stretch is part of a wait. */
  get waitsInCallee(): boolean {
    return (this.bitsAt(this.stretch.length - 1) & WAITS_IN_CALLEE) !== 0;
  }

  /** Call when a stretch has run, before asking about its steps. */
  stretchEnded(): void {
    const { stretch } = this;
    this.firstBits = stretch.siteAt(0) === this.nextSite ? this.nextBits : 0;
    this.lookAhead(stretch.siteAt(stretch.length));
  }

  /** Call with the site of the program counter when that has been moved between stretches. */
  lookAhead(site: Site): void {
    const { romBits } = this;
    const bits = site < romBits.length ? romBits[site] : 0;
    this.nextBits = (bits & (EXPLORED | GUARDED)) === EXPLORED ? bits : this.examine(site);
    this.nextSite = site;
  }

  private bitsAt(index: number): number {
    return index === 0 ? this.firstBits : this.romBits[this.stretch.siteAt(index)];
  }

  private bitsOf(site: Site): number {
    return site < this.romBits.length ? this.romBits[site] : (this.ramBits.get(site) ?? 0);
  }

  private examine(site: Site): number {
    if (!this.territory.isUsers(site)) {
      this.passOverLibrary(site);
      return 0;
    }
    if (site >= this.romBits.length && this.hasRamCodeChanged()) this.forgetRamCode();
    if ((this.bitsOf(site) & EXPLORED) === 0) this.exploreFromPc(site >= this.romBits.length);
    let bits = this.bitsOf(site);
    if (bits & GUARDED)
      for (const guard of this.guards.get(site)!) if (guard.holds(this.machine)) bits |= guard.bits;
    return bits;
  }

  /** The library's time is never a test's, so its code needs no look. */
  private passOverLibrary(site: Site): void {
    const { romBits, territory } = this;
    if (site >= romBits.length) return;
    let end = site;
    while (end < romBits.length && romBits[end] === 0 && !territory.isUsers(end)) romBits[end++] = EXPLORED;
    this.stretch.changeMarks(site, end, 0, STOP_MARK);
  }

  /** All the bytes are compared as the CPU leaves the ROM, and after that only the opcode that is about to run. */
  private hasRamCodeChanged(): boolean {
    const { machine, ramBytes } = this;
    if (this.nextSite >= this.romBits.length) {
      const opcode = machine.peek(machine.pc);
      return (ramBytes.get(machine.pc) ?? opcode) !== opcode;
    }
    for (const [address, byte] of ramBytes) if (machine.peek(address) !== byte) return true;
    return false;
  }

  private forgetRamCode(): void {
    for (const site of this.ramBits.keys()) this.guards.delete(site);
    this.ramBits.clear();
    this.ramBytes.clear();
  }

  private exploreFromPc(isInRam: boolean): void {
    const { machine } = this;
    const siteOf = (address: number): Site => machine.siteOf(address);
    const read = this.readerFrom(isInRam);
    const loops = explore(read, machine.pc, {
      has: (address) => (this.bitsOf(siteOf(address)) & EXPLORED) !== 0,
      add: (instruction) => this.addBits(siteOf(instruction.address), instruction, EXPLORED),
    });
    const waits = [
      ...loops.map((loop) => findWait(read, loop, (this.trial ??= new RoundTrial(machine.system)))),
      ...(isInRam ? this.ramLabels.map(({ address }) => findNamedLoop(read, address)) : []),
    ];
    for (const wait of waits) if (wait) this.addWait(wait, siteOf);
  }

  /** What is found about the ROM is kept for good, so it must not rest on code in RAM. */
  private readerFrom(isInRam: boolean): CodeReader {
    const { machine, territory, romBits, ramBytes } = this;
    const peek = (address: number): number => machine.peek(address);
    return (address) => {
      const site = machine.siteOf(address);
      const isInRom = site < romBits.length;
      if (!territory.isUsers(site) || !(isInRom || isInRam)) return null;
      const instruction = readInstruction(machine.cpuSpec, peek, address);
      if (!isInRom) instruction.bytes.forEach((byte, offset) => ramBytes.set(address + offset, byte));
      return instruction;
    };
  }

  private addWait({ instructions, calls, guard }: WaitLoop, siteOf: (address: number) => Site): void {
    for (const instruction of instructions) {
      const site = siteOf(instruction.address);
      const bits = calls.includes(instruction) ? WAITS | WAITS_IN_CALLEE : WAITS;
      if (guard) this.guards.set(site, [...(this.guards.get(site) ?? []), { holds: guard, bits }]);
      this.addBits(site, instruction, guard ? GUARDED : bits);
    }
  }

  /** A guarded instruction starts a stretch each time, so that its guard sees the registers. */
  private addBits(site: Site, { length }: PlacedInstruction, added: number): void {
    const bits = this.bitsOf(site) | added;
    if (site >= this.romBits.length) return void this.ramBits.set(site, bits);
    this.romBits[site] = bits;
    const stops = (bits & (EXPLORED | GUARDED)) !== EXPLORED;
    const marks = (bits & WAITS ? WAIT_MARK : 0) | (stops ? STOP_MARK : 0);
    this.stretch.changeMarks(site, site + length, marks, STOP_MARK);
  }
}
