import { Flow } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import type { Site } from '../../program/program.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { Owner, type CodeOwners } from '../code-owners.ts';

/**
 * The last of the user's statements to run, and when it began. The rounds of a block instruction are one
 * statement, as are the instructions that one of the library's macros expands to.
 */
export class LatestStatement {
  site: Site = -1;
  cycle = 0;
  private isRepeating = false;
  /** The user's frame while inside a macro of the library. */
  private macroFrame = NO_FRAME;
  private readonly owners: CodeOwners;

  constructor(owners: CodeOwners) {
    this.owners = owners;
  }

  /** Also notes a call or return of the user's own, which is a statement whatever came before it. */
  reset(site: Site, cycle: number): void {
    this.site = site;
    this.cycle = cycle;
    this.isRepeating = false;
    this.macroFrame = NO_FRAME;
  }

  /** Notes the steps of a trace block before its last, which began at `endCycle`. */
  notePlainSteps(traceBlock: TraceBlock, endCycle: number, owner: Owner): void {
    const end = traceBlock.length - 1;
    // Of the user's own code, only the last statement matters, and the step before it, which ended a statement.
    let first = end;
    let cycle = endCycle;
    do cycle -= traceBlock.cyclesAt(--first);
    while (
      first > 0 &&
      (owner === Owner.inline || first === end - 1 || traceBlock.flowAt(first) === Flow.repeat)
    );
    for (let index = first; index < end; cycle += traceBlock.cyclesAt(index++))
      this.note(traceBlock.siteAt(index), cycle, owner, traceBlock.flowAt(index));
  }

  note(site: Site, cycle: number, owner: Owner, flow: Flow): void {
    const macroFrame = owner === Owner.inline ? this.owners.userFrameAt(site) : NO_FRAME;
    const staysInMacro = macroFrame !== NO_FRAME && macroFrame === this.macroFrame && site > this.site;
    if (!staysInMacro && !this.isRepeating) this.cycle = cycle;
    this.site = site;
    this.macroFrame = macroFrame;
    this.isRepeating = flow === Flow.repeat;
  }
}
