import { groupFailures, type FailureGroup } from '../../../shared/failure-groups.ts';
import { counted, grouped, printable } from '../../../shared/format.ts';
import {
  countStatuses,
  foldWarnings,
  workOf,
  type SuiteResult,
  type TestResult,
} from '../../../shared/results.ts';
import { runCaveats } from '../../../shared/verdicts.ts';
import type { Program } from '../../program/program.ts';
import { formatConsoleText } from './console-text.ts';
import { formatFailure, fullName } from './failure.ts';
import { formatLocation, indent, joinLines, type ReportStyle } from './style.ts';
import { suspectLines } from './suspects.ts';
import { sweepLines } from './sweeps.ts';
import { formatWarningCount } from './warnings.ts';

export const NO_TESTS =
  'No tests were found. Start each with it "its name", in a section that is appended to zest.suite.';

/** A group names this many tests besides its first. */
const MAX_NAMED_TESTS = 5;

function costOf(test: TestResult): string {
  return `${counted(workOf(test), 'cycle')}${test.idleCycles ? ` + ${grouped(test.idleCycles)} idle` : ''}`;
}

/** Formats a test's line and what it printed, under a heading if its describe differs from the previous test's. */
export function formatVerdict(
  test: TestResult,
  previous: TestResult | undefined,
  style: ReportStyle,
): string {
  const { colors } = style;
  const name = printable(test.name);
  const line = {
    passed: `${colors.green('✓')} ${name} ${colors.dim(`(${costOf(test)})`)}`,
    failed: colors.red(`✗ ${name}${test.unreached ? ' (did not run)' : ''}`),
    skipped: colors.dim(`- ${name} (skipped)`),
  }[test.status];
  const marks = [
    ...(test.warnings.length > 0 ? [counted(test.warnings.length, 'warning')] : []),
    ...(test.only ? ['[only]'] : []),
    ...(test.noAssertion ? ['[no assertion]'] : []),
  ];
  const heading =
    test.describe && test.describe !== previous?.describe ? [`  ${printable(test.describe)}`] : [];
  const verdict = [line, ...marks.map((mark) => colors.yellow(mark))].join(' ');
  const sweeps = (test.sweeps ?? []).flatMap((sweep) => sweepLines(sweep, style));
  return joinLines([...heading, `    ${verdict}`, ...indent(sweeps, 6)]) + formatConsoleText(test, style);
}

/** Names the tests that share a first suspect with the failure above them. */
function followerLines(followers: TestResult[], style: ReportStyle): string[] {
  if (followers.length === 0) return [];
  const { colors } = style;
  const names = followers.slice(0, MAX_NAMED_TESTS).map((test) => {
    const location = test.failure?.location ?? test.location;
    return `${colors.red('✗')} ${fullName(test)}${location ? `  ${formatLocation(location, style)}` : ''}`;
  });
  if (followers.length > names.length) names.push(`and ${grouped(followers.length - names.length)} more`);
  const count = counted(followers.length, 'more test fails', 'more tests fail');
  return [
    '',
    `${count} with the same first suspect ${colors.dim('(--verbose shows each)')}:`,
    ...indent(names, 2),
  ];
}

/** Formats the first failure of each group in full, or every failure if the style is verbose, each after a blank line. */
export function formatFailures(tests: TestResult[], program: Program, style: ReportStyle): string {
  const inFull = (test: TestResult): string => `\n${formatFailure(test, test.failure!, program, style)}`;
  const formatGroup = ({ indexes }: FailureGroup): string => {
    const members = indexes.map((index) => tests[index]);
    if (style.isVerbose) return members.map(inFull).join('');
    return inFull(members[0]) + joinLines(indent(followerLines(members.slice(1), style), 2));
  };
  return groupFailures(tests).map(formatGroup).join('');
}

/** Formats the suspects alone, once for each group of failures that has any. */
export function formatSuspectGroups(tests: TestResult[], style: ReportStyle): string {
  const formatGroup = ({ indexes }: FailureGroup): string => {
    const first = tests[indexes[0]];
    const lines = suspectLines(first.failure?.suspects ?? [], style);
    const others = indexes.length > 1 ? `, and of ${counted(indexes.length - 1, 'more test')}` : '';
    return lines.length > 0
      ? joinLines(['', `Suspects of ${fullName(first)}${others}`, ...indent(lines, 2)])
      : '';
  };
  return groupFailures(tests).map(formatGroup).join('');
}

/** Formats a suite's counts, which stand for its list of tests where that would be too long. */
export function formatCounts(tests: TestResult[], { colors }: ReportStyle): string {
  const { passed, failed, skipped } = countStatuses(tests);
  return [
    (passed > 0 ? colors.green : String)(`${grouped(passed)} passed`),
    (failed > 0 ? colors.red : String)(`${grouped(failed)} failed`),
    ...(skipped > 0 ? [colors.yellow(`${grouped(skipped)} skipped`)] : []),
  ].join(', ');
}

export function formatSummary(suites: SuiteResult[], style: ReportStyle): string {
  const { colors } = style;
  const tests = suites.flatMap((suite) => suite.tests);
  if (tests.length === 0) return `${colors.yellow(NO_TESTS)}\n`;
  const warnings = suites.flatMap(({ tests, settings }) =>
    foldWarnings(tests).map(({ first }) => ({ warning: first, settings })),
  );
  const parts = [
    formatCounts(tests, style),
    ...(warnings.length > 0 ? [formatWarningCount(warnings, style)] : []),
  ];
  return joinLines([...runCaveats(tests).map((caveat) => colors.yellow(caveat)), parts.join(', ')]);
}
