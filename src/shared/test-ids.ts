import type { RunSettings, TestTitle } from './results.ts';

/** This is the 32-bit FNV-1a hash of the text's UTF-8 bytes. Users keep ids in their scripts, so it must never change. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}

/**
 * Gives each test of a suite its id, which comes from its describe and name alone and so outlasts other edits. The
 * second test with the same hash ends in `-2`, and so on. Pass all the tests of the suite, in order.
 */
export function testIds(tests: readonly TestTitle[]): string[] {
  const occurrences = new Map<string, number>();
  return tests.map(({ describe, name }) => {
    const hash = hashOf(JSON.stringify([describe, name]));
    const occurrence = (occurrences.get(hash) ?? 0) + 1;
    occurrences.set(hash, occurrence);
    return occurrence === 1 ? hash : `${hash}-${occurrence}`;
  });
}

/** Says for each test of a suite whether `ids` names it. Without `ids`, every test counts as named. */
export function namedByIds(tests: readonly TestTitle[], ids: readonly string[] | undefined): boolean[] {
  if (!ids) return tests.map(() => true);
  const wanted = new Set(ids);
  return testIds(tests).map((id) => wanted.has(id));
}

/** Describes what chose the tests of a run, or returns undefined if nothing did. Like filters get the same text. */
export function filterText({ grep, ids }: Pick<RunSettings, 'grep' | 'ids'>): string | undefined {
  if (!ids) return grep;
  return [...(grep ? [grep] : []), ...ids.toSorted().map((id) => `--id ${id}`)].join(' ');
}
