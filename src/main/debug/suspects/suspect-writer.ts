import { counted, grouped, hex } from '../../../shared/format.ts';
import type { Failure } from '../../../shared/results.ts';
import { MAX_SUSPECTS, type ChainLink, type Fix, type Suspect } from '../../../shared/suspects.ts';
import { Flow } from '../../emulator/machine.ts';
import { OUTSIDE_ROM, type Site } from '../../program/program.ts';
import type { Evidence } from './evidence.ts';
import { NO_MOMENT } from './examined-run.ts';
import { describeOutcome, describeRepair, type RepairText } from './fixes/describe-repair.ts';
import type { Repair } from './fixes/fix-search.ts';
import type { Investigation } from './investigation.ts';
import type { Ranked } from './ranking.ts';
import { isRamCell, isVideoCell } from './slice/cells.ts';
import { Dependence, NO_CELL } from './slice/dependence-graph.ts';
import type { FailureSlice } from './slice/slice-failures.ts';
import type { SliceStep } from './slice/slice.ts';

/** A longer chain loses links from its middle. */
const MAX_LINKS = 16;

const TRANSFERS: Partial<Record<Flow, string>> = {
  [Flow.jump]: 'jumped',
  [Flow.notTaken]: 'did not branch',
  [Flow.call]: 'made the call',
  [Flow.return]: 'returned',
};
const PARTS: Partial<Record<Evidence['role'], string>> = {
  constant: 'defines a constant of',
  argument: 'gives an argument to',
  call: 'expands to',
  data: 'holds data that was read by',
};
const ANOMALIES = {
  unusedValue: 'Nothing uses its result.',
  unsetRegister: 'It reads a register that the test never set.',
  leftoverRegister: 'It reads a register left over from an earlier call.',
  unbalancedStack: 'It took something else off the stack than was meant for it.',
} as const;

/** Puts the ranked lines of each failure into words. */
export class SuspectWriter {
  private readonly investigation: Investigation;
  private readonly repairTexts = new Map<Repair, RepairText>();

  constructor(investigation: Investigation) {
    this.investigation = investigation;
  }

  suspectsOf(test: number): Suspect[] {
    const { run, slices } = this.investigation;
    const failure = run.tests[test].failure!;
    const slice = slices.get(test);
    return this.investigation
      .rank(test)
      .slice(0, MAX_SUSPECTS)
      .map((ranked): Suspect => {
        const { line, role, site, step, edit, isFailingLine } = ranked.evidence;
        const moment = isFailingLine && slice && !step ? slice.moment : ranked.evidence.moment;
        const known = moment === NO_MOMENT ? edit?.moment : moment;
        const fix = this.fixOf(ranked);
        return {
          ...(line.location && { location: line.location }),
          instruction: role === 'statement' ? this.statementAt(site!) : line.text,
          reason: this.reasonOf(ranked, failure, slice, fix),
          ...(ranked.signs.certainCulprit > 0 && { isCertain: true }),
          ...(known !== undefined && { moment: known }),
          ...(step && { chain: this.chainTo(step, failure, slice!) }),
          ...(fix && { fix }),
        };
      });
  }

  /** Returns the line of C that an instruction belongs to, or else the instruction. */
  private statementAt(site: Site): string {
    const { lines, code } = this.investigation;
    const [{ line }] = lines.contributionsTo(site);
    return (line.isCompiled && line.text) || code.textAt(site);
  }

  private textOf(repair: Repair): RepairText {
    if (!this.repairTexts.has(repair))
      this.repairTexts.set(repair, describeRepair(this.investigation.code, repair));
    return this.repairTexts.get(repair)!;
  }

  private fixOf({ repair, evidence: { line } }: Ranked): Fix | undefined {
    if (!repair?.passing || repair.lead.line !== line || line.isCompiled) return undefined;
    const { change, words } = this.textOf(repair);
    const outcome = describeOutcome(this.investigation.run.tests, repair.passing);
    return words && { ...words, summary: `${change} here ${outcome}` };
  }

