/** A gap is the steps that each run takes alone, between two that they share. */
import type { Both, Side } from '../../../../shared/changes.ts';
import type { Moment } from '../../../../shared/debug.ts';
import { Flow } from '../../../emulator/machine.ts';
import type { Cell } from './cells.ts';
import { differs, originsAt, SIDES, usesStack, type Differences, type Shared } from './differences.ts';
import { NO_ORIGINS, union, type Origins } from './findings.ts';
import type { Step } from './step-stream.ts';

/** This is a step that both runs took, with the origins of whatever differed in it. */
export interface SharedStep extends Both<Step> {
  origins: Origins;
}

export interface Gap {
  steps: Both<Step[]>;
  start: Both<Moment>;
  previous?: SharedStep;
  /** These are the steps at which the runs meet again, if they do. */
  next?: Both<Step>;
}

const transfers = ({ flow }: Step): boolean => flow !== Flow.next && flow !== Flow.notTaken;

/** Follows one run through its side of a gap. */
class SoloRun {
  /** This holds the origins of the cells that the run has changed in the gap. */
  readonly written = new Map<Cell, Origins>();
  /** This lists what the run wrote to ports. */
  readonly outputs: [output: string, origins: Origins][] = [];
  /** These are the edited steps that the gap begins with, and `rest` are those after them. */
  readonly leading: Step[];
  readonly rest: Step[];
  /** These are the origins of the last of the leading steps that jumped, called or returned. */
  transfer = NO_ORIGINS;
  private readonly side: Side;
  private readonly gap: Gap;
  private readonly differences: Differences;
  private readonly shared: Shared;

  constructor(side: Side, gap: Gap, differences: Differences, shared: Shared) {
    this.side = side;
    this.gap = gap;
    this.differences = differences;
    this.shared = shared;
    const steps = gap.steps[side];
    const firstUnedited = steps.findIndex(({ code }) => code.edits.length === 0);
    this.leading = firstUnedited < 0 ? steps : steps.slice(0, firstUnedited);
    this.rest = steps.slice(this.leading.length);
  }

  /** An edited step answers for itself, unless the run came to it only through a branch that went another way. */
  runLeading(branch: Origins): void {
    for (const step of this.leading) {
      const origins = this.run(step, branch);
      if (transfers(step)) this.transfer = origins;
    }
  }

  runRest(cause: Origins): void {
    for (const step of this.rest) this.run(step, cause);
  }

  private run(step: Step, cause: Origins): Origins {
    const { side, written } = this;
    const { memory, findings } = this.shared;
    const { code, before, after } = step;
    const known = (cell: Cell): Origins =>
      written.get(cell) ?? this.differences.registers.get(cell) ?? NO_ORIGINS;
    const read = [
      ...[...code.reads, ...code.addressReads.filter((cell) => !cell.isStackPointer)].map(known),
      ...step.reads.map((access) => memory.originsAt(memory.siteOf(side, access))),
    ].reduce(union, NO_ORIGINS);
    const moments = { ...this.gap.start, [side]: step.moment };
    const own = code.edits.length > 0 ? originsAt(code.edits, moments, read.length === 0) : NO_ORIGINS;
    findings.note('none', own);
    if (cause.length === 0) findings.addCycles(code.edits, side === 'failed' ? step.cycles : -step.cycles);
    const origins = cause.length > 0 ? cause : union(own, read);
    // A write that changes nothing, as the `pop` after a `push` is, leaves the blame where it was.
    for (const cell of code.writes) if (differs(cell, before, after)) written.set(cell, origins);
    for (const access of step.writes) memory.write(side, access, origins, usesStack(step));
    if (step.output !== '') this.outputs.push([step.output, origins]);
    return origins;
  }
}

/** Returns what sent the runs different ways, where no branch that both took did. */
function causeOfDetour({ previous, start }: Gap, runs: SoloRun[]): Origins {
  const firstSteps = runs.flatMap(({ rest }) => rest.slice(0, 1));
  const jump = previous && transfers(previous.failed) ? previous : undefined;
  const candidates = [
    runs.map(({ transfer }) => transfer).reduce(union),
    jump?.origins ?? NO_ORIGINS,
    // An edited condition or count of the assembler's adds or removes lines that were not edited themselves.
    originsAt(
      firstSteps.flatMap(({ code }) => code.causes),
      start,
      true,
    ),
    originsAt(
      firstSteps.flatMap(({ code }) => code.moves),
      start,
      true,
    ),
    originsAt(jump?.failed.code.moves ?? [], start, true),
  ];
  return candidates.find((origins) => origins.length > 0) ?? NO_ORIGINS;
}

/** A game test that fails just ends sooner, unlike a run that a wrong return address has crashed. */
function isMerelyOver({ steps, previous, next }: Gap): boolean {
  if (next || SIDES.every((side) => steps[side].length > 0)) return false;
  return !previous?.origins.length || !transfers(previous.failed) || previous.failed.code.causes.length > 0;
}

/** Gives an origin to each register that the gap has left different. */
function mergeRegisters(
  { steps }: Gap,
  next: Both<Step>,
  runs: SoloRun[],
  differences: Differences,
  shared: Shared,
): void {
  for (const cell of new Set(runs.flatMap(({ written }) => [...written.keys()]))) {
    const [passed, failed] = [next.passed.before, next.failed.before];
    if (
      !differs(cell, passed, failed) ||
      shared.relocation.isSame(passed[cell.register], failed[cell.register])
    ) {
      differences.registers.delete(cell);
      continue;
    }
    const changes = SIDES.flatMap((side, index) => {
      const origins = runs[index].written.get(cell);
      return origins && differs(cell, steps[side][0].before, next[side].before) ? [origins] : [];
    });
    if (changes.length === 0) continue;
    const origins = changes.reduce(union);
    differences.registers.set(cell, origins);
    shared.findings.note('passing', origins);
  }
}

/** Follows the differences through a gap. Returns the origins of the detour, if the runs went different ways. */
export function followGap(gap: Gap, differences: Differences, shared: Shared): Origins {
  const { previous, next, start } = gap;
  const { findings } = shared;
  const runs = SIDES.map((side) => new SoloRun(side, gap, differences, shared));
  const hasBranched = previous !== undefined && transfers(previous.passed) !== transfers(previous.failed);
  const branch = hasBranched || previous?.failed.flow === Flow.fault ? previous.origins : NO_ORIGINS;
  if (!hasBranched && branch.length === 0 && isMerelyOver(gap)) return NO_ORIGINS;
  for (const run of runs) run.runLeading(branch);
  const isDetour = !next || branch.length > 0 || runs.some(({ rest }) => rest.length > 0);
  const cause = hasBranched || branch.length > 0 ? branch : isDetour ? causeOfDetour(gap, runs) : NO_ORIGINS;
  for (const run of runs) run.runRest(cause);
  if (isDetour) {
    findings.note('branch', cause);
    const moments = hasBranched ? { passed: previous.passed.moment, failed: previous.failed.moment } : start;
    const step = hasBranched ? previous.failed : (gap.steps.failed.at(0) ?? previous?.failed);
    if (step) findings.firstDifference ??= { ...moments, effect: 'branch', instruction: step.code.text };
  }
  const [passedOutput, failedOutput] = runs.map(({ outputs }) => outputs.map(([output]) => output).join(''));
  if (passedOutput !== failedOutput && next)
    for (const { outputs } of runs) for (const [, origins] of outputs) findings.note('output', origins);
  if (next) mergeRegisters(gap, next, runs, differences, shared);
  return cause;
}
