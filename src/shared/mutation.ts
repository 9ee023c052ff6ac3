import type { SourceLocation } from './diagnostics.ts';
import { counted, grouped } from './format.ts';

/** `opposite` is `dec` for `inc`, `sub` for `add`, left for right. */
export type MutationKind = 'condition' | 'opposite' | 'plusOne' | 'minusOne' | 'drop';

/** `cutOff` ran far longer than its test should, and counts as noticed. `untried` is left by a cancel. */
export type MutantStatus = 'noticed' | 'cutOff' | 'survived' | 'unreached' | 'untried';

export interface MutantVerdict {
  status: MutantStatus;
  /** The index of the test that failed or was cut off. */
  noticedBy?: number;
}

/** One change to one line. In a macro or a `.repeat` it is made to every expansion at once. */
export interface Mutant extends MutantVerdict {
  location: SourceLocation;
  /** The line as it is written, trimmed. */
  source: string;
  kind: MutationKind;
  /** The disassembly of one expansion, before and after. A dropped instruction has no `mutated`. */
  original: string;
  mutated?: string;
  expansions: number;
  /** The indexes of the passing tests that reach it. */
  tests: number[];
}

export interface MutationReport {
  /** By file, then by line. */
  mutants: Mutant[];
  /** Tests that fail with no change made, and so can notice none. */
  failingTests: number;
}

export interface MutationProgress {
  tried: number;
  /** The mutants that some test reaches. */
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

/** True of every expansion, whatever its operands. */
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
