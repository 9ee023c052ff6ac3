import { Flow } from '../../emulator/machine.ts';
import type { TraceBlock } from '../../emulator/trace-block.ts';
import type { Site } from '../../program/program.ts';
import { NO_FRAME } from '../../program/source-index.ts';
import { Owner, type CodeOwners } from '../code-owners.ts';

/**
 * Tracks the last user statement to run, and the cycle at which it began. All iterations of a block instruction such as
 * `ldir` are one statement, and so are the instructions that one of the library's macros expands to.
 */
export class LatestStatement {
  site: Site = -1;
  cycle = 0;
  private isRepeating = false;
  /** This is the source frame of the user's line while a library macro is running. */
  private macroFrame = NO_FRAME;
  private readonly owners: CodeOwners;

  constructor(owners: CodeOwners) {
    this.owners = owners;
  }

  /** Starts a new statement. The fast path uses this for a user's call or return, which never continues a statement. */
  reset(site: Site, cycle: number): void {
    this.site = site;
    this.cycle = cycle;
    this.isRepeating = false;
    this.macroFrame = NO_FRAME;
  }

  /** Records every step of a trace block but the last. `endCycle` is the cycle at which the last step began. */
  recordPlainSteps(traceBlock: TraceBlock, endCycle: number, owner: Owner): void {
    const end = traceBlock.length - 1;
    // In user code, only the final statement matters, so the scan goes back just to the step that ended the one before.
    let first = end;
    let cycle = endCycle;
    do cycle -= traceBlock.cyclesAt(--first);
    while (
      first > 0 &&
      (owner === Owner.inline || first === end - 1 || traceBlock.flowAt(first) === Flow.repeat)
    );
    for (let index = first; index < end; cycle += traceBlock.cyclesAt(index++))
      this.recordStep(traceBlock.siteAt(index), cycle, owner, traceBlock.flowAt(index));
  }

  recordStep(site: Site, cycle: number, owner: Owner, flow: Flow): void {
    const macroFrame = owner === Owner.inline ? this.owners.userFrameAt(site) : NO_FRAME;
    const staysInMacro = macroFrame !== NO_FRAME && macroFrame === this.macroFrame && site > this.site;
    if (!staysInMacro && !this.isRepeating) this.cycle = cycle;
    this.site = site;
    this.macroFrame = macroFrame;
    this.isRepeating = flow === Flow.repeat;
  }
}
