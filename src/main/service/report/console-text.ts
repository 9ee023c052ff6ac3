import { printable } from '../../../shared/format.ts';
import { joinLines, type ReportStyle } from './style.ts';

/** Formats what a suite printed on the debug console. A bar before each line keeps it from passing for a verdict. */
export function formatConsoleText(
  { consoleText }: { consoleText?: string },
  { colors }: ReportStyle,
): string {
  if (!consoleText) return '';
  const lines = consoleText.replace(/\n$/, '').split('\n');
  return joinLines(lines.map((line) => `      ${colors.dim('│')} ${printable(line)}`));
}
