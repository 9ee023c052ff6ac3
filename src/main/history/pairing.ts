import type { Side } from '../../shared/comparison.ts';
import { workOf, type TestResult } from '../../shared/results.ts';

/** A pair holds an index into each list. One side is null for an item that only the other list has. */
type Pair = [before: number | null, after: number | null];

/** Items with the same key are likely to be the same item. An undefined key matches nothing. */
export type MatchKey<Item> = (item: Item) => string | number | undefined;

/**
 * Finds which items of two lists are the same, whatever their order. Items with the same title are told apart by
 * the match keys, strongest first, and last by their order.
 */
export function pairIndexes<Item>(
  before: readonly Item[],
  after: readonly Item[],
  titleOf: (item: Item) => string,
  matchKeys: readonly MatchKey<Item>[],
): Pair[] {
  const candidates = Map.groupBy(before.keys(), (index) => titleOf(before[index]));
  const partners = after.map((): number | null => null);
  const titles = after.map(titleOf);

  for (const keyOf of [...matchKeys, () => 'any']) {
    after.forEach((item, index) => {
      const unpaired = candidates.get(titles[index]);
      if (partners[index] !== null || !unpaired) return;
      const value = keyOf(item);
      const found = value === undefined ? -1 : unpaired.findIndex((other) => keyOf(before[other]) === value);
      if (found >= 0) [partners[index]] = unpaired.splice(found, 1);
    });
  }

  const removed = [...candidates.values()].flat().sort((a, b) => a - b);
  return [
    ...partners.map((partner, index): Pair => [partner, index]),
    ...removed.map((index): Pair => [index, null]),
  ];
}

/** As `pairIndexes`, but gives the items themselves, each with its index. */
export function pairSides<Item extends object>(
  before: readonly Item[],
  after: readonly Item[],
  titleOf: (item: Item) => string,
  matchKeys: readonly MatchKey<Item>[],
): [before: Side<Item> | null, after: Side<Item> | null][] {
  const side = (list: readonly Item[], index: number | null): Side<Item> | null =>
    index === null ? null : { ...list[index], index };
  return pairIndexes(before, after, titleOf, matchKeys).map(([from, to]) => [
    side(before, from),
    side(after, to),
  ]);
}

type Pairable = Pick<TestResult, 'status' | 'cycles' | 'idleCycles'> & { fingerprint?: number };

/**
 * Tests of the same name are paired by source and outcome together, then by source, by outcome and by verdict. An
 * outcome is matched by work first, and then by cycles, which are all that a run without idle figures has.
 */
export const TEST_MATCH_KEYS: readonly MatchKey<Pairable>[] = [
  (test) =>
    test.fingerprint === undefined ? undefined : `${test.fingerprint} ${workOf(test)} ${test.status}`,
  ({ fingerprint }) => fingerprint,
  (test) => `${workOf(test)} ${test.status}`,
  ({ cycles, status }) => `${cycles} ${status}`,
  ({ status }) => status,
];