  private reasonOf(ranked: Ranked, failure: Failure, slice?: FailureSlice, fix?: Fix): string {
    const { evidence, signs, repair } = ranked;
    const anomaly = (Object.keys(ANOMALIES) as (keyof typeof ANOMALIES)[]).find((name) => signs[name] > 0);
    const sentences = [
      evidence.edit?.reason,
      this.describePart(evidence, failure, slice),
      anomaly && ANOMALIES[anomaly],
      repair && !fix ? this.describeTrial(repair) : undefined,
      this.describeSpectrum(evidence),
    ];
    return sentences.filter(Boolean).join(' ');
  }

  private describePart(evidence: Evidence, failure: Failure, slice?: FailureSlice): string | undefined {
    const { role, site, step, culprit, edit, isFailingLine, isOutsideBody } = evidence;
    if (culprit && (!step || failure.kind !== 'assertion')) return `It ${culprit.deed}.`;
    if (isFailingLine && !step) return 'The test failed here.';
    if (site === undefined || (edit && !step)) return undefined;
    const subject = role === 'statement' ? 'It' : `It ${PARTS[role]} \`${this.statementAt(site)}\`, which`;
    if (!step) return `${subject} ran ${isOutsideBody ? "in the test's set-up" : 'in the test'}.`;
    let steps = 1;
    for (let link = step.next; link; link = link.next) steps++;
    const distance =
      steps === 1 ? 'the failure depends on that' : `that is ${steps} steps back from the failure`;
    return `${subject} ${this.deedOf(step, slice!)}, and ${distance}.`;
  }

  private describeTrial(repair: Repair): string {
    const { passing, mended, broken } = repair;
    const change = repair.lead.line.isCompiled
      ? 'A change to one of its instructions'
      : this.textOf(repair).change;
    if (passing) return `${change} ${describeOutcome(this.investigation.run.tests, passing)}.`;
    const extent = broken > 0 ? ', but breaks others' : mended < 1 ? ', but not all' : '';
    return `${change} makes ${extent ? 'a failing test' : 'the failing tests that were tried'} pass${extent}.`;
  }

  private describeSpectrum({ line, role }: Evidence): string | undefined {
    const { failed, passed } = this.investigation.spectrum.testsOf(line);
    if (failed.length === 0 || line.isTest) return undefined;
    const passing = passed.length === 0 ? 'no passing one' : `${grouped(passed.length)} passing`;
    return `It is ${role === 'statement' ? 'run' : 'used'} by ${counted(failed.length, 'failing test')} and ${passing}.`;
  }

  private deedOf({ flow, cell, dependence, isConditional }: SliceStep, { cellNames }: FailureSlice): string {
    const { code } = this.investigation;
    const name = (): string => {
      if (isVideoCell(cell)) return 'video memory';
      if (!isRamCell(cell)) return cellNames[cell];
      return code.variableAt(cell) ?? hex(cell - OUTSIDE_ROM, code.cpu.addressBits);
    };
    const transfer = isConditional && flow === Flow.jump ? 'branched' : TRANSFERS[flow];
    if (dependence === Dependence.guard) return `${transfer} after ${name()} was read`;
    if (cell !== NO_CELL)
      return `wrote ${name()}${dependence === Dependence.address ? ', part of an address' : ''}`;
    return transfer ?? (dependence === Dependence.address ? 'set the video address' : 'ran');
  }

  private chainTo(last: SliceStep, failure: Failure, slice: FailureSlice): ChainLink[] {
    const { run, code, lines } = this.investigation;
    const steps: SliceStep[] = [];
    for (let step: SliceStep | null = last; step; step = step.next) steps.unshift(step);
    steps.splice(MAX_LINKS / 2, steps.length - MAX_LINKS + 1);
    const links = steps.map((step): ChainLink => {
      const location = run.owners.userLocationAt(step.site);
      const deed = this.deedOf(step, slice);
      return {
        moment: step.moment,
        ...(location && { location }),
        instruction: code.textAt(step.site),
        deed,
      };
    });
    const { location, message } = failure;
    const instruction = (location && lines.lineAt(location)?.text) ?? '';
    return [
      { moment: slice.moment, ...(location && { location }), instruction, deed: `failed: ${message}` },
      ...links,
    ];
  }
}
