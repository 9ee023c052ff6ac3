import type { Machine } from '../../emulator/machine.ts';
import { Mark, type TraceBlock } from '../../emulator/trace-block.ts';
import type { Site } from '../../program/program.ts';
import type { PlacedInstruction } from './code-reader.ts';

/** These bits say what is known of the instruction at a site. */
export const Fact = {
  explored: 1,
  waits: 2,
  /** It is a call that is part of a wait, with all that it runs. */
  waitsInCallee: 4,
  /** Whether it waits depends on the registers. */
  guarded: 8,
  /** It is in a loop that had not been judged when it last ran. */
  unjudged: 16,
  /** Whether it waits depends on the way that its loop goes, which a `SpinWatch` follows. */
  watched: 32,
} as const;

const { explored: EXPLORED, guarded: GUARDED, unjudged: UNJUDGED } = Fact;

/** Whether these facts are all there is to know, with no need to look at the machine. */
export function isSettled(facts: number): boolean {
  return (facts & (EXPLORED | GUARDED | UNJUDGED)) === EXPLORED;
}

/**
 * Holds the facts about each instruction. It keeps a trace block's marks in step, so that one stops at an unsettled
 * site.
 */
export class CodeMap {
  readonly romFacts: Uint8Array;
  private readonly traceBlock: TraceBlock;
  /** Code outside the ROM can change. Its facts hold only while the bytes that they came from, by address, do. */
  private readonly ramFacts = new Map<Site, number>();
  private readonly ramBytes = new Map<number, number>();

  constructor(traceBlock: TraceBlock) {
    this.traceBlock = traceBlock;
    this.romFacts = new Uint8Array(traceBlock.marks.length);
    traceBlock.marks.fill(Mark.stop);
  }

  isInRom(site: Site): boolean {
    return site < this.romFacts.length;
  }

  at(site: Site): number {
    return this.isInRom(site) ? this.romFacts[site] : (this.ramFacts.get(site) ?? 0);
  }

  /** Changes the facts of the instruction at `site`, which has `length` bytes. */
  change(site: Site, length: number, added: number, removed = 0): void {
    const facts = (this.at(site) & ~removed) | added;
    if (!this.isInRom(site)) return void this.ramFacts.set(site, facts);
    this.romFacts[site] = facts;
    const marks = (facts & (Fact.waits | Fact.watched) ? Mark.wait : 0) | (isSettled(facts) ? 0 : Mark.stop);
    this.traceBlock.changeMarks(site, site + length, marks, Mark.stop);
  }

  /** Settles the bytes of ROM from `start` on that nothing is known of, for as long as `isSkipped` holds. */
  skip(start: Site, isSkipped: (site: Site) => boolean): void {
    const { romFacts } = this;
    let end = start;
    while (end < romFacts.length && romFacts[end] === 0 && isSkipped(end)) romFacts[end++] = EXPLORED;
    if (end > start) this.traceBlock.changeMarks(start, end, 0, Mark.stop);
  }

  /** Notes that the facts about code in RAM rest on this instruction. */
  relyOn({ address, bytes }: PlacedInstruction): void {
    bytes.forEach((byte, offset) => this.ramBytes.set(address + offset, byte));
  }

  hasOpcodeChanged(machine: Machine): boolean {
    const opcode = machine.peek(machine.pc);
    return (this.ramBytes.get(machine.pc) ?? opcode) !== opcode;
  }

  hasRamCodeChanged(machine: Machine): boolean {
    for (const [address, byte] of this.ramBytes) if (machine.peek(address) !== byte) return true;
    return false;
  }

  /** Returns the sites that it forgot. */
  forgetRamCode(): Site[] {
    const sites = [...this.ramFacts.keys()];
    this.ramFacts.clear();
    this.ramBytes.clear();
    return sites;
  }
}
