import type { Comparison, TestChange, TestPair, UnmeasuredTest } from '../../shared/comparison.ts';
import { isMeasureOfWork, type GameChange } from '../../shared/game-figures.ts';
import { workOf } from '../../shared/results.ts';

/** A threshold says by how much the work of a test, or of a game's frame, may rise. */
export interface Threshold {
  amount: number;
  unit: 'cycles' | 'percent';
}

/** Parses cycles such as `12` or a percentage such as `2.5%`, and returns null for anything else. */
export function parseThreshold(text: string): Threshold | null {
  if (/^\d+$/.test(text)) return { amount: Number(text), unit: 'cycles' };
  return /^(\d+|\d*\.\d+)%$/.test(text) ? { amount: parseFloat(text), unit: 'percent' } : null;
}

function exceeds({ amount, unit }: Threshold, rise: number | null, before: number | null): boolean {
  if (before === null || rise === null || rise <= 0) return false;
  // There is one division of whole numbers, so that a rise of exactly the threshold rounds as the threshold did.
  return (unit === 'cycles' ? rise : (rise * 100) / before) > amount;
}

function workBefore({ before }: TestPair): number | null {
  return before && workOf(before);
}

/** Returns the tests that newly fail, or whose work rose by more than the threshold. */
export function regressionsOf({ tests }: Comparison, threshold: Threshold): TestChange[] {
  return tests.filter(
    (test) => test.change === 'newlyFailing' || exceeds(threshold, test.work, workBefore(test)),
  );
}

/**
 * Returns a game's measures of work that rose by more than the threshold, and its dropped frames if there are any more.
 * Loading frames count through the work per frame.
 */
export function gameRegressionsOf({ game }: Comparison, threshold: Threshold): GameChange[] {
  return (game?.changes ?? []).filter((change) =>
    isMeasureOfWork(change)
      ? exceeds(threshold, change.difference, change.before)
      : change.measure === 'dropped' && (change.difference ?? 0) > 0,
  );
}

/** Returns the tests that take longer than the threshold allows, where nothing tells whether that is work or waiting. */
export function undecidedTests(comparison: Comparison, threshold: Threshold): UnmeasuredTest[] {
  const regressed = new Set(regressionsOf(comparison, threshold).map(({ after }) => after?.index));
  return comparison.unmeasured.filter(
    (test) =>
      !regressed.has(test.after?.index) && exceeds(threshold, test.unexplainedCycles, workBefore(test)),
  );
}
