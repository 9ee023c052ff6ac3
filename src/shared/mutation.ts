import type { SourceLocation } from './diagnostics.ts';
import { counted, grouped } from './format.ts';
import type { TestTitle } from './results.ts';

/**
 * An `opposite` mutation swaps `inc` and `dec`, `add` and `sub`, or left and right. A `drop` deletes the instruction.
 */
export type MutationKind = 'condition' | 'opposite' | 'plusOne' | 'minusOne' | 'drop';

/**
 * A `noticed` mutant made a test fail (it was killed). A `cutOff` one ran far longer than its test should, and counts
 * as noticed. Mutants stay `untried` when the run is cancelled.
 */
export type MutantStatus = 'noticed' | 'cutOff' | 'survived' | 'unreached' | 'untried';

export interface MutantVerdict {
  status: MutantStatus;
  /** This is the index of the test that failed or was cut off. */
  noticedBy?: number;
}

/** A mutant is one change to one line. In a macro or a `.repeat`, the change is made to every expansion at once. */
export interface Mutant extends MutantVerdict {
  location: SourceLocation;
  /** This is the source line, trimmed. */
  source: string;
  kind: MutationKind;
  /** These two disassemble one expansion before and after the change. A dropped instruction has no `mutated`. */
  original: string;
  mutated?: string;
  expansions: number;
  /** These are the indexes of the passing tests that reach the mutant. */
  tests: number[];
}

export interface MutationReport {
  /** The mutants are sorted by file, and then by line. */
  mutants: Mutant[];
  /** Counts the tests that fail without any mutation, and so cannot notice one. */
  failingTests: number;
  /** These are the tests of a script, which only running it can list. */
  tests?: TestTitle[];
}

export interface MutationProgress {
  tried: number;
  /** Counts the mutants that at least one test reaches. */
  total: number;
  survived: number;
}

type MutantCounts = Record<MutantStatus, number>;

export function countMutants(mutants: readonly Mutant[]): MutantCounts {
  const counts = { noticed: 0, cutOff: 0, survived: 0, unreached: 0, untried: 0 };
  for (const { status } of mutants) counts[status]++;
  return counts;
}

export function summariseMutants(mutants: readonly Mutant[]): string {
  const { noticed, cutOff, survived, unreached, untried } = countMutants(mutants);
  const parts = [
    `${grouped(noticed + cutOff)} noticed${cutOff > 0 ? ` (${grouped(cutOff)} by running too long)` : ''}`,
    `${grouped(survived)} survived`,
    ...(unreached > 0 ? [`${grouped(unreached)} not reached`] : []),
    ...(untried > 0 ? [`${grouped(untried)} not tried`] : []),
  ];
  return `${counted(mutants.length, 'mutant')}: ${parts.join(', ')}`;
}

/** Describes the change in words that fit every expansion, whatever its operands. */
export function describeChange({ kind, mutated = '' }: Mutant): string {
  return {
    condition: 'condition flipped',
    opposite: `changed to ${mutated.split(' ')[0]}`,
    plusOne: 'constant + 1',
    minusOne: 'constant - 1',
    drop: 'dropped',
  }[kind];
}

export function describeFailingTests(count: number): string {
  return `${counted(count, 'test fails', 'tests fail')} with no change made, and took no part.`;
}
