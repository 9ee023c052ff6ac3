import type { SourceError } from '../../core/errors.ts';
import { Parser } from '../expressions/parser.ts';
import type { Unit } from '../state/unit.ts';
import type { Statement } from '../values/values.ts';
import { Arguments } from './arguments.ts';

/** Compiles the rest of a statement, from just after the directive's name. */
export type Directive = (parser: Parser) => Statement;
export type Directives = Record<string, Directive>;

/** The directives of the dialect. Statements are handed this table, so that they need not import the directives. */
export interface DirectiveTable {
  /** `name` is in lower case, without its dot. */
  find(name: string): Directive | undefined;
  /** Returns whether the manual has this directive although it cannot be used here. `written` has its dot. */
  isUnsupported(written: string): boolean;
  /** Returns the error for a word that `find` does not know. `written` is as in the source, with its dot. */
  errorFor(written: string): SourceError;
}

/** Makes a directive that parses its arguments each time it runs. What it leaves on the line is the next statement. */
export function interpreted(run: (unit: Unit, args: Arguments) => void): Directive {
  return ({ cursor }) => {
    const { text, position } = cursor;
    cursor.position = text.length;
    return (unit) => {
      const args = new Arguments(unit, new Parser(unit.names, text, position));
      run(unit, args);
      if (!args.cursor.atEnd()) unit.runRest(unit, args.cursor.rest());
    };
  };
}
