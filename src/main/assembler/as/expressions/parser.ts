/** Compiles the text of an expression once, into a function that every pass can call. */
import { Cursor } from '../../core/cursor.ts';
import { SourceError } from '../../core/errors.ts';
import { ExpressionParser } from '../../core/expression-parser.ts';
import { NAME } from '../values/names.ts';
import {
  concatenate,
  difference,
  fromBoolean,
  OPERATORS,
  toInteger,
  type DifferingOperator,
  type Environment,
  type Operator,
  type Value,
} from '../values/values.ts';
import { callBuiltIn } from './functions.ts';

export type Expression = (environment: Environment) => Value;

const FLOAT = /\d+(?:\.\d+(?:e[+-]?\d+)?|e[+-]?\d+)(?![\w.])/iy;
const INTEGER = /(?:(?:\$|0x)[\da-f]+|%[01]+|@[0-7]+|\d+)(?![\w.])/iy;
const PREFIXES: Record<string, string> = { $: '0x', '%': '0b', '@': '0o' };
const NUMERIC_ESCAPE = /x[\da-f]{1,2}|0[0-7]{0,3}|[1-9]\d{0,2}/iy;
const ESCAPES: Record<string, string> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  h: "'",
  i: '"',
  n: '\n',
  r: '\r',
  t: '\t',
  '\\': '\\',
  '"': '"',
  "'": "'",
};
/** AS treats a minus sign as a subtraction from zero, so `-1&3` is `-(1&3)`. */
const SIGNED_PRECEDENCE = OPERATORS.get('-')!.precedence + 1;

const constant =
  (value: Value): Expression =>
  () =>
    value;

const TRUTH_OPERATOR = /^([=!<>]=|<>|[=<>]|&&|\|\|)$/;

function noting(operator: DifferingOperator, expression: Expression): Expression {
  return (environment) => {
    environment.noteOperator(operator);
    return expression(environment);
  };
}

class Parser extends ExpressionParser<Expression, Operator> {
  /** This is the latest operation on bits that is not in brackets. */
  private lastOnBits: Expression | null = null;

  protected nextOperator(): Operator | undefined {
    const first = this.cursor.peek();
    return OPERATORS.get(first + this.cursor.text[this.cursor.position + 1]) ?? OPERATORS.get(first);
  }

  protected combine({ combine, symbol }: Operator, left: Expression, right: Expression): Expression {
    let node: Expression = (environment) => combine(left(environment), right(environment), environment);
    if (symbol === '^' || symbol === '!') node = noting(symbol, node);
    else if (TRUTH_OPERATOR.test(symbol)) node = noting('truth', node);
    else if (symbol === '&' || symbol === '|' || symbol === '>>') this.lastOnBits = node;
    return node;
  }

  protected operand(): Expression {
    const { cursor } = this;
    this.countTerm();
    if (cursor.accept('(')) {
      const inner = this.expression();
      cursor.expect(')');
      this.lastOnBits = null;
      return inner;
    }
    if (cursor.accept('+')) return this.operand();
    if (cursor.accept('-')) {
      const inner = this.expression(SIGNED_PRECEDENCE);
      const negated: Expression = (environment) => difference(0n, inner(environment), environment);
      return inner === this.lastOnBits ? noting('sign', negated) : negated;
    }
    if (cursor.accept('~')) {
      const isLogical = cursor.current() === '~' && cursor.accept('~');
      const inner = this.operand();
      return (environment) => {
        const value = toInteger(inner(environment), environment);
        return isLogical ? fromBoolean(value === 0n) : ~value;
      };
    }
    if (cursor.accept('*')) return (environment) => BigInt(environment.address);
    if (cursor.accept('"')) return this.string('"');
    if (cursor.accept("'")) return this.string("'");
    const float = cursor.take(FLOAT);
    if (float) return constant(Number(float));
    const integer = cursor.take(INTEGER);
    if (integer)
      return constant(BigInt.asIntN(64, BigInt(integer.replace(/^[$%@]/, (mark) => PREFIXES[mark]))));
    if (cursor.accept('#'))
      throw new SourceError(
        'A "#" belongs only at the start of an instruction\'s operand. Leave it out here.',
      );
    const name = cursor.take(NAME);
    if (!name) throw cursor.unexpected('a value');
    return cursor.accept('(') ? this.call(name) : (environment) => environment.symbol(name);
  }

  private call(name: string): Expression {
    const { cursor } = this;
    if (name.toLowerCase() === 'defined') {
      const symbol = cursor.take(NAME);
      if (!symbol) throw cursor.unexpected('a name');
      cursor.expect(')');
      return (environment) => fromBoolean(environment.isDefined(symbol));
    }
    const args: Expression[] = [];
    do args.push(this.expression());
    while (cursor.accept(','));
    cursor.expect(')');
    return (environment) => {
      const values = args.map((argument) => argument(environment));
      return environment.callUserFunction(name, values) ?? callBuiltIn(name, values, environment);
    };
  }

  private string(quote: string): Expression {
    const { cursor } = this;
    const parts: Expression[] = [];
    let text = '';
    for (let character = this.nextCharacter(); character !== quote; character = this.nextCharacter()) {
      if (character !== '\\') {
        text += character;
      } else if (cursor.current() === '{') {
        cursor.position++;
        parts.push(constant(text), this.expression());
        cursor.expect('}');
        text = '';
      } else {
        text += this.escape();
      }
    }
    if (parts.length === 0) return constant(text);
    parts.push(constant(text));
    return (environment) => parts.map((part) => environment.format(part(environment))).reduce(concatenate);
  }

  private nextCharacter(): string {
    const character = this.cursor.current();
    if (character === '') throw new SourceError('This string has no closing quote.');
    this.cursor.position++;
    return character;
  }

  private escape(): string {
    const digits = this.cursor.current() > ' ' ? this.cursor.take(NUMERIC_ESCAPE) : null;
    if (digits) {
      const code = /^x/i.test(digits)
        ? parseInt(digits.slice(1), 16)
        : parseInt(digits, digits[0] === '0' ? 8 : 10);
      if (code > 0xff) throw new SourceError(`The character \\${digits} is above 255.`);
      return String.fromCharCode(code);
    }
    const letter = this.nextCharacter();
    const meaning = ESCAPES[letter.toLowerCase()];
    if (meaning === undefined)
      throw new SourceError(`"\\${letter}" is no escape. Write \\\\ for a backslash.`);
    return meaning;
  }
}

export function compile(text: string): Expression {
  // An operand of only plus or minus signs refers to a nameless label.
  if (/^(-+|\++)$/.test(text)) return (environment) => environment.symbol(text);
  const cursor = new Cursor(text);
  const expression = new Parser(cursor).expression();
  if (!cursor.atEnd()) throw cursor.unexpected('an operator, or ";" before a comment');
  return expression;
}
