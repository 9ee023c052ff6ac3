import { Flow } from '../emulator/machine.ts';
import { Mark, type TraceBlock } from '../emulator/trace-block.ts';
import type { LabelIndex } from '../program/label-index.ts';
import type { Program, Site } from '../program/program.ts';
import type { CodeClassifier } from './code-classifier.ts';
import { instructionAt } from './code-shape.ts';
import type { RoutineIndex } from './routine-index.ts';
import type { Costed } from './tally.ts';

const NO_SITE = -1;

/**
 * Finds the routines that are reached through jump tables: by a computed jump such as `jp (hl)` or `jmp (a0)`, by a
 * return to an address that was pushed, or by a computed jump into a table of plain jumps.
 */
export class JumpTables {
  /** This is the plain jump that the last computed one went to, until it has run. */
  entry: Site = NO_SITE;
  private readonly program: Program;
  private readonly labels: LabelIndex;
  private readonly classifier: CodeClassifier;
  private readonly routines: RoutineIndex;
  private readonly traceBlock: TraceBlock;
  /** This has a 1 at the site of each computed jump in the code that has been explored. */
  private readonly isComputed: Uint8Array;
  /** This remembers `isPlainJump` by site, since disassembling is slow. */
  private readonly plainJumps = new Map<Site, boolean>();

  constructor(
    program: Program,
    labels: LabelIndex,
    classifier: CodeClassifier,
    routines: RoutineIndex,
    traceBlock: TraceBlock,
  ) {
    this.program = program;
    this.labels = labels;
    this.classifier = classifier;
    this.routines = routines;
    this.traceBlock = traceBlock;
    this.isComputed = new Uint8Array(program.rom.length);
  }

  /** Call this for a computed jump in ROM before it first runs. Its mark makes the profiler read the trace block. */
  addComputedJump(site: Site): void {
    this.isComputed[site] = 1;
    this.traceBlock.changeMarks(site, site + 1, Mark.entry, 0);
  }

  /** Whether the instruction at a site is a jump that `follow` must hear of. */
  dispatchesAt(site: Site): boolean {
    return site === this.entry || (site < this.isComputed.length && this.isComputed[site] !== 0);
  }

  /**
   * Returns the routine that a jump dispatches to, if it does. `isReturn` is for a return that ended no call, and
   * `endedCall` is for a jump that did end one.
   */
  follow(from: Site, to: Site, isReturn: boolean, endedCall: boolean): Costed | null {
    if (!isReturn && !this.dispatchesAt(from)) return null;
    const { labels, classifier, program } = this;
    const isEntry = from === this.entry;
    if (isEntry) this.entry = NO_SITE;
    if (to >= program.rom.length || classifier.isTest(to) || classifier.isLibrary(to)) return null;
    if (!isEntry && !isReturn && !endedCall && this.isPlainJump(to)) {
      this.entry = to;
      return null;
    }
    const label = labels.at(to);
    if (label) return this.routines.at(to, label.address);
    // Where there are labels, a target without one is a step into an unrolled loop, and no routine. Where there are
    // none, a jump that ends a call is a return past inline data.
    return program.labels.length === 0 && !isReturn && !endedCall ? this.routines.at(to, to) : null;
  }

  private isPlainJump(site: Site): boolean {
    let isPlain = this.plainJumps.get(site);
    if (isPlain === undefined) {
      const { flow, conditional, target } = instructionAt(this.program, site);
      isPlain = flow === Flow.jump && !conditional && target !== undefined;
      this.plainJumps.set(site, isPlain);
    }
    return isPlain;
  }
}
