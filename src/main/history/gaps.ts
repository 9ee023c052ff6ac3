/** A gate passes only if it checked what it was asked to. A gap is something that it could not check. */
import type { Comparison, TestPair } from '../../shared/comparison.ts';
import { counted, grouped } from '../../shared/format.ts';
import type { GameComparison } from '../../shared/game-figures.ts';
import { testLabel } from '../../shared/results.ts';
import { unlikenessNote } from './compare-games.ts';
import type { Comparable } from './compare.ts';
import { undecidedTests, type Threshold } from './regressions.ts';

export interface Gap {
  /** These names are in the JSON of `zester compare`. */
  reason:
    | 'failedBuild'
    | 'changedSource'
    | 'sameRun'
    | 'missing'
    | 'nothingCompared'
    | 'newSuiteFails'
    | 'noIdleFigures'
    | 'notAlike'
    | 'brokeDown';
  /** The suite's absolute path, or null for a gap in the gate as a whole. */
  suite: string | null;
  message: string;
}

/** Two sets of figures of a suite, and how they differ. */
export interface SuiteComparison {
  suite: string;
  before: Comparable;
  after: Comparable;
  comparison: Comparison;
}

const MAX_NAMED_TESTS = 3;

function nameTests(tests: TestPair[]): string {
  const named = tests
    .slice(0, MAX_NAMED_TESTS)
    .map((test) => `"${testLabel(test)}"`)
    .join(', ');
  return tests.length > MAX_NAMED_TESTS
    ? `${named} and ${grouped(tests.length - MAX_NAMED_TESTS)} more`
    : named;
}

/** Whether an `it.only` kept other tests from running. */
export function isNarrowedByOnly({ tests }: Comparable): boolean {
  return tests.some(({ only }) => only) && tests.some(({ status }) => status === 'skipped');
}

/** A test that was never reached is not among these, because it is newly failing. */
function missingTests({ before, after, comparison }: SuiteComparison): string | undefined {
  const missing = comparison.notRun.filter(({ reason }) => reason !== 'unreached');
  if (missing.length > 0)
    return `${counted(missing.length, 'test')} passed before and did not run now: ${nameTests(missing)}.`;
  if (isNarrowedByOnly(after)) return 'An it.only left tests out of the later run.';
  if (isNarrowedByOnly(before)) return 'An it.only left tests out of the earlier run.';
  const { grep } = before.settings;
  if (grep && grep !== after.settings.grep && before.tests.some(({ status }) => status === 'skipped'))
    return 'The earlier run left tests out with --grep or --id, so they have nothing to be compared with.';
  return undefined;
}

/** Says why the figures of two like runs of a game could not show a regression, or returns undefined if they could. */
function whyUnchecked({ before, after }: GameComparison): string | undefined {
  if (!before?.load)
    return 'The earlier figures have no work per frame that can be compared. Run the earlier code again, and save any baseline from that run.';
  if (!after?.load) return 'The later run has no work per frame. Run it again.';
  const { frames, dropped, loading } = before.load;
  if (frames === 0) return "The runs have no whole frame's load, so nothing was compared.";
  if (dropped + loading === frames)
    return 'The CPU was at work all through the earlier run, so no run can do more. If the game has a wait loop, name it under "idle" in zester.json.';
  if (after.load.work === 0) return 'The later run did no work at all, so the game may have stopped.';
  return undefined;
}

function gapsOfGame(suite: string, game: GameComparison): Gap[] {
  const unlikeness = unlikenessNote(game);
  if (unlikeness) return [{ reason: 'notAlike', suite, message: unlikeness }];
  const message = whyUnchecked(game);
  if (message) return [{ reason: 'nothingCompared', suite, message }];
  const breakdown = game.after?.breakdown;
  return breakdown && !game.before?.breakdown
    ? [
        {
          reason: 'brokeDown',
          suite,
          message: `The later run ${breakdown}. Its figures are not those of the same game.`,
        },
      ]
    : [];
}

function gapsOfSuite(compared: SuiteComparison, threshold: Threshold): Gap[] {
  const { suite, after, comparison } = compared;
  if (comparison.game) return gapsOfGame(suite, comparison.game);
  const gaps: Gap[] = [];
  const missing = missingTests(compared);
  if (missing) gaps.push({ reason: 'missing', suite, message: missing });
  if (comparison.total.tests === 0 && after.tests.some(({ status }) => status === 'passed'))
    gaps.push({
      reason: 'nothingCompared',
      suite,
      message: 'No test passed in both runs, so none was compared.',
    });
  const undecided = undecidedTests(comparison, threshold);
  if (undecided.length > 0) {
    const message =
      `${counted(undecided.length, 'test')} took more cycles, which may be work or waiting: ${nameTests(undecided)}. ` +
      'The figures were stored without idle time. Run the earlier code again, and save any baseline from that run.';
    gaps.push({ reason: 'noIdleFigures', suite, message });
  }
  return gaps;
}

/** Finds the gaps that the figures themselves show. */
export function gapsInFigures(suites: SuiteComparison[], threshold: Threshold): Gap[] {
  const gaps = suites.flatMap((suite) => gapsOfSuite(suite, threshold));
  // A game that could not be checked has a gap of its own.
  const hasFigures = suites.some(
    ({ comparison: { total, game } }) => game || total.before > 0 || total.after > 0,
  );
  if (hasFigures || gaps.some(({ reason }) => reason === 'nothingCompared')) return gaps;
  const message = 'No test that takes any cycles passed in both runs, so nothing was compared.';
  return [...gaps, { reason: 'nothingCompared', suite: null, message }];
}
