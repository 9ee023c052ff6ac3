/** Reads a line of assembly source just far enough to edit it. It serves the Z80 in WLA DX and the 68000 in AS. */
import type { SourceLocation } from '../../../src/shared/diagnostics.ts';

export interface SourceLine extends SourceLocation {
  kind: 'instruction' | 'macroCall' | 'definition';
  /** This is any label and the blanks before the statement. */
  label: string;
  statement: string;
  /** This is the rest of the line, from the blanks after the statement. */
  comment: string;
}

/** An edit replaces whole lines of one file, by their numbers. A replacement may hold several lines. */
export interface Edit {
  file: string;
  lines: Record<number, string>;
}

export const NUMBER = /(?<![\w.\\$%@])(\$[\da-f]+|%[01]+|\d+)(?![\w.])/gi;
export const NAME = /(?<![\w.\\$%@"])[a-z_][\w.]*(?![\w.\\"{])/gi;

export function splitLine(text: string): Pick<SourceLine, 'label' | 'statement' | 'comment'> {
  const [, label, statement, comment] = /^(\s*(?:[\w.@+-]+:\s*)?)([^;]*?)(\s*(?:;.*)?)$/.exec(text)!;
  return { label, statement, comment };
}

export function withStatement({ label, comment }: SourceLine, statement: string): string {
  return label + statement + comment;
}

export function valueOf(literal: string): number {
  const radix = { $: 16, '%': 2 }[literal[0]];
  return radix ? parseInt(literal.slice(1), radix) : Number(literal);
}

/** Returns every way to replace one match of `pattern` among a statement's operands. */
export function replaceOperand(
  statement: string,
  pattern: RegExp,
  replacements: (match: string) => (string | number)[],
): string[] {
  const start = statement.search(/\s|$/);
  return [...statement.matchAll(pattern)]
    .filter(({ index }) => index > start)
    .flatMap(({ 0: match, index }) =>
      replacements(match).map(
        (text) => statement.slice(0, index) + text + statement.slice(index + match.length),
      ),
    );
}

export function applyEdits(text: string, edits: Edit[]): string {
  const replaced = Object.assign({}, ...edits.map(({ lines }) => lines)) as Edit['lines'];
  return text
    .split('\n')
    .map((line, index) => replaced[index + 1] ?? line)
    .join('\n');
}

/** Returns the number that a line has once the edits have been made above it. */
export function lineAfterEdits(line: number, edits: Edit[]): number {
  return edits
    .flatMap(({ lines }) => Object.entries(lines))
    .reduce((moved, [at, text]) => moved + (Number(at) < line ? text.split('\n').length - 1 : 0), line);
}
