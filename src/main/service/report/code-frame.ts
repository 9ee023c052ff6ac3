import { printable } from '../../../shared/format.ts';
import type { ReportStyle } from './style.ts';

const MAX_LINE_LENGTH = 160;

/** Formats source lines with their numbers, starting at `firstLine`, and highlights `markedLine`. */
export function codeFrame(
  lines: string[],
  firstLine: number,
  markedLine: number,
  { colors }: ReportStyle,
): string[] {
  const width = String(firstLine + lines.length - 1).length;
  return lines.map((source, index) => {
    const number = String(firstLine + index).padStart(width);
    const whole = printable(source.replaceAll('\t', '    ')).trimEnd();
    const text = whole.length > MAX_LINE_LENGTH ? `${whole.slice(0, MAX_LINE_LENGTH)}…` : whole;
    if (firstLine + index === markedLine)
      return `${colors.red('>')} ${number} ${colors.dim('|')} ${colors.bold(text)}`;
    return colors.dim(`  ${number} | ${text}`.trimEnd());
  });
}
