import { grouped } from '../../../../shared/format.ts';
import type { Cursor } from '../../core/cursor.ts';
import { SourceError } from '../../core/errors.ts';
import { didYouMean } from '../../core/suggest.ts';
import type { Parser } from '../expressions/parser.ts';
import { findMacro, type Macro } from '../state/macros.ts';
import type { Unit } from '../state/unit.ts';
import { immediate, immediateInteger } from '../values/constant-folding.ts';
import { valueOf } from '../values/definitions.ts';
import { Name } from '../values/names.ts';
import { spelling, type Value } from '../values/values.ts';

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

  more(): boolean {
    return this.parser.hasItem();
  }

  /** Takes the next word if it is one of these, which are given in lower case. */
  keyword<Word extends string>(...words: readonly Word[]): Word | undefined {
    if (!this.more()) return undefined;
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
    this.more();
    return this.parser.expression(lowestPrecedence)(this.unit);
  }

  number(): number {
    return immediate(this.unit, this.value());
  }

  integer(lowestPrecedence?: number): number {
    return immediateInteger(this.unit, this.value(lowestPrecedence));
  }

  /** `what` starts the message: "The count". */
  between(what: string, lowest: number, highest: number): number {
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
    this.more();
    return this.parser.name()(this.unit);
  }

  /** The name of a section or the like: quoted, bare, or a definition that holds it. */
  title(): string {
    this.more();
    if (this.parser.seesString()) return this.parser.string(true).text(this.unit);
    const name = this.name();
    const value = valueOf(this.unit, name);
    return typeof value === 'string' ? value : value instanceof Name ? value.text : name.text;
  }

  macro(): Macro {
    const name = this.unit.names.get(this.title());
    const macro = findMacro(this.unit, name);
    if (macro) return macro;
    const known = this.unit.names.spellings((other) => other.macro);
    throw new SourceError(`Unknown macro "${name.text}".${didYouMean(name.text, known)}`);
  }

  /** A slot by its number, address or name. */
  slot(): number {
    const value = this.value();
    const isName = typeof value === 'string' || value instanceof Name;
    return this.unit.build.memory.findSlot(isName ? spelling(value) : immediateInteger(this.unit, value));
  }
}
