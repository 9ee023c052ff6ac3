import type { Site } from '../../program/program.ts';
import { floorIndex } from '../../program/sorted.ts';
import type { Boundary } from './test-library.ts';

/** Describes a `describe` or an `it` as an adapter finds it, before its neighbours are known. */
export type FoundBoundary = Omit<Boundary, 'end' | 'isInSuite' | 'isLastInBank'>;

/**
 * Describes one bank's part of the suite. Library code starts at `end`, which is null if no label or section gives it.
 */
export interface SuiteBank {
  bank: number;
  start: Site;
  end: Site | null;
}

/**
 * Works out where each test or describe ends: at the next one, at the end of its bank's suite, or at one of `gaps`,
 * where the library jumps over code that belongs to no test. `found` and `gaps` are in order of site.
 */
export function linkBoundaries(found: FoundBoundary[], banks: SuiteBank[], gaps: Site[] = []): Boundary[] {
  const suiteBanks = found.map(({ bank, site }) =>
    banks.find((each) => each.bank === bank && site >= each.start && site < (each.end ?? Infinity)),
  );
  return found.map((boundary, index) => {
    const suiteBank = suiteBanks[index];
    const next = found.at(index + 1);
    const isLastInBank = next?.bank !== boundary.bank || suiteBanks[index + 1] !== suiteBank;
    const limit = isLastInBank ? suiteBank?.end : next.site;
    const gap = gaps.at(floorIndex(gaps, boundary.site) + 1);
    const end = suiteBank && typeof limit === 'number' ? Math.min(limit, gap ?? limit) : null;
    return { ...boundary, end, isInSuite: suiteBank !== undefined, isLastInBank };
  });
}

/** Returns whether the site is in the user code after the boundary. If the end is unknown, only the start counts. */
export function isInBody({ body, end }: Pick<Boundary, 'body' | 'end'>, site: Site): boolean {
  return site >= body && site < (end ?? body + 1);
}
