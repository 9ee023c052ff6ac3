import type { Comparison, TestChange } from '../../shared/comparison.ts';

/** How much slower a test may get. */
export interface Threshold {
  amount: number;
  unit: 'cycles' | 'percent';
}

/** `12` or `2.5%`. Null for anything else. */
export function parseThreshold(text: string): Threshold | null {
  if (/^\d+$/.test(text)) return { amount: Number(text), unit: 'cycles' };
  return /^(\d+|\d*\.\d+)%$/.test(text) ? { amount: parseFloat(text), unit: 'percent' } : null;
}

function isRegression({ change, before, cycles }: TestChange, { amount, unit }: Threshold): boolean {
  if (change === 'newlyFailing') return true;
  if (!before || cycles === null || cycles <= 0) return false;
  // One division of whole numbers, so that a rise of exactly the threshold rounds as the threshold did.
  return (unit === 'cycles' ? cycles : (cycles * 100) / before.cycles) > amount;
}

/** The tests that newly fail, or got slower by more than the threshold. */
export function regressionsOf({ tests }: Comparison, threshold: Threshold): TestChange[] {
  return tests.filter((test) => isRegression(test, threshold));
}
