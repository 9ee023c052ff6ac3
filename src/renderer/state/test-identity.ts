import type { TestTitle } from '../../shared/results.ts';

/** Gives each test a key that outlasts edits and reordering. Tests with the same title are told apart by order. */
export function testIdentities(tests: readonly TestTitle[]): string[] {
  const occurrences = new Map<string, number>();
  return tests.map(({ describe, name }) => {
    const title = JSON.stringify([describe, name]);
    const occurrence = occurrences.get(title) ?? 0;
    occurrences.set(title, occurrence + 1);
    return title + occurrence;
  });
}
