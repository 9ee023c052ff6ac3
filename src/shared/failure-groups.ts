import type { TestResult } from './results.ts';
import type { Suspect } from './suspects.ts';

/** A group is the failures that one line is likely to have caused. */
export interface FailureGroup {
  /** This is the first suspect of the group's first failure. A failure with no suspects is a group of its own. */
  suspect?: Suspect;
  /** These are the places of the group's tests in the list that was grouped, in ascending order. */
  indexes: number[];
}

/** Groups the failures that share the line of their first suspect. The groups are in order of their first failures. */
export function groupFailures(tests: readonly Pick<TestResult, 'failure'>[]): FailureGroup[] {
  const firstSuspectOf = (index: number): Suspect | undefined => tests[index].failure?.suspects?.at(0);
  const failed = [...tests.keys()].filter((index) => tests[index].failure);
  const groups = Map.groupBy(failed, (index) => {
    // Without a source map, equal instructions cannot be told to be the same one.
    const location = firstSuspectOf(index)?.location;
    return location ? `${location.line} ${location.file}` : index;
  });
  return [...groups.values()].map((indexes) => ({ suspect: firstSuspectOf(indexes[0]), indexes }));
}
