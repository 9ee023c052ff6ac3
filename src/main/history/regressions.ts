import type { Comparison, TestChange, TestPair, UnmeasuredTest } from '../../shared/comparison.ts';
import { workOf } from '../../shared/results.ts';

/** A threshold says by how much a test's work may rise. */
export interface Threshold {
  amount: number;
  unit: 'cycles' | 'percent';
}

/** Parses cycles such as `12` or a percentage such as `2.5%`, and returns null for anything else. */
export function parseThreshold(text: string): Threshold | null {
  if (/^\d+$/.test(text)) return { amount: Number(text), unit: 'cycles' };
  return /^(\d+|\d*\.\d+)%$/.test(text) ? { amount: parseFloat(text), unit: 'percent' } : null;
}

function exceeds({ amount, unit }: Threshold, rise: number | null, { before }: TestPair): boolean {
  if (!before || rise === null || rise <= 0) return false;
  // There is one division of whole numbers, so that a rise of exactly the threshold rounds as the threshold did.
  return (unit === 'cycles' ? rise : (rise * 100) / workOf(before)) > amount;
}

/** Returns the tests that newly fail, or whose work rose by more than the threshold. */
export function regressionsOf({ tests }: Comparison, threshold: Threshold): TestChange[] {
  return tests.filter((test) => test.change === 'newlyFailing' || exceeds(threshold, test.work, test));
}

/** Returns the tests that take longer than the threshold allows, where nothing tells whether that is work or waiting. */
export function undecidedTests(comparison: Comparison, threshold: Threshold): UnmeasuredTest[] {
  const regressed = new Set(regressionsOf(comparison, threshold).map(({ after }) => after?.index));
  return comparison.unmeasured.filter(
    (test) => !regressed.has(test.after?.index) && exceeds(threshold, test.unexplainedCycles, test),
  );
}
