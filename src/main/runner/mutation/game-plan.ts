/** Lists the mutants of the games that a file of game tests loads. */
import type { Mutant } from '../../../shared/mutation.ts';
import { LabelIndex } from '../../program/label-index.ts';
import type { Program, Site } from '../../program/program.ts';
import { CodeOwners } from '../code-owners.ts';
import type { MutationScope } from './code-under-test.ts';
import { byLocation, findChanges, type Patch } from './plan.ts';

export interface GameMutant {
  mutant: Mutant;
  /** There is a list for each game, since an edit of a line changes every game that is built from it. */
  patches: Patch[][];
}

/** This is a test that passes without a mutant. */
export interface PassingTest {
  index: number;
  game: number;
  reached: ReadonlySet<Site>;
}

export function planGameMutants(
  games: Program[],
  passing: PassingTest[],
  scope: MutationScope,
): GameMutant[] {
  const planned = new Map<string, GameMutant>();
  for (const [game, program] of games.entries()) {
    const target = {
      program,
      labels: new LabelIndex(program),
      owners: new CodeOwners(program, null),
      isTest: () => false,
    };
    for (const { key, change, patches } of findChanges(target, scope)) {
      if (!planned.has(key))
        planned.set(key, {
          mutant: { ...change, tests: [], status: 'unreached' },
          patches: games.map(() => []),
        });
      planned.get(key)!.patches[game] = patches;
    }
  }
  for (const { mutant, patches } of planned.values()) {
    mutant.tests = passing
      .filter(({ game, reached }) => patches[game].some(({ site }) => reached.has(site)))
      .map(({ index }) => index);
    if (mutant.tests.length > 0) mutant.status = 'untried';
  }
  return [...planned.values()].sort(byLocation);
}
