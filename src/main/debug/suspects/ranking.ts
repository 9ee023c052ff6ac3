/** Scores each line by a weighted sum of signs. A score is a logarithm of odds, so a gain of 1 makes a line 2.7 times as likely. */
import type { FailureKind } from '../../../shared/results.ts';
import { Flow } from '../../emulator/machine.ts';
import type { Evidence } from './evidence.ts';
import { isSound, type Repair } from './fixes/fix-search.ts';
import type { Line, LineTable } from './lines/line-table.ts';
import type { RomCode } from './lines/rom-code.ts';
import type { LineTests, Spectrum } from './lines/spectrum.ts';
import { Anomaly, isUnused } from './slice/anomalies.ts';

/** Each sign runs from 0 to 1. docs/suspects.md says what they mean. */
export const WEIGHTS = {
  inSlice: 0.5,
  sliceStrength: 3,
  strengthInAllFailures: 0.5,
  ochiai: 4,
  ochiaiInBodies: 3.5,
  runByAllFailures: 4,
  unusedValue: 2.5,
  overwrittenValue: 3,
  unsetRegister: 1,
  leftoverRegister: 3.5,
  unbalancedStack: 1.5,
  culprit: 0.5,
  certainCulprit: 16,
  mendsSome: 0.5,
  mendsAll: 1,
  soundRepair: 5,
  plausibleRepair: 5,
  numberRepair: 1,
  symbolicRepair: -0.5,
  edited: 3,
  editWeight: 22,
  besideEdit: -1,
  noSource: -4,
  testCode: -10,
  derivedConstant: -1.5,
  argument: 0.5,
  data: -1.5,
  plainTransfer: -0.5,
};
export type Signs = Record<keyof typeof WEIGHTS, number>;

/** This weighs the chance that a run has several bugs against that of one, from 0 to 1. */
const SEPARATE_BUG = 0.75;
const LITERAL = /(?<![\w.\\])(\d|\$[\da-f])/i;

export interface Ranked {
  evidence: Evidence;
  signs: Signs;
  score: number;
  /** This is the best repair of the line, or of a number that the line gave to an instruction. */
  repair?: Repair;
}

export const qualityOf = (repair: Repair): number =>
  Number(isSound(repair)) + repair.mended - repair.broken + repair.alteration.plausibility / 2;

export class Ranking {
  private readonly lines: LineTable;
  private readonly spectrum: Spectrum;
  private readonly code: RomCode;
  /** Holds what all the sliced failures that run a line say of it. */
  private readonly totals = new Map<Line, { failures: number; strength: number; anomalies: number }>();

  constructor(lines: LineTable, spectrum: Spectrum, code: RomCode, slicedFailures: Evidence[][]) {
    this.lines = lines;
    this.spectrum = spectrum;
    this.code = code;
    for (const { line, step, anomalies } of slicedFailures.flat()) {
      let total = this.totals.get(line);
      if (!total) this.totals.set(line, (total = { failures: 0, strength: 0, anomalies: 0 }));
      total.failures++;
      total.strength += step?.strength ?? 0;
      total.anomalies |= anomalies;
    }
  }

  /** Returns the best repair for each line. In assembly, a wrong number may have come from a constant or an argument. */
  repairsByLine(repairs: Repair[]): Map<Line, Repair> {
    const best = new Map<Line, Repair>();
    for (const repair of repairs.toSorted((a, b) => qualityOf(a) - qualityOf(b)))
      for (const { line, role } of this.lines.contributionsTo(repair.lead.site))
        if (
          role === 'statement' ||
          (role !== 'call' && !line.isCompiled && repair.alteration.kind === 'number')
        )
          best.set(line, repair);
    return best;
  }

  /** Returns the lines with the likeliest first. Of two that score the same, the one that ran later is first. */
  rank(all: Evidence[], kind: FailureKind, repairs = new Map<Line, Repair>()): Ranked[] {
    const names = Object.keys(WEIGHTS) as (keyof Signs)[];
    return all
      .map((evidence) => {
        const repair = repairs.get(evidence.line);
        const signs = this.signsOf(evidence, kind, repair);
        const score = names.reduce((sum, name) => sum + WEIGHTS[name] * signs[name], 0);
        return { evidence, signs, score, repair };
      })
      .sort((a, b) => b.score - a.score || b.evidence.moment - a.evidence.moment);
  }

  private signsOf(evidence: Evidence, kind: FailureKind, repair?: Repair): Signs {
    const { line, role, step, culprit, site, edit } = evidence;
    const { spectrum } = this;
    const total = this.totals.get(line);
    const meanStrength = total ? total.strength / total.failures : 0;
    const anomalies = role === 'statement' ? (total?.anomalies ?? 0) : 0;
    const has = (anomaly: number): number => Number((anomalies & anomaly) !== 0);
    // Data is run by the tests that run the instruction which read it.
    const coveredLine = role === 'data' ? this.lines.contributionsTo(site!)[0].line : line;
    const strength = evidence.isSliced ? (step?.strength ?? 0) : meanStrength;
    const [tests, bodies] = [spectrum.testsOf(coveredLine), spectrum.bodiesOf(coveredLine)];
    // The failures that do not run a line count less against it if this one depends on it, as they may have another bug.
    const ownBug = SEPARATE_BUG * strength;
    const ochiaiOf = (some: LineTests): number =>
      Math.max(spectrum.ochiaiOf(some), ownBug * spectrum.ochiaiOf(some, some.failed.length));
    const isInOtherBodies = evidence.isOutsideBody && bodies !== tests && strength === 0;
    const instruction = role === 'statement' ? this.code.instructionAt(site!) : undefined;
    const isRepaired = repair !== undefined && isSound(repair);
    return {
      inSlice: Number(strength > 0),
      sliceStrength: strength,
      strengthInAllFailures: meanStrength,
      ochiai: ochiaiOf(tests),
      ochiaiInBodies: isInOtherBodies ? 0 : ochiaiOf(bodies),
      runByAllFailures: Math.max((tests.failed.length / spectrum.failures) ** 2, ownBug),
      unusedValue: Number(isUnused(anomalies)),
      overwrittenValue: isUnused(anomalies) ? has(Anomaly.isOverwritten) : 0,
      unsetRegister: has(Anomaly.readsUnset),
      leftoverRegister: has(Anomaly.readsLeftover),
      unbalancedStack: has(Anomaly.unbalancesStack),
      culprit: Number(culprit !== undefined),
      certainCulprit: Number(culprit !== undefined && kind === 'overwrite'),
      mendsSome: Number(repair !== undefined),
      mendsAll: repair ? repair.mended * (1 - repair.broken) : 0,
      soundRepair: Number(isRepaired),
      plausibleRepair: isRepaired ? repair.alteration.plausibility : 0,
      numberRepair: Number(repair !== undefined && role !== 'statement'),
      symbolicRepair: Number(
        role === 'statement' && repair?.alteration.kind === 'number' && !LITERAL.test(line.text),
      ),
      edited: Number(edit?.isRun === true),
      editWeight: edit?.weight ?? 0,
      besideEdit: Number(evidence.isBesideEdit === true),
      noSource: Number(line.location === undefined),
      testCode: line.isTest ? 1 - (edit?.weight ?? 0) : 0,
      derivedConstant: Number(role === 'constant' && !LITERAL.test(line.text)),
      argument: Number(role === 'argument'),
      data: Number(role === 'data'),
      plainTransfer: Number(
        instruction !== undefined && instruction.flow !== Flow.next && !instruction.conditional,
      ),
    };
  }
}
