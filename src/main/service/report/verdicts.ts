import { counted, grouped, printable } from '../../../shared/format.ts';
import {
  countStatuses,
  foldWarnings,
  UNREACHED_REASON,
  type SuiteResult,
  type TestResult,
} from '../../../shared/results.ts';
import type { Program } from '../../program/program.ts';
import { formatFailure } from './failure.ts';
import { joinLines, type ReportStyle } from './style.ts';

/** A test's line, under a heading for its describe when that differs from the one before. */
export function formatVerdict(
  test: TestResult,
  previous: TestResult | undefined,
  { colors }: ReportStyle,
): string {
  const name = printable(test.name);
  const line = {
    passed: `${colors.green('✓')} ${name} ${colors.dim(`(${counted(test.cycles, 'cycle')})`)}`,
    failed: colors.red(`✗ ${name}`),
    skipped: test.unreached
      ? colors.yellow(`- ${name} (${UNREACHED_REASON})`)
      : colors.dim(`- ${name} (skipped)`),
  }[test.status];
  const warned =
    test.warnings.length > 0 ? ` ${colors.yellow(counted(test.warnings.length, 'warning'))}` : '';
  const heading =
    test.describe && test.describe !== previous?.describe ? [`  ${printable(test.describe)}`] : [];
  return joinLines([...heading, `    ${line}${warned}`]);
}

/** Each failure in full, with a blank line before it. */
export function formatFailures(tests: TestResult[], program: Program, style: ReportStyle): string {
  return tests
    .map((test) => (test.failure ? `\n${formatFailure(test, test.failure, program, style)}` : ''))
    .join('');
}

export function formatSummary(suites: SuiteResult[], { colors }: ReportStyle): string {
  const tests = suites.flatMap((suite) => suite.tests);
  if (tests.length === 0) {
    return `${colors.yellow('No tests were found.')} Start each with it "its name", in a section that is appended to zest.suite.\n`;
  }
  const { passed, failed, skipped } = countStatuses(tests);
  const warnings = suites.flatMap((suite) => foldWarnings(suite.tests)).length;
  const warned = suites.some(({ settings }) => settings.strict)
    ? colors.red(`${counted(warnings, 'warning')} (--strict)`)
    : colors.yellow(counted(warnings, 'warning'));
  const parts = [
    (passed > 0 ? colors.green : String)(`${grouped(passed)} passed`),
    (failed > 0 ? colors.red : String)(`${grouped(failed)} failed`),
    ...(skipped > 0 ? [colors.yellow(`${grouped(skipped)} skipped`)] : []),
    ...(warnings > 0 ? [warned] : []),
  ];
  return `${parts.join(', ')}\n`;
}
