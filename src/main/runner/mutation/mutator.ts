import { UserError } from '../../../shared/diagnostics.ts';
import type { MutantVerdict, MutationReport } from '../../../shared/mutation.ts';
import type { RunSettings } from '../../../shared/results.ts';
import type { Program } from '../../program/program.ts';
import { Suite } from '../suite.ts';
import { Baseline } from './baseline.ts';
import type { MutationScope } from './code-under-test.ts';
import { planMutants, type PlannedMutant } from './plan.ts';
import { tryMutant } from './trial.ts';

export const NO_TEST_PASSES = 'No test passes, so none could notice a change. Make one pass first.';

export interface MutationJob extends MutationScope {
  program: Program;
  settings: RunSettings;
}

/** Runs a suite once, and then tries any of its mutants. */
export class Mutator {
  /** This is the initial report, in which no mutant has been tried. */
  readonly report: MutationReport;
  private readonly suite: Suite;
  private readonly baseline: Baseline;
  private readonly plan: PlannedMutant[];

  constructor({ program, settings, ...scope }: MutationJob) {
    // Trials patch the ROM in place.
    this.suite = new Suite({ ...program, rom: Uint8Array.from(program.rom) }, settings);
    this.baseline = new Baseline(this.suite);
    const { tests, failingTests } = this.baseline;
    if (!tests.some(({ start }) => start)) throw new UserError(NO_TEST_PASSES);
    this.plan = planMutants(this.suite, this.baseline, scope);
    this.report = { mutants: this.plan.map(({ mutant }) => mutant), failingTests };
  }

  /** Runs the tests against the mutant at this index of `report.mutants`. */
  runMutant(index: number): MutantVerdict {
    const { patches, testRange } = this.plan[index];
    return testRange ? tryMutant(this.suite, this.baseline, patches, testRange) : { status: 'unreached' };
  }
}
