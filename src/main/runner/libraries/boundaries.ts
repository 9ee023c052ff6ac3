import type { Site } from '../../program/program.ts';
import { floorIndex } from '../../program/sorted.ts';
import type { Boundary } from './test-library.ts';

/** A `describe` or an `it` as an adapter finds it, before its neighbours are known. */
export type FoundBoundary = Omit<Boundary, 'end' | 'isInSuite' | 'isLastInBank'>;

/** One bank's part of the suite. The library's code takes over at `end`, which is null if no label or section tells. */
export interface SuiteBank {
  bank: number;
  start: Site;
  end: Site | null;
}

/**
 * Works out where each test or describe ends: at the next one, at the end of its bank's suite, or at one of `pauses`,
 * where the library jumps over code that is no test's. `found` and `pauses` are in order of site.
 */
export function linkBoundaries(found: FoundBoundary[], banks: SuiteBank[], pauses: Site[] = []): Boundary[] {
  const homes = found.map(({ bank, site }) =>
    banks.find((each) => each.bank === bank && site >= each.start && site < (each.end ?? Infinity)),
  );
  return found.map((boundary, index) => {
    const home = homes[index];
    const next = found.at(index + 1);
    const isLastInBank = next?.bank !== boundary.bank || homes[index + 1] !== home;
    const limit = isLastInBank ? home?.end : next.site;
    const pause = pauses.at(floorIndex(pauses, boundary.site) + 1);
    const end = home && typeof limit === 'number' ? Math.min(limit, pause ?? limit) : null;
    return { ...boundary, end, isInSuite: home !== undefined, isLastInBank };
  });
}

/** Whether this site is in the user's code that follows the boundary. With no known end, only the start counts. */
export function isInBody({ body, end }: Boundary, site: Site): boolean {
  return site >= body && site < (end ?? body + 1);
}
