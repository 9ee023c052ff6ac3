import { UserError } from '../../../shared/diagnostics.ts';
import type { MutantVerdict, MutationReport } from '../../../shared/mutation.ts';
import { timingOf } from '../../emulator/create-machine.ts';
import type { SourceFile } from '../../program/program.ts';
import { sourcesOfGames } from '../../program/sources-of-games.ts';
import type { MutationScope } from '../../runner/mutation/code-under-test.ts';
import { planGameMutants, type GameMutant, type PassingTest } from '../../runner/mutation/game-plan.ts';
import { NO_TEST_PASSES } from '../../runner/mutation/mutator.ts';
import { NEEDS_SOURCE } from '../../runner/mutation/plan.ts';
import { cycleLimitFor } from '../../runner/mutation/trial.ts';
import type { SuiteRequest } from '../pipeline/attempt-suite.ts';
import { BuildCommandNeeded } from '../scripts/script-inputs.ts';
import { ScriptRunner } from '../scripts/script-runner.ts';

export interface ScriptMutationJob extends MutationScope {
  script: SuiteRequest;
  /** These are the sources of the run that is shown. The files must still be the same, or its lines would not fit. */
  shownSources?: SourceFile[];
}

/** Runs a file of game tests, and then runs them again on any of its games' mutants. */
export class ScriptMutator {
  private readonly job: ScriptMutationJob;
  private readonly runner: ScriptRunner;
  private readonly cycleLimits: number[] = [];
  private plan: GameMutant[] = [];

  constructor(job: ScriptMutationJob) {
    this.job = job;
    this.runner = new ScriptRunner(job.script, { isMutating: true });
  }

  /** Returns the initial report, in which no mutant has been tried. */
  async prepare(): Promise<MutationReport> {
    const tests = await this.runner.declareTests().catch((error: unknown) => {
      throw error instanceof BuildCommandNeeded ? new UserError(NEEDS_SOURCE) : error;
    });
    const selected = [...tests.keys()].filter((index) => tests[index].isSelected);
    const passing = await this.passingAgain(await this.runBaseline(selected));
    this.requireShownSources();
    if (passing.length === 0) throw new UserError(NO_TEST_PASSES);
    const games = this.runner.inputs.games.map(({ program }) => program);
    this.plan = planGameMutants(games, passing, this.job);
    return {
      mutants: this.plan.map(({ mutant }) => mutant),
      failingTests: selected.length - passing.length,
      tests: tests.map(({ title }) => title),
    };
  }

  /** Runs the tests that reach the mutant at this index of the report's `mutants`, until one fails. */
  async runMutant(mutantIndex: number): Promise<MutantVerdict> {
    const { mutant, patches } = this.plan[mutantIndex];
    for (const index of mutant.tests) {
      const cycleLimit = this.cycleLimits[index];
      const { result, totalCycles } = await this.runner.runTest(index, {
        id: mutantIndex,
        patches,
        cycleLimit,
      });
      if (result.status === 'failed')
        return { status: totalCycles >= cycleLimit ? 'cutOff' : 'noticed', noticedBy: index };
    }
    return { status: mutant.tests.length > 0 ? 'survived' : 'unreached' };
  }

  private async runBaseline(selected: number[]): Promise<PassingTest[]> {
    const passing: PassingTest[] = [];
    for (const index of selected) {
      const { result, game, reached, totalCycles } = await this.runner.runTest(index);
      const { program, settings } = this.runner.inputs.games[game];
      this.cycleLimits[index] = cycleLimitFor(totalCycles, timingOf(program.system, settings.region));
      if (result.status === 'passed') passing.push({ index, game, reached: new Set(reached) });
    }
    return passing;
  }

  /**
   * A test that relies on what it or another left in the script's variables would fail when it is run again, and so seem
   * to notice every mutant. Running the tests backwards with no change finds such a test.
   */
  private async passingAgain(passing: PassingTest[]): Promise<PassingTest[]> {
    const again: PassingTest[] = [];
    for (const test of passing.toReversed()) {
      const trial = { id: -1, patches: [], cycleLimit: this.cycleLimits[test.index] };
      if ((await this.runner.runTest(test.index, trial)).result.status === 'passed') again.unshift(test);
    }
    return again;
  }

  private requireShownSources(): void {
    const sources = sourcesOfGames(this.runner.inputs.program());
    const texts = new Map(sources.map(({ path, text }) => [path, text]));
    const changed = this.job.shownSources?.find(({ path, text }) => texts.get(path) !== text);
    if (changed)
      throw new UserError(`${changed.path} has changed since that run. Run the tests again to mutate them.`);
  }
}
