import type { CodeClassifier } from '../../profile/code-classifier.ts';
import { isLocalLabel } from '../../program/label-index.ts';
import type { Site } from '../../program/program.ts';
import { Owner } from '../code-owners.ts';
import type { SiteRange } from '../libraries/test-library.ts';
import type { Suite } from '../suite.ts';

/**
 * Returns the sections that hold tests. Without sections, a range runs from a bank's first test to the first routine
 * after its last.
 */
function testRanges({ program, labels, library }: Suite): SiteRange[] {
  const banks = Map.groupBy(library.boundaries, ({ bank }) => bank);
  return [...banks.values()].map((boundaries) => {
    const [first, { body }] = [boundaries[0].site, boundaries.at(-1)!];
    const section = program.sections.find(({ site, size }) => site <= first && body <= site + size);
    if (section) return section;
    const next = labels.sorted.find(
      (label) => label.site > body && !isLocalLabel(label) && !/^(zest|expect)[._]/i.test(label.name),
    );
    return { site: first, size: Math.min(next?.site ?? Infinity, program.rom.length) - first };
  });
}

/** A mock is no part of the library here: it is costed like the routine that it stands for. */
export function classifierOf(suite: Suite): CodeClassifier {
  const { owners } = suite;
  const ranges = testRanges(suite);
  return {
    isLibraryFile: owners.isLibraryFile,
    isLibrary: (site: Site) => owners.isLibraryRoutine(site),
    isUserCode: (site: Site) => owners.ownerOf(site) === Owner.user,
    isTest: (site: Site) => ranges.some((range) => site >= range.site && site < range.site + range.size),
  };
}
