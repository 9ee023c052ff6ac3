import type { Diagnostic, UserError } from '../../../shared/diagnostics.ts';
import { counted, printable } from '../../../shared/format.ts';
import { codeFrame } from './code-frame.ts';
import { formatLocation, indent, joinLines, type ReportStyle } from './style.ts';

/** A long macro stack is shortened to this many calls at each end. */
const CALLS_AT_EACH_END = 5;

export function formatDiagnostic(
  { severity, message, location, sourceLine, macroStack = [] }: Diagnostic,
  style: ReportStyle,
): string {
  const { colors } = style;
  const heading = colors.bold(severity === 'error' ? colors.red('error:') : colors.yellow('warning:'));
  const calls = macroStack.map(
    (call) => `in ${printable(call.macro)}, called at ${formatLocation(call, style)}`,
  );
  const hidden = calls.length - 2 * CALLS_AT_EACH_END;
  if (hidden > 1) calls.splice(CALLS_AT_EACH_END, hidden, `… ${counted(hidden, 'more call')}`);
  const frame =
    location && sourceLine !== undefined ? codeFrame([sourceLine], location.line, location.line, style) : [];
  return joinLines([
    `${location ? `${formatLocation(location, style)}: ` : ''}${heading} ${printable(message)}`,
    ...indent([...frame, ...calls], 2),
  ]);
}

/** Formats an error's diagnostics, and adds its message if none of them is an error. */
export function formatError(
  { message, diagnostics }: Pick<UserError, 'message' | 'diagnostics'>,
  style: ReportStyle,
): string {
  const shown: Diagnostic[] = diagnostics.some(({ severity }) => severity === 'error')
    ? diagnostics
    : [...diagnostics, { severity: 'error', message }];
  return shown.map((diagnostic) => formatDiagnostic(diagnostic, style)).join('');
}

/** Formats what a source printed with `.print` and similar directives. */
export function formatBuildOutput(output: string): string {
  return output ? joinLines(output.replace(/\n$/, '').split('\n').map(printable)) : '';
}
