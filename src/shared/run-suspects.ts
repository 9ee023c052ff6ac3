import type { SuiteResult, TestResult } from './results.ts';
import type { Suspect } from './suspects.ts';

/** These are the suspects of a run's failed tests, by the index of each test. */
export type SuspectsByTest = Record<number, Suspect[]>;

/** A test that was never reached ran no code that could be suspected. */
export function canHaveSuspects({ failure, unreached }: Pick<TestResult, 'failure' | 'unreached'>): boolean {
  return failure !== undefined && !unreached;
}

/** Puts the suspects into the failures of the result. */
export function attachSuspects({ tests }: SuiteResult, suspects: SuspectsByTest): void {
  for (const [index, { failure }] of tests.entries())
    if (failure && suspects[index]?.length) failure.suspects = suspects[index];
}

export function suspectsIn({ tests }: SuiteResult): SuspectsByTest {
  return Object.fromEntries(
    tests.flatMap(({ failure }, index) => (failure?.suspects ? [[index, failure.suspects]] : [])),
  );
}
