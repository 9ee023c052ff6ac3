import picocolors from 'picocolors';
import type { SourceLocation } from '../../../shared/diagnostics.ts';
import { printable } from '../../../shared/format.ts';

export type Colors = ReturnType<typeof picocolors.createColors>;

/** A style says how to colour terminal text and how to show paths. */
export interface ReportStyle {
  colors: Colors;
  /** Returns the path to show for a `SourceFile.path`. */
  pathOf(file: string): string;
  /** Nothing is left out for the sake of brevity. */
  isVerbose?: boolean;
}

export function createStyle(coloured: boolean, pathOf: ReportStyle['pathOf'] = (file) => file): ReportStyle {
  return { colors: picocolors.createColors(coloured), pathOf };
}

/** Formats a location as `file:line`, which terminals and editors turn into a link. */
export function formatLocation({ file, line }: SourceLocation, style: ReportStyle): string {
  return style.colors.cyan(`${printable(style.pathOf(file))}:${line}`);
}

export function indent(lines: string[], spaces: number): string[] {
  return lines.map((line) => (line ? ' '.repeat(spaces) + line : line));
}

/** Joins the lines, ending each with `\n`. */
export function joinLines(lines: string[]): string {
  return lines.map((line) => `${line}\n`).join('');
}
