import type { TestResult, TestStatus, TestTitle } from '../../shared/results.ts';

export interface GroupRow {
  kind: 'group';
  /** The key stays the same across reruns. */
  key: string;
  describe: string;
  /** These are the indexes of the group's tests that pass the filter. */
  tests: number[];
  folded: boolean;
}

interface TestRow {
  kind: 'test';
  key: string;
  index: number;
  /** The group is null for a test that comes before any `describe`. */
  group: GroupRow | null;
  /** This is the test's position in its group, counted from 1. */
  position: number;
}

export type Row = GroupRow | TestRow;

/** A group is a run of consecutive tests under one `describe`. */
interface Group {
  key: string;
  describe: string;
  /** `text` is what the filter searches. */
  tests: { index: number; text: string }[];
}

export function groupTests(titles: readonly TestTitle[]): Group[] {
  const groups: Group[] = [];
  const occurrences = new Map<string, number>();
  titles.forEach(({ describe, name }, index) => {
    if (groups.at(-1)?.describe !== describe) {
      const occurrence = occurrences.get(describe) ?? 0;
      occurrences.set(describe, occurrence + 1);
      groups.push({ key: `group ${occurrence} ${describe}`, describe, tests: [] });
    }
    groups.at(-1)!.tests.push({ index, text: `${describe} ${name}`.toLowerCase() });
  });
  return groups;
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

export function visibleRows(groups: readonly Group[], filter: RowFilter): Row[] {
  const words = filter.text.toLowerCase().split(/\s+/).filter(Boolean);
  const rows: Row[] = [];
  for (const { key, describe, tests } of groups) {
    const matches = tests
      .filter(({ index, text }) => words.every((word) => text.includes(word)) && filter.accepts(index))
      .map(({ index }) => index);
    if (matches.length === 0) continue;
    const group: GroupRow | null =
      describe === '' ? null : { kind: 'group', key, describe, tests: matches, folded: filter.isFolded(key) };
    if (group) rows.push(group);
    if (group?.folded) continue;
    matches.forEach((index, at) =>
      rows.push({ kind: 'test', key: `test ${index}`, index, group, position: at + 1 }),
    );
  }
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
