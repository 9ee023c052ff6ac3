import { grouped } from '../../../../shared/format.ts';
import type { Cursor } from '../../core/cursor.ts';
import { SourceError } from '../../core/errors.ts';
import { didYouMean } from '../../core/suggest.ts';
import type { Parser } from '../expressions/parser.ts';
import { findMacro, type Macro } from '../state/macros.ts';
import type { Unit } from '../state/unit.ts';
import { requireConstant, requireInteger } from '../values/constant-folding.ts';
import { valueOf } from '../values/definitions.ts';
import { Name } from '../values/names.ts';
import { valueText, type Value } from '../values/values.ts';

const KEYWORD = /\w+(?![\w.\\{@:])/y;

/** Parses and evaluates in one go, for the directives that run too seldom to be worth compiling. */
export class Arguments {
  readonly unit: Unit;
  readonly parser: Parser;
  readonly cursor: Cursor;

  constructor(unit: Unit, parser: Parser) {
    this.unit = unit;
    this.parser = parser;
    this.cursor = parser.cursor;
  }

  hasMore(): boolean {
    return this.parser.hasItem();
  }

  /** Consumes the next word if it is one of these, which are given in lower case. */
  keyword<Word extends string>(...words: readonly Word[]): Word | undefined {
    if (!this.hasMore()) return undefined;
    const start = this.cursor.position;
    const word = this.cursor.take(KEYWORD)?.toLowerCase() as Word;
    if (words.includes(word)) return word;
    this.cursor.position = start;
    return undefined;
  }

  seesKeyword(...words: readonly string[]): boolean {
    const start = this.cursor.position;
    const found = this.keyword(...words) !== undefined;
    this.cursor.position = start;
    return found;
  }

  requireKeyword<Word extends string>(...words: readonly Word[]): Word {
    const word = this.keyword(...words);
    if (word !== undefined) return word;
    const options = words.map((option) => option.toUpperCase());
    const error = this.cursor.unexpected(options.length > 1 ? `one of ${options.join(', ')}` : options[0]);
    throw new SourceError(error.message + didYouMean(this.cursor.take(KEYWORD) ?? '', options));
  }

  /** Operators looser than `lowestPrecedence` end the value. */
  value(lowestPrecedence?: number): Value {
    this.hasMore();
    return this.parser.expression(lowestPrecedence)(this.unit);
  }

  number(): number {
    return requireConstant(this.unit, this.value());
  }

  integer(lowestPrecedence?: number): number {
    return requireInteger(this.unit, this.value(lowestPrecedence));
  }

  /** Reads an integer and checks its range. `what` starts the error message, as in "The count". */
  integerInRange(what: string, lowest: number, highest: number): number {
    const value = this.integer();
    if (value >= lowest && value <= highest) return value;
    throw new SourceError(
      `${what} must be from ${grouped(lowest)} to ${grouped(highest)}, not ${grouped(value)}.`,
    );
  }

  string(): string {
    const value = this.value();
    if (typeof value === 'string') return value;
    const found = value instanceof Name ? `"${value.text}", which is not defined as one` : 'a number';
    throw new SourceError(`Expected a string, but found ${found}.`);
  }

  name(): Name {
    this.hasMore();
    return this.parser.name()(this.unit);
  }

  /** Reads the name of a section or the like, which may be quoted, bare, or a definition that holds it. */
  nameOrString(): string {
    this.hasMore();
    if (this.parser.seesString()) return this.parser.string(true).text(this.unit);
    const name = this.name();
    const value = valueOf(this.unit, name);
    return typeof value === 'string' ? value : value instanceof Name ? value.text : name.text;
  }

  macro(): Macro {
    const name = this.unit.names.get(this.nameOrString());
    const macro = findMacro(this.unit, name);
    if (macro) return macro;
    const known = this.unit.names.namesWhere((other) => other.macro);
    throw new SourceError(`Unknown macro "${name.text}".${didYouMean(name.text, known)}`);
  }

  /** Reads a slot's number, address or name, and returns its number. */
  slot(): number {
    const value = this.value();
    const isName = typeof value === 'string' || value instanceof Name;
    return this.unit.build.memory.findSlot(isName ? valueText(value) : requireInteger(this.unit, value));
  }
}
