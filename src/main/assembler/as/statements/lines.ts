/** Splits source into lines, and a line into its fields: `label: operation.attribute operand,operand ; comment`. */
import { endOfString, isQuote, outsideStrings } from '../expressions/strings.ts';

export interface Line {
  /** This is the line as byte text, without its comment. */
  text: string;
  /** This is an index into the build's sources. */
  file: number;
  number: number;
}

export interface Statement {
  label: string;
  /** This is true if the label has no colon, so that only its place in the first column makes it one. */
  isLabelBare: boolean;
  /** This is the operation as it was written, with its attribute. */
  word: string;
  /** This is the word up to its first dot, in lower case. */
  operation: string;
  /** This is the rest of the word, in lower case. */
  attribute: string;
  operands: string[];
}

/** Source is parsed as byte text, so these are the character's two bytes in UTF-8. */
const NO_BREAK_SPACE = '\xc2\xa0';

const FIELDS =
  /^(?:((?:[^\s:={]|\{[^}]*\})+)(:(?!=))?|\s+((?:[^\s:={"']|\{[^}]*\})+):(?!=))?\s*(:?=|\S*)\s*(.*)$/s;

function withoutComment(text: string): string {
  if (text[0] === '*') return '';
  for (let position = 0; position < text.length; position++) {
    if (text[position] === ';') return text.slice(0, position);
    if (isQuote(text[position])) position = endOfString(text, position) - 1;
  }
  return text;
}

/** Code that is pasted from a web page is often laid out with no-break spaces. */
function withPlainSpaces(text: string): string {
  if (!text.includes(NO_BREAK_SPACE)) return text;
  return outsideStrings(text, (code) => code.replaceAll(NO_BREAK_SPACE, ' '));
}

/** Returns the lines that are not empty. A line that ends in `\` continues in the next. */
export function splitLines(source: string, file: number): Line[] {
  const lines: Line[] = [];
  const raw = source.split('\n').map(withPlainSpaces);
  for (let index = 0; index < raw.length; index++) {
    const number = index + 1;
    let text = withoutComment(raw[index]).trimEnd();
    while (text.endsWith('\\') && !/\\\w+\\$/.test(text) && index + 1 < raw.length) {
      text = withoutComment(text.slice(0, -1) + raw[++index]).trimEnd();
    }
    if (text !== '') lines.push({ text, file, number });
  }
  return lines;
}

function splitOperands(text: string): string[] {
  if (text === '') return [];
  const operands: string[] = [];
  let start = 0;
  for (let position = 0, depth = 0; position < text.length; position++) {
    const character = text[position];
    if (isQuote(character)) position = endOfString(text, position) - 1;
    else if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    else if (character === ',' && depth <= 0) {
      operands.push(text.slice(start, position).trim());
      start = position + 1;
    }
  }
  return [...operands, text.slice(start).trim()];
}

export function parseStatement(text: string): Statement {
  const [, firstColumn, colon, indented, word, rest] = FIELDS.exec(text)!;
  const lower = word.toLowerCase();
  const dot = lower.indexOf('.', 1);
  return {
    label: firstColumn ?? indented ?? '',
    isLabelBare: firstColumn !== undefined && colon === undefined,
    word,
    operation: dot < 0 ? lower : lower.slice(0, dot),
    attribute: dot < 0 ? '' : lower.slice(dot + 1),
    operands: splitOperands(rest.trimEnd()),
  };
}
