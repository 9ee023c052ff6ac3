import type { SourceLocation } from '../../../shared/diagnostics.ts';
import { binary, grouped, hex, printable } from '../../../shared/format.ts';
import { testLabel, type Failure, type TestResult, type TestTitle } from '../../../shared/results.ts';
import type { Program } from '../../program/program.ts';
import { codeFrame } from './code-frame.ts';
import { isNamedByLibrary } from './library-labels.ts';
import { formatLocation, indent, joinLines, type ReportStyle } from './style.ts';

const LINES_BEFORE = 2;
const LINES_AFTER = 1;

export function fullName(test: TestTitle): string {
  return printable(testLabel(test));
}

function valueLines(
  { expected, actual, subject, quantity, clobbers = [] }: Failure,
  { colors }: ReportStyle,
): string[] {
  const lines = clobbers.map(
    (clobber) =>
      `${clobber.register.toUpperCase().padEnd(3)} was ${colors.green(hex(clobber.expected, clobber.bits))}, is ${colors.red(hex(clobber.actual, clobber.bits))}`,
  );
  if (expected === undefined || actual === undefined || lines.length > 0) return lines;
  const defaultBits = Math.max(expected, actual) > 0xff ? 16 : 8;
  const bits = subject && 'bits' in subject ? subject.bits : (quantity?.bits ?? defaultBits);
  const width = String(Math.max(expected, actual)).length;
  const show = (value: number): string =>
    subject?.kind === 'flag' || (quantity && !quantity.bits)
      ? grouped(value)
      : `${hex(value, bits)}  ${String(value).padStart(width)}  ${binary(value, bits)}`;
  if (subject?.kind === 'memory') lines.push(`address  ${hex(subject.address, 16)}`);
  if (quantity) lines.push(printable(quantity.name));
  const heading = quantity?.isLimit ? 'at most ' : 'expected';
  return [...lines, `${heading} ${colors.green(show(expected))}`, `actual   ${colors.red(show(actual))}`];
}

/** Formats a location, followed by the source around it if the Program has that source. */
export function sourceLines(location: SourceLocation, program: Program, style: ReportStyle): string[] {
  const lines =
    program.sources
      .find(({ path }) => path === location.file)
      ?.text?.trimEnd()
      .split('\n') ?? [];
  const first = Math.max(1, location.line - LINES_BEFORE);
  return [
    formatLocation(location, style),
    ...codeFrame(lines.slice(first - 1, location.line + LINES_AFTER), first, location.line, style),
  ];
}

function culpritLines(
  { culprits = [], sufficientTimeout }: Failure,
  program: Program,
  style: ReportStyle,
): string[] {
  const lines = culprits.map(({ deed, instruction, address, label, location }) => {
    // A label that the test library generated in a test's body adds nothing to the source location, so it is hidden.
    const hidesLabel = location && label && isNamedByLibrary(label, program);
    const place = [
      ...(hidesLabel ? [] : [printable(label ?? hex(address, 16))]),
      ...(location ? [formatLocation(location, style)] : []),
    ];
    return `${style.colors.bold(printable(instruction))}  ${deed}, at ${place.join('  ')}`;
  });
  return sufficientTimeout
    ? [...lines, `It is only slow: zest.setTimeout ${sufficientTimeout} would do.`]
    : lines;
}

export function formatFailure(
  test: TestResult,
  failure: Failure,
  program: Program,
  style: ReportStyle,
): string {
  const { colors } = style;
  const details = [
    `${colors.red(`${failure.kind}:`)} ${printable(failure.message)}`,
    ...indent([...valueLines(failure, style), ...culpritLines(failure, program, style)], 2),
    ...(failure.location ? ['', ...sourceLines(failure.location, program, style)] : []),
  ];
  return joinLines([colors.bold(`${colors.red('FAIL')} ${fullName(test)}`), ...indent(details, 2)]);
}
