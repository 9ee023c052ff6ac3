import { END } from '../../core/cursor.ts';
import { SourceError } from '../../core/errors.ts';
import {
  definitionSplice,
  macroSplice,
  quotedMacroSplice,
  substitution,
  Template,
} from '../values/templates.ts';
import type { Parser } from './parser.ts';

/** A name in an expression runs up to a blank or an operator. */
export const NAME_TEXT = /(?:[^\0- ,+\-*/|&^<>#~=!()[\]{}"':\\?]+|\?(?!\d)|(?<=\w)')+/y;
/** A label being defined may hold operators too. */
export const LABEL_TEXT = /(?:[^\0- ,=(){}":\\?]+|\?(?!\d))+/y;

const MACRO_ESCAPE = /\\(?:[@.!]|[1-9]\d*)/y;
const DEFINITION_ESCAPE = /\?\d+/y;
const CONTINUED_STRING = /[ \t]*\v\s*"/y;
const FORMAT = /%\.?\d*[xXdi](?=\s*\{)/y;
const STRING_TEXT = /[^"\\{?]+/y;
const HEX_ESCAPE = /\\x[\da-f]{2}/iy;
export const ESCAPES: Partial<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  0: '\0',
  '"': '"',
  '?': '?',
  '\\': '\\',
};

/** Works as `Cursor.take`, but does not skip blanks, since a blank ends the word. */
function takeHere({ cursor }: Parser, pattern: RegExp): string | null {
  pattern.lastIndex = cursor.position;
  if (!pattern.test(cursor.text)) return null;
  return cursor.text.slice(cursor.position, (cursor.position = pattern.lastIndex));
}

/** Reads a name, or returns null where none starts. */
export function readWord(parser: Parser, text: RegExp): Template | null {
  const { cursor } = parser;
  const word = new Template();
  cursor.peek();
  const start = cursor.position;
  for (;;) {
    word.addText(takeHere(parser, text) ?? '');
    const next = cursor.current();
    const escape = next === '\\' ? takeHere(parser, MACRO_ESCAPE) : null;
    if (escape !== null) word.addSplice(macroSplice(escape.slice(1)));
    else if (next === '?') word.addSplice(definitionSplice(takeHere(parser, DEFINITION_ESCAPE)!));
    else if (next === '{') readSubstitution(parser, word);
    else return cursor.position > start ? word : null;
  }
}

function readSubstitution(parser: Parser, template: Template): void {
  const { cursor } = parser;
  cursor.expect('{');
  const format = cursor.take(FORMAT);
  if (format !== null) cursor.expect('{');
  template.addSplice(substitution(parser.expression(), format));
  if (format !== null) cursor.expect('}');
  cursor.expect('}');
}

/** Reads from the opening quote on. `substitutes` is for `{"…"}` and section names, where braces are special. */
export function readString(parser: Parser, substitutes: boolean): Template {
  const { cursor } = parser;
  const string = new Template();
  cursor.expect('"');
  for (;;) {
    string.addText(takeHere(parser, STRING_TEXT) ?? '');
    const next = cursor.current();
    if (next === END) throw new SourceError('This string has no closing quote.');
    const definition = next === '?' ? takeHere(parser, DEFINITION_ESCAPE) : null;
    if (definition !== null) string.addSplice(definitionSplice(definition));
    else if (next === '\\') readEscape(parser, string);
    else if (next === '{' && substitutes) readSubstitution(parser, string);
    else {
      cursor.position++;
      if (next !== '"') string.addText(next);
      else if (takeHere(parser, CONTINUED_STRING) === null) return string;
    }
  }
}

function readEscape(parser: Parser, string: Template): void {
  const { cursor } = parser;
  const macroEscape = takeHere(parser, MACRO_ESCAPE);
  if (macroEscape !== null) return string.addSplice(quotedMacroSplice(macroEscape.slice(1)));
  // In a Windows path, a backslash separates folders and starts no escape.
  const hexEscape = parser.readsPath ? null : takeHere(parser, HEX_ESCAPE);
  if (hexEscape !== null) return string.addText(String.fromCharCode(parseInt(hexEscape.slice(2), 16)));
  cursor.position++;
  const escaped = parser.readsPath ? undefined : ESCAPES[cursor.current()];
  if (escaped !== undefined) cursor.position++;
  string.addText(escaped ?? '\\');
}
