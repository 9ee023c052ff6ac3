import type { TestStatus } from '../../shared/results.ts';

/** Indexes into the two lists. Null on one side for an item that only the other list has. */
type Pair = [before: number | null, after: number | null];

/** Items for which it gives the same value are likely to be the same. Undefined says nothing. */
export type Clue<Item> = (item: Item) => string | number | undefined;

/**
 * Finds which items of two lists are the same, whatever their order. Items with the same title are told apart by
 * the clues, strongest first, and last by their order.
 */
export function pairUp<Item>(
  before: readonly Item[],
  after: readonly Item[],
  titleOf: (item: Item) => string,
  clues: readonly Clue<Item>[],
): Pair[] {
  const candidates = Map.groupBy(before.keys(), (index) => titleOf(before[index]));
  const partners = after.map((): number | null => null);
  const titles = after.map(titleOf);

  for (const clue of [...clues, () => 'any']) {
    after.forEach((item, index) => {
      const unpaired = candidates.get(titles[index]);
      if (partners[index] !== null || !unpaired) return;
      const value = clue(item);
      const found = value === undefined ? -1 : unpaired.findIndex((other) => clue(before[other]) === value);
      if (found >= 0) [partners[index]] = unpaired.splice(found, 1);
    });
  }

  const removed = [...candidates.values()].flat().sort((a, b) => a - b);
  return [
    ...partners.map((partner, index): Pair => [partner, index]),
    ...removed.map((index): Pair => [index, null]),
  ];
}

/** For tests of the same name: the same source and outcome, the same source, the same outcome, the same verdict. */
export const TEST_CLUES: readonly Clue<{ fingerprint?: number; cycles: number; status: TestStatus }>[] = [
  ({ fingerprint, cycles, status }) =>
    fingerprint === undefined ? undefined : `${fingerprint} ${cycles} ${status}`,
  ({ fingerprint }) => fingerprint,
  ({ cycles, status }) => `${cycles} ${status}`,
  ({ status }) => status,
];
