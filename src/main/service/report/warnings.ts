import { counted, grouped, hex, printable } from '../../../shared/format.ts';
import {
  foldWarnings,
  type FoldedWarning,
  type SuiteResult,
  type TestResult,
  type Warning,
} from '../../../shared/results.ts';
import { cyclesPerFrame, type VideoTiming } from '../../../shared/systems.ts';
import {
  countsForStrict,
  WARNING_TITLES,
  type Strictness,
  type WarningKind,
} from '../../../shared/warnings.ts';
import type { Program } from '../../program/program.ts';
import { fullName, sourceLines } from './failure.ts';
import { formatLocation, indent, joinLines, type ReportStyle } from './style.ts';

function headingOf(kind: WarningKind, { colors }: ReportStyle): string {
  return `${colors.bold(`${colors.yellow('WARN')} ${WARNING_TITLES[kind]}`)} ${colors.dim(`(${kind})`)}`;
}

/** `when` says in which tests or frames it happened. */
function formatWarning(warning: Warning, when: string, program: Program, style: ReportStyle): string {
  const { colors } = style;
  const times = warning.count === 1 ? 'once' : `${grouped(warning.count)} times`;
  const details = [
    printable(warning.message),
    // Sections overlap all the time, and in no one test or frame.
    ...(warning.kind === 'ram-overlap' ? [] : [colors.dim(`${times}, ${when}`)]),
    '',
    ...(warning.location
      ? sourceLines(warning.location, program, style)
      : [`at ${printable(warning.label ?? hex(warning.address, 16))}`]),
  ];
  return joinLines(['', headingOf(warning.kind, style), ...indent(details, 2)]);
}

function formatFolded({ first, tests, count }: FoldedWarning, program: Program, style: ReportStyle): string {
  const others = tests.length > 1 ? ` and ${counted(tests.length - 1, 'more test')}` : '';
  return formatWarning({ ...first, count }, `in ${fullName(tests[0])}${others}`, program, style);
}

/** Each line's warning once, however many tests reach it, with a blank line before it. */
export function formatWarnings(tests: TestResult[], program: Program, style: ReportStyle): string {
  return foldWarnings(tests)
    .map((warning) => formatFolded(warning, program, style))
    .join('');
}

function kindLine(warnings: FoldedWarning[], style: ReportStyle): string {
  const { kind, location, label, address } = warnings[0].first;
  const place = location ? formatLocation(location, style) : printable(label ?? hex(address, 16));
  const others = warnings.length > 1 ? ` and ${counted(warnings.length - 1, 'more line')}` : '';
  const tests = new Set(warnings.flatMap((warning) => warning.tests));
  return `${headingOf(kind, style)} at ${place}${others}, in ${counted(tests.size, 'test')}`;
}

/** Gives one line to each kind of warning. A warning that `--strict` makes a failure is still shown in full. */
export function formatWarningKinds(
  { tests, settings }: SuiteResult,
  program: Program,
  style: ReportStyle,
): string {
  const { failing = [], others = [] } = Object.groupBy(foldWarnings(tests), ({ first }) =>
    countsForStrict(first, settings) ? 'failing' : 'others',
  );
  const kinds = [...Map.groupBy(others, ({ first }) => first.kind).values()];
  return (
    joinLines(kinds.length > 0 ? ['', ...kinds.map((warnings) => kindLine(warnings, style))] : []) +
    failing.map((warning) => formatFolded(warning, program, style)).join('')
  );
}

/** The warnings of a run of frames, each with a blank line before it. */
export function formatFrameWarnings(
  warnings: Warning[],
  timing: VideoTiming,
  program: Program,
  style: ReportStyle,
): string {
  return warnings
    .map((warning) => {
      const frame = grouped(Math.floor((warning.cycle ?? 0) / cyclesPerFrame(timing)));
      return formatWarning(warning, `${warning.count > 1 ? 'first ' : ''}in frame ${frame}`, program, style);
    })
    .join('');
}

/** Counts the warnings for a summary. Under `--strict` it says how many of them were not held against the run. */
export function formatWarningCount(
  warnings: { warning: Warning; settings: Strictness }[],
  { colors }: ReportStyle,
): string {
  const total = counted(warnings.length, 'warning');
  if (!warnings.some(({ settings }) => settings.strict)) return colors.yellow(total);
  const excused = warnings.filter(({ warning, settings }) => !countsForStrict(warning, settings)).length;
  if (excused === 0) return colors.red(`${total} (--strict)`);
  const paint = excused < warnings.length ? colors.red : colors.yellow;
  return paint(
    `${total} (--strict leaves out ${grouped(excused)} that "strictWarnings" in zester.json does not name)`,
  );
}
