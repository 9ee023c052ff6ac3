export interface LineCounts {
  hits: number;
  /** A line with a branch has how often it was taken, and how often it was not. Any other has none. */
  branches: number[];
}

/** Maps each file's path to the counts of its lines, which are numbered from 1. */
export type Coverage = Map<string, Map<number, LineCounts>>;

/** Adds the counts of an lcov file that Zester wrote to `coverage`. */
export function addLcov(coverage: Coverage, lcov: string): void {
  let lines = new Map<number, LineCounts>();
  for (const record of lcov.split('\n')) {
    const [, tag, value] = /^(SF|DA|BRDA):(.*)$/.exec(record) ?? [];
    if (tag === 'SF') {
      lines = coverage.get(value) ?? new Map();
      coverage.set(value, lines);
    } else if (tag) {
      // The count of a branch on a line that never ran is written as `-`.
      const [line, hits, direction, count] = value.split(',').map((field) => Number(field) || 0);
      const counts = lines.get(line) ?? { hits: 0, branches: [] };
      lines.set(line, counts);
      if (tag === 'DA') counts.hits += hits;
      else counts.branches[direction] = (counts.branches[direction] ?? 0) + count;
    }
  }
}
