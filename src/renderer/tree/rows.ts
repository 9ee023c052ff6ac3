import type { TestResult, TestStatus, TestTitle } from '../../shared/results.ts';

/** A game test's `describe` is the names of its nested ones, joined by this. */
const NESTING_SEPARATOR = ' › ';

interface RowPlace {
  /** This is the group that the row is directly in, or null at the top. */
  parent: GroupRow | null;
  /** The top level is 1. */
  level: number;
}

export interface GroupRow extends RowPlace {
  kind: 'group';
  /** The key stays the same across reruns. */
  key: string;
  /** This is the group's own name, without those of the groups around it. */
  describe: string;
  /** These are the indexes of the tests that pass the filter, those of inner groups included. */
  tests: number[];
  /** This counts the rows directly inside it. */
  size: number;
  folded: boolean;
}

interface TestRow extends RowPlace {
  kind: 'test';
  key: string;
  index: number;
  /** This is the test's position in its group, counted from 1. */
  position: number;
}

export type Row = GroupRow | TestRow;

/** A group is a run of consecutive tests under one `describe`. */
interface Group {
  key: string;
  describe: string;
}

export interface GroupedTest {
  /** These are the groups that the test is in, outermost first. */
  groups: Group[];
  /** This is what the filter searches. */
  text: string;
}

/** Returns an entry for each title, in the same order. */
export function groupTests(titles: readonly TestTitle[]): GroupedTest[] {
  const occurrences = new Map<string, number>();
  let groups: Group[] = [];
  return titles.map(({ describe, name }) => {
    const names = describe === '' ? [] : describe.split(NESTING_SEPARATOR);
    const firstNew = names.findIndex((each, depth) => groups[depth]?.describe !== each);
    groups = names.map((each, depth) => {
      if (firstNew < 0 || depth < firstNew) return groups[depth];
      const path = names.slice(0, depth + 1).join(NESTING_SEPARATOR);
      const occurrence = occurrences.get(path) ?? 0;
      occurrences.set(path, occurrence + 1);
      return { key: `group ${occurrence} ${path}`, describe: each };
    });
    return { groups, text: `${describe} ${name}`.toLowerCase() };
  });
}

/** The list can be filtered by verdict, or to the tests that raised a hardware warning. */
export type TestKind = TestStatus | 'warned';

export function isOfKind(result: TestResult | undefined, kind: TestKind): boolean {
  return kind === 'warned' ? Boolean(result?.warnings.length) : result?.status === kind;
}

export interface RowFilter {
  /** Each word of the text must be in the `describe` or the test's name. Letter case is ignored. */
  text: string;
  accepts(index: number): boolean;
  isFolded(groupKey: string): boolean;
}

export function visibleRows(tests: readonly GroupedTest[], filter: RowFilter): Row[] {
  const words = filter.text.toLowerCase().split(/\s+/).filter(Boolean);
  const rows: Row[] = [];
  const groupRows = new Map<Group, GroupRow>();
  tests.forEach(({ groups, text }, index) => {
    if (!words.every((word) => text.includes(word)) || !filter.accepts(index)) return;
    let parent: GroupRow | null = null;
    for (const [depth, group] of groups.entries()) {
      let row = groupRows.get(group);
      if (!row) {
        const folded = filter.isFolded(group.key);
        row = { kind: 'group', ...group, parent, level: depth + 1, tests: [], size: 0, folded };
        groupRows.set(group, row);
        rows.push(row);
        if (parent) parent.size++;
      }
      row.tests.push(index);
      if (row.folded) return;
      parent = row;
    }
    const position = parent ? ++parent.size : 0;
    rows.push({ kind: 'test', key: `test ${index}`, index, parent, level: groups.length + 1, position });
  });
  return rows;
}

/** A group has no status while none of its tests has failed and some have not run. */
export function groupStatus(
  tests: readonly number[],
  results: readonly TestResult[],
): TestStatus | undefined {
  const statuses = new Set(tests.map((index) => results.at(index)?.status));
  return (['failed', undefined, 'passed', 'skipped'] as const).find((status) => statuses.has(status));
}
