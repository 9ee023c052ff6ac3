import { counted, grouped, hex, printable } from '../../../shared/format.ts';
import { foldWarnings, type FoldedWarning, type TestResult } from '../../../shared/results.ts';
import { WARNING_TITLES } from '../../../shared/warnings.ts';
import type { Program } from '../../program/program.ts';
import { fullName, sourceLines } from './failure.ts';
import { indent, joinLines, type ReportStyle } from './style.ts';

function formatWarning({ first, tests, count }: FoldedWarning, program: Program, style: ReportStyle): string {
  const { colors } = style;
  const others = tests.length > 1 ? ` and ${counted(tests.length - 1, 'more test')}` : '';
  const details = [
    printable(first.message),
    colors.dim(`${count === 1 ? 'once' : `${grouped(count)} times`}, in ${fullName(tests[0])}${others}`),
    '',
    ...(first.location
      ? sourceLines(first.location, program, style)
      : [`at ${printable(first.label ?? hex(first.address, 16))}`]),
  ];
  const heading = `${colors.bold(`${colors.yellow('WARN')} ${WARNING_TITLES[first.kind]}`)} ${colors.dim(`(${first.kind})`)}`;
  return joinLines([heading, ...indent(details, 2)]);
}

/** Each line's warning once, however many tests reach it, with a blank line before it. */
export function formatWarnings(tests: TestResult[], program: Program, style: ReportStyle): string {
  return foldWarnings(tests)
    .map((warning) => `\n${formatWarning(warning, program, style)}`)
    .join('');
}
