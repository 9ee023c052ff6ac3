import { Cursor, END } from '../../core/cursor.ts';
import { SourceError } from '../../core/errors.ts';
import { ExpressionParser, type BinaryOperator } from '../../core/expression-parser.ts';
import { PREDEFINED_STRINGS } from '../state/predefined.ts';
import type { Unit } from '../state/unit.ts';
import { valueOf } from '../values/definitions.ts';
import { toOperand } from '../values/labels.ts';
import { ARGUMENT_TYPES, argumentType, argumentValue } from '../values/macro-arguments.ts';
import type { Name, NameTable } from '../values/names.ts';
import {
  BINARY_OPERATORS,
  calculate,
  combineValues,
  HIGH_BYTE,
  isLogical,
  LOGICAL_NOT,
  LOW_BYTE,
  NEGATE,
} from '../values/operators.ts';
import { callNumber, type Template } from '../values/templates.ts';
import { LabelQuery, toInteger, valueText, type Expression, type Operation } from '../values/values.ts';
import { compileCall } from './functions.ts';
import { constant, emptyNumber, numberIn, readNumber, SIZE_HINT, unmarkedHex } from './numbers.ts';
import { ESCAPES, NAME_TEXT, readString, readWord } from './words.ts';

const LENGTH = /\.length(?:_utf8)?$/i;
const LENGTH_HERE = /\.length(?:_utf8)?\b/iy;
const CHARACTER = /'(?:\\.|.)'/y;
const ANONYMOUS_LABEL = /(?:\++|-+)(?=\s*(?:$|[,)\]"]|\.[a-z])|\s+(?:\++|-+)\s*(?:$|,))/iy;
const WHOLE_ARGUMENT = /\\[1-9]\d*(?:\.[bwld])?(?![\w.@\\{])/iy;
const WHOLE_CALL_NUMBER = /\\@(?![\w.@\\{])/y;
const ARGUMENT_TYPE = /\\\?\d+/y;
const ARGUMENT_DEFINITION = /\?\d+(?!\w)/y;
/** WLA DX ignores a colon after a label that is used, as in `call label:`. */
const STRAY_COLON = /:(?=\s*(?:$|[,)]))/y;
const SUBSTITUTED_STRING = /\{\s*"/y;
const NUMBER_PREFIX = /^([$%]|0[xb])$/i;
/** Matches a `<` or `>` that has a blank before it and none after it. */
const BYTE_OPERATOR = /(?<=\s)[<>][^\s<>=]/y;
/** Matches a number, a character or a string on its own. */
const LITERAL = /^\s*([\d$%][\w.]*|'.{1,2}'|".*")\s*$/;
/** A directive ends a list, because WLA DX lets one follow on the same line. */
const DIRECTIVE = /\.[a-z]/iy;

/** Compiles the expressions and names of one statement. */
export class Parser extends ExpressionParser<Expression> {
  readonly names: NameTable;
  /** `~` and `!` flip as many bits as the result is stored in. */
  notMask = -1;
  /** In a condition, `!` is logical. */
  isCondition = false;
  readsPath = false;
  /** This is true when the text stood in the brackets of an instruction's operand. */
  isBracketed = false;
  /** This counts the brackets that are open. */
  private groupDepth = 0;
  /** This is set when `<` or `>` has been read as a comparison although it is written like the start of a value. */
  private sawByteOperator = false;
  /** This is set when `~` or `!` has been read as flipping bits. */
  private sawFlip = false;
  private lastLogical: Expression | null = null;

  constructor(names: NameTable, text: string, position = 0) {
    super(new Cursor(text, position));
    this.names = names;
  }

  /** Returns whether a list has another item. The commas between items are optional. */
  hasItem(): boolean {
    while (this.cursor.accept(','));
    const next = this.cursor.peek();
    return next !== END && !(next === '.' && this.cursor.sees(DIRECTIVE));
  }

  /** Parses a list of one or more expressions. */
  list(): Expression[] {
    this.hasItem();
    const items = [this.item()];
    while (this.hasItem()) items.push(this.item());
    return items;
  }

  /**
   * Parses one item of a list. Without commas, WLA DX 9 reads `<a <b` as two values and 10 as a comparison, and a
   * calculation swallows what follows it with `:`, `!`, a character or a bracket. Such an item warns when it runs.
   */
  item(): Expression {
    const { cursor } = this;
    const start = cursor.position;
    const { lastLogical } = this;
    this.sawByteOperator = this.sawFlip = false;
    let value = this.expression();
    if (this.sawFlip && this.notMask !== -1 && this.lastLogical !== lastLogical)
      value = warning(
        value,
        'WLA DX gives other results where "~" or "!" is in a comparison. Use "~ $FF" or "~ $FFFF" after the value.',
      );
    const next = cursor.peek();
    const mayBeSwallowed =
      next === '!' ||
      (next !== END && ":'([".includes(next) && !LITERAL.test(cursor.text.slice(start, cursor.position)));
    if (!this.sawByteOperator && !mayBeSwallowed) return value;
    return warning(value, 'Versions of WLA DX read this list differently. Put commas between its values.');
  }

  /** Parses a name that is being declared or tested, so it is not replaced by its value. It may be quoted. */
  name(): (unit: Unit) => Name {
    const isQuoted = this.seesString();
    const start = this.cursor.position;
    const word = isQuoted ? this.string(true) : readWord(this, NAME_TEXT);
    if (!word) throw this.cursor.unexpected('a name');
    if (word.constant === null) {
      const template = this.names.shared(this.cursor.text.slice(start, this.cursor.position), word);
      return (unit) => template.name(unit);
    }
    const name = this.names.get(word.constant);
    return () => name;
  }

  /** Returns whether a string starts here, plain or in braces. */
  seesString(): boolean {
    const next = this.cursor.peek();
    return next === '"' || (next === '{' && this.cursor.sees(SUBSTITUTED_STRING));
  }

  string(substitutes: boolean): Template {
    if (!this.cursor.accept('{')) return readString(this, substitutes);
    const string = readString(this, true);
    this.cursor.expect('}');
    return string;
  }

  protected nextOperator(): BinaryOperator | undefined {
    const { cursor } = this;
    const first = cursor.peek();
    if (first === END || first === ',') return undefined;
    const operator =
      BINARY_OPERATORS.get(cursor.text.slice(cursor.position, cursor.position + 2)) ??
      BINARY_OPERATORS.get(first);
    if ((first === '<' || first === '>') && this.groupDepth === 0 && cursor.sees(BYTE_OPERATOR))
      this.sawByteOperator = true;
    return (first === '+' || first === '-') && cursor.sees(ANONYMOUS_LABEL) ? undefined : operator;
  }

  protected combine(operator: BinaryOperator, left: Expression, right: Expression): Expression {
    const node = binary(operator, left, right);
    if (isLogical(operator.symbol)) this.lastLogical = node;
    return node;
  }

  protected operand(): Expression {
    this.countTerm();
    const { cursor } = this;
    const first = cursor.peek();
    switch (first) {
      case '(':
      case '[':
        return this.group();
      case '+':
      case '-':
        return this.signOrAnonymousLabel(first);
      case '<':
      case '>':
        cursor.position++;
        return unary(first === '<' ? LOW_BYTE : HIGH_BYTE, this.operand());
      case '~':
      case '!':
        return this.not(first);
      case ':':
        return this.bank();
      case "'":
        return this.character();
      case '\\':
      case '?':
        return this.macroValue() ?? this.word();
      default:
        if (this.seesString()) return this.stringValue();
        return readNumber(cursor) ?? this.word();
    }
  }

  private group(): Expression {
    const { cursor } = this;
    cursor.position++;
    this.groupDepth++;
    const inner = this.expression();
    this.groupDepth--;
    if (!cursor.accept(']')) cursor.expect(')');
    cursor.take(/\.[bwld]\b/iy);
    return inner;
  }

  private signOrAnonymousLabel(sign: string): Expression {
    const label = this.cursor.take(ANONYMOUS_LABEL);
    if (label !== null) {
      const name = this.names.get(label);
      return () => name;
    }
    this.cursor.position++;
    return sign === '+' ? this.operand() : unary(NEGATE, this.operand());
  }

  private not(symbol: string): Expression {
    this.cursor.position++;
    const operand = this.operand();
    if (symbol === '!' && (this.isCondition || operand === this.lastLogical))
      return unary(LOGICAL_NOT, operand);
    const mask = this.notMask;
    this.sawFlip = true;
    return unary({ symbol: 'flip', apply: (value) => ~toInteger(value) & mask }, operand);
  }

  private bank(): Expression {
    this.cursor.position++;
    const operand = this.operand();
    return (unit) => new LabelQuery('bank', toOperand(unit, operand(unit)));
  }

  private character(): Expression {
    const quoted = this.cursor.take(CHARACTER);
    if (quoted === null)
      throw this.cursor.unexpected("one single-byte character between apostrophes, such as 'A'");
    const character = quoted.length === 3 ? quoted[1] : (ESCAPES[quoted[2]] ?? quoted[2]);
    return constant(character.charCodeAt(0) & 0xff);
  }

  private stringValue(): Expression {
    const string = this.string(false);
    const suffix = this.cursor.current() === '.' ? this.cursor.take(LENGTH_HERE) : null;
    if (suffix !== null) return (unit) => lengthOf(string.text(unit), suffix);
    const { constant } = string;
    return constant === null ? (unit) => string.text(unit) : () => constant;
  }

  private macroValue(): Expression | null {
    const { cursor } = this;
    if (cursor.take(WHOLE_CALL_NUMBER)) return callNumber;
    const type = cursor.take(ARGUMENT_TYPE);
    const text = type ?? cursor.take(WHOLE_ARGUMENT) ?? cursor.take(ARGUMENT_DEFINITION);
    if (text === null) return null;
    const position = Number(text.replace(/\D/g, ''));
    return type === null ? (unit) => argumentValue(unit, position) : (unit) => argumentType(unit, position);
  }

  /** Returns whether the word from `start` to the cursor has an operator or a bracket beside it. */
  private isInCalculation(start: number): boolean {
    const { text, position } = this.cursor;
    return (
      this.isBracketed ||
      /[-+*/#^|&~!<>=([]\s*$/.test(text.slice(0, start)) ||
      /^\s*[-+*/#^|&~!<>=)\]]/.test(text.slice(position))
    );
  }

  private word(): Expression {
    const { cursor } = this;
    const start = cursor.position;
    const word = readWord(this, NAME_TEXT);
    if (!word) throw cursor.unexpected('a value');
    if (word.constant !== null && NUMBER_PREFIX.test(word.constant)) return emptyNumber(word.constant);
    if (word.constant !== null && /^[\d$%]/.test(word.constant) && !/^\d+_/.test(word.constant)) {
      const hex = this.isInCalculation(start) ? unmarkedHex(word.constant) : null;
      if (hex) return hex;
      throw new SourceError(`"${word.constant}" is not a number. Write 255, $FF, 0FFh, 0xFF or %11111111.`);
    }
    if (cursor.current() === '(') return compileCall(this, word);
    if (cursor.current() === ':') cursor.take(STRAY_COLON);
    const hint = word.dropSuffix(SIZE_HINT) ?? '';
    const suffix = word.dropSuffix(LENGTH);
    if (suffix !== undefined)
      return lengthOrField(word, suffix, /^\\(\d+)\./.exec(cursor.text.slice(start))?.[1]);
    if (word.constant === null) {
      const source = cursor.text.slice(start, cursor.position - hint.length);
      return templateValue(this.names.shared(source, word), /^(?:[\d${]|\\[^.])/.test(source));
    }
    const text = word.constant;
    if (ARGUMENT_TYPES.has(text)) return () => text;
    const name = this.names.get(text);
    const builtIn =
      text.startsWith('WLA_') || text.startsWith('wla_') ? PREDEFINED_STRINGS[text.toLowerCase()] : undefined;
    if (builtIn) return (unit) => name.value ?? builtIn(unit);
    return (name.expression ??= namedValue(name));
  }
}

function warning(value: Expression, message: string): Expression {
  return (unit) => {
    unit.warn(message);
    return value(unit);
  };
}

function namedValue(name: Name): Expression {
  return (unit) => (unit.definitionPrefix === '' ? (name.value ?? name) : valueOf(unit, name));
}

function templateValue(word: Template, mayBeNumber: boolean): Expression {
  if (!mayBeNumber) return (unit) => valueOf(unit, word.name(unit));
  return (unit) => {
    const name = word.name(unit);
    return name.value ?? numberIn(name.text) ?? valueOf(unit, name);
  };
}

/** `text.length` is the length of a string, or else a name like any other, such as a field of a struct. */
function lengthOrField(word: Template, suffix: string, argument: string | undefined): Expression {
  return (unit) => {
    const value = argument ? argumentValue(unit, Number(argument)) : valueOf(unit, word.name(unit));
    if (typeof value === 'string') return lengthOf(value, suffix);
    return valueOf(unit, unit.names.get((argument ? valueText(value) : word.text(unit)) + suffix));
  };
}

function lengthOf(text: string, suffix: string): number {
  return suffix.length > '.length'.length ? text.replace(/[\x80-\xbf]/g, '').length : text.length;
}

function unary(operation: Operation, operand: Expression): Expression {
  return (unit) => {
    const value = operand(unit);
    return typeof value === 'number' ? operation.apply(value) : calculate(unit, operation, [value]);
  };
}

function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  if (operator.symbol === '==' || operator.symbol === '!=') {
    // Macros compare strings all the time, so those stay off the slow path.
    const whenEqual = operator.symbol === '==' ? 1 : 0;
    return (unit) => {
      const a = left(unit);
      const b = right(unit);
      if (typeof a === 'object' || typeof a !== typeof b) return combineValues(unit, operator, a, b);
      return a === b ? whenEqual : 1 - whenEqual;
    };
  }
  const { apply } = operator;
  return (unit) => {
    const a = left(unit);
    const b = right(unit);
    return typeof a === 'number' && typeof b === 'number' ? apply(a, b) : combineValues(unit, operator, a, b);
  };
}
