import type { Warning } from '../../../shared/results.ts';
import { WARNING_KINDS, type WarningKind } from '../../../shared/warnings.ts';
import type { Site } from '../../program/program.ts';
import { Owner } from '../../runner/code-owners.ts';
import { instructionAt, placeOf } from '../places.ts';
import type { WatchedRun } from './watched-run.ts';

/** A step is one execution of an instruction. */
export interface Step {
  site: Site;
  /** This is the cycle at which the step began. */
  cycle: number;
}

export interface Finding extends Omit<Warning, 'message'> {
  instruction: string;
  /** This says what the instruction did. A rule may update it as the instruction repeats. */
  description: string;
  /** This is the cycle of the last step that was counted, so that a step with several accesses counts once. */
  lastCycle: number;
}

/** Collects the warnings since the last verdict, and folds the repeats of each rule at each line into one. */
export class WarningLog {
  /** Warnings count their cycles from this one: power-on, or the start of a test's body. It is null between bodies. */
  firstCycle: number | null = null;
  private readonly run: WatchedRun;
  private readonly ignored: Set<WarningKind>;
  private readonly byLine = new Map<string, Finding>();
  /** These are warnings of the program's layout, which no instruction raised. */
  private readonly ofLayout: Warning[] = [];
  /** This cache saves looking up the source line again when a warning repeats. */
  private readonly bySite = new Map<number, Finding>();

  constructor(run: WatchedRun) {
    this.run = run;
    this.ignored = new Set(run.settings.ignoredWarnings);
    // Whoever accepts writes under 26 cycles apart accepts them at 26 too.
    if (this.ignored.has('vdp-too-fast')) this.ignored.add('gg-vdp-too-fast');
  }

  /** Returns the step that is making the current bus access. */
  get runningStep(): Step {
    const { traceBlock } = this.run;
    return { site: traceBlock.siteAt(traceBlock.length), cycle: traceBlock.startCycle + traceBlock.elapsed };
  }

  /** Returns the last step of the trace block that has just run. */
  get lastStep(): Step {
    const { traceBlock } = this.run;
    const last = traceBlock.length - 1;
    return {
      site: traceBlock.siteAt(last),
      cycle: traceBlock.startCycle + traceBlock.elapsed - traceBlock.cyclesAt(last),
    };
  }

  /** Returns null where the rule is off, or the instruction is the test library's. */
  raise(kind: WarningKind, step: Step, description: () => string): Finding | null {
    if (this.ignored.has(kind) || this.run.owners.ownerOf(step.site) !== Owner.user) return null;
    const key = step.site * WARNING_KINDS.length + WARNING_KINDS.indexOf(kind);
    const finding = this.bySite.get(key) ?? this.findAtLine(kind, step, description);
    this.bySite.set(key, finding);
    if (finding.lastCycle !== step.cycle) finding.count++;
    finding.lastCycle = step.cycle;
    return finding;
  }

  addLayoutWarnings(warnings: Warning[]): void {
    this.ofLayout.push(...warnings.filter(({ kind }) => !this.ignored.has(kind)));
  }

  /** Returns the warnings, and empties the log. */
  take(): Warning[] {
    const warnings = [...this.byLine.values()].map(
      ({ kind, instruction, description, address, label, location, cycle, count }): Warning => ({
        kind,
        message: `\`${instruction}\` ${description}`,
        address,
        ...(label && { label }),
        ...(location && { location }),
        ...(cycle !== undefined && { cycle }),
        count,
      }),
    );
    this.byLine.clear();
    this.bySite.clear();
    return [...this.ofLayout.splice(0), ...warnings];
  }

  /** Reads from the ROM where it can, since the instruction may have paged itself out. */
  readerAt(site: Site, address: number): (at: number) => number {
    const { rom } = this.run.program;
    return (at) => rom[site + at - address] ?? this.run.harness.machine.peek(at);
  }

  private findAtLine(kind: WarningKind, { site, cycle }: Step, description: () => string): Finding {
    const { address, label } = placeOf(this.run, site);
    const { owners } = this.run;
    // Code in RAM or in a system ROM has no line, so it goes by the line that called it.
    const location = [...this.run.calls.frames.map(({ caller }) => caller), site]
      .map((each) => owners.userLocationAt(each))
      .findLast((each) => each !== undefined);
    const key = `${kind} ${location ? `${location.line} ${location.file}` : site}`;
    const finding = this.byLine.get(key) ?? {
      kind,
      instruction: instructionAt(this.run, address, this.readerAt(site, address)).text,
      description: description(),
      address,
      label,
      location,
      cycle: this.firstCycle === null ? undefined : cycle - this.firstCycle,
      count: 0,
      lastCycle: -1,
    };
    this.byLine.set(key, finding);
    return finding;
  }
}
