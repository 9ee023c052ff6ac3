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
import { formatFailure } from './failure.ts';
import { joinLines, type ReportStyle } from './style.ts';
import { formatWarningCount } from './warnings.ts';

export const NO_TESTS =
  'No tests were found. Start each with it "its name", in a section that is appended to zest.suite.';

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
  return joinLines([...heading, `    ${verdict}`]) + formatConsoleText(test, style);
}

/** Formats each failure in full, with a blank line before it. */
export function formatFailures(tests: TestResult[], program: Program, style: ReportStyle): string {
  return tests
    .map((test) => (test.failure ? `\n${formatFailure(test, test.failure, program, style)}` : ''))
    .join('');
}

export function formatSummary(suites: SuiteResult[], style: ReportStyle): string {
  const { colors } = style;
  const tests = suites.flatMap((suite) => suite.tests);
  if (tests.length === 0) return `${colors.yellow(NO_TESTS)}\n`;
  const { passed, failed, skipped } = countStatuses(tests);
  const warnings = suites.flatMap(({ tests, settings }) =>
    foldWarnings(tests).map(({ first }) => ({ warning: first, settings })),
  );
  const parts = [
    (passed > 0 ? colors.green : String)(`${grouped(passed)} passed`),
    (failed > 0 ? colors.red : String)(`${grouped(failed)} failed`),
    ...(skipped > 0 ? [colors.yellow(`${grouped(skipped)} skipped`)] : []),
    ...(warnings.length > 0 ? [formatWarningCount(warnings, style)] : []),
  ];
  return joinLines([...runCaveats(tests).map((caveat) => colors.yellow(caveat)), parts.join(', ')]);
}
