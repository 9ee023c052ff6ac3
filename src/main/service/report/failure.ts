import type { SourceLocation } from '../../../shared/diagnostics.ts';
import { binary, counted, grouped, hex, printable } from '../../../shared/format.ts';
import { testLabel, type Failure, type TestResult, type TestTitle } from '../../../shared/results.ts';
import type { Program } from '../../program/program.ts';
import { codeFrame } from './code-frame.ts';
import { isNamedByLibrary } from './library-labels.ts';
import { formatLocation, indent, joinLines, type ReportStyle } from './style.ts';
import { suspectLines } from './suspects.ts';
import { formatInput } from './sweeps.ts';

const LINES_BEFORE = 2;
const LINES_AFTER = 1;

export function fullName(test: TestTitle): string {
  return printable(testLabel(test));
}

function textLines(text: string): string[] {
  return text.trimEnd().split('\n').map(printable);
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
  const largest = Math.max(expected, actual);
  const defaultBits = largest > 0xffff ? 32 : largest > 0xff ? 16 : 8;
  // A script may compare any numbers, and only those that a register could hold have a form in hex.
  const areBitPatterns = [expected, actual].every((value) => Object.is(value, value >>> 0));
  const bits = subject && 'bits' in subject ? subject.bits : (quantity?.bits ?? defaultBits);
  const width = String(largest).length;
  const show = (value: number): string =>
    !areBitPatterns || subject?.kind === 'flag' || (quantity && !quantity.bits)
      ? grouped(value)
      : `${hex(value, bits)}  ${String(value).padStart(width)}  ${binary(value, bits)}`;
  if (subject?.kind === 'memory') lines.push(`address  ${hex(subject.address, 16)}`);
  if (quantity) lines.push(printable(quantity.name));
  const heading = quantity?.isLimit ? 'at most ' : 'expected';
  return [...lines, `${heading} ${colors.green(show(expected))}`, `actual   ${colors.red(show(actual))}`];
}

function diffLines({ diff }: Failure, { colors }: ReportStyle): string[] {
  const paints: Record<string, (text: string) => string> = { '-': colors.green, '+': colors.red };
  return diff ? textLines(diff).map((line) => (paints[line[0]] ?? String)(line)) : [];
}

/** Says which case of a sweep, or of `interruptEverywhere`, the failure is from. */
function caseLines(
  { input, failedCases, interruptedAt }: Failure,
  program: Program,
  style: ReportStyle,
): string[] {
  const lines = input ? [`input    ${formatInput(input)}`] : [];
  if (failedCases !== undefined)
    lines.push(
      failedCases === 1
        ? 'This is the only case that fails.'
        : `This is the first of ${counted(failedCases, 'case')} that fail.`,
    );
  if (!interruptedAt) return lines;
  const [place, ...frame] = sourceLines(interruptedAt, program, style);
  return [...lines, `The interrupt came just before ${place}`, ...frame];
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
  const [summary, ...explanation] = textLines(failure.message);
  const evidence = [
    ...explanation,
    ...valueLines(failure, style),
    ...diffLines(failure, style),
    ...caseLines(failure, program, style),
    ...culpritLines(failure, program, style),
  ];
  const suspects = suspectLines(failure.suspects ?? [], style);
  const details = [
    `${colors.red(`${failure.kind}:`)} ${summary}`,
    ...indent(evidence, 2),
    ...(failure.location ? ['', ...sourceLines(failure.location, program, style)] : []),
    ...(suspects.length > 0 ? ['', ...suspects] : []),
  ];
  return joinLines([colors.bold(`${colors.red('FAIL')} ${fullName(test)}`), ...indent(details, 2)]);
}
