/** Evaluates the expressions of one pass. */
import { identityCharset } from '../../core/bytes.ts';
import { requireArguments, SourceError } from '../../core/errors.ts';
import { limitError } from '../../core/limits.ts';
import { didYouMean } from '../../core/suggest.ts';
import { isListed, type Symbols } from '../values/symbols.ts';
import {
  formatValue,
  toInteger,
  toText,
  type DifferingOperator,
  type Environment,
  type Value,
} from '../values/values.ts';
import { compile, type Expression } from './parser.ts';
import { endOfString, isQuote } from './strings.ts';

interface UserFunction {
  /** The names are in upper case, because AS ignores letter case. */
  parameters: string[];
  body: Expression;
}

const DEFAULT_RADIX = 16;
const MAX_CALL_DEPTH = 50;
const MAX_CALLS = 10_000;

/** Expressions need this much of the pass that they are evaluated in. */
export interface EvaluationContext {
  readonly address: number;
  readonly symbols: Symbols;
  /** Holds compiled expressions by their text. All passes share them. */
  readonly expressions: Map<string, Expression>;
  /** Returns the value of a symbol that AS defines itself, if `name` is one. */
  predefined(name: string): Value | undefined;
  deferError(message: () => string): void;
  warn(message: string): void;
  noteOperator(operator: DifferingOperator): void;
}

export class Evaluator implements Environment {
  charset = identityCharset();
  /** This is the base in which `\{…}` writes integers. */
  outputRadix = DEFAULT_RADIX;
  /** This is true while the radix is the one that the previous pass ended with. */
  isRadixInherited = false;
  /** This becomes true once a name is used above its definition. */
  hasForwardReference = false;
  /** This is a name in the last expression that has no value yet. The current address was used as a placeholder. */
  unknown: string | null = null;
  readonly functions = new Map<string, UserFunction>();
  private readonly pass: EvaluationContext;
  private arguments: Map<string, Value> | null = null;
  private depth = 0;
  private calls = 0;
  private isInCondition = false;

  constructor(pass: EvaluationContext) {
    this.pass = pass;
  }

  get address(): number {
    return this.pass.address;
  }

  /** Evaluates a whole operand, and sets `unknown`. */
  value(text: string): Value {
    const expression = this.compiled(text);
    this.unknown = this.arguments = null;
    this.depth = this.calls = 0;
    try {
      return expression(this);
    } catch (error) {
      if (error instanceof RangeError)
        throw new SourceError('This expression and its functions nest too deeply.');
      // The placeholder is a number where a string may be needed, so such an error waits for a later pass.
      if (this.unknown === null || !(error instanceof SourceError)) throw error;
      return BigInt(this.address);
    }
  }

  number(text: string): number {
    return Number(toInteger(this.value(text), this));
  }

  /** Evaluates an operand that may have no forward reference, because it decides which lines are assembled or where. */
  knownValue(text: string): Value {
    const value = this.value(text);
    if (this.unknown === null) return value;
    throw new SourceError(
      `"${this.unknown}" has to be defined above this line.${this.suggestionFor(this.unknown)}`,
    );
  }

  knownNumber(text: string, low: number, high: number, subject: string): number {
    const value = Number(toInteger(this.knownValue(text), this));
    if (value < low || value > high)
      throw new SourceError(`${subject} is ${value}, but must be from ${low} to ${high}.`);
    return value;
  }

  isTrue(text: string): boolean {
    this.isInCondition = true;
    try {
      return toInteger(this.knownValue(text), this) !== 0n;
    } finally {
      this.isInCondition = false;
    }
  }

  format(value: Value): string {
    const text = formatValue(value, this.outputRadix);
    if (this.isRadixInherited && text !== formatValue(value, DEFAULT_RADIX)) {
      this.pass.warn(
        `This number is written in base ${this.outputRadix}, because an outradix below lasts into the next pass. ` +
          'AS writes it in base 16 from build 227 on. Move the outradix above this line.',
      );
    }
    return text;
  }

  /** A condition only asks for zero or not, so the value of truth does not matter there. */
  noteOperator(operator: DifferingOperator): void {
    if (operator !== 'truth' || !this.isInCondition) this.pass.noteOperator(operator);
  }

  /** Puts the value of each `{expression}` outside strings into the name that it is part of. */
  expandNames(text: string): string {
    let result = text;
    for (let position = 0, open = -1; position < result.length; position++) {
      const character = result[position];
      if (isQuote(character)) position = endOfString(result, position) - 1;
      else if (character === '{') open = position;
      else if (character === '}' && open >= 0) {
        const part = this.format(this.knownValue(result.slice(open + 1, position)));
        result = result.slice(0, open) + part + result.slice(position + 1);
        position = open + part.length - 1;
        open = -1;
      }
    }
    return result;
  }

  text(operand: string): string {
    return toText(this.knownValue(operand));
  }

  compiled(text: string): Expression {
    const { expressions } = this.pass;
    let expression = expressions.get(text);
    if (!expression) expressions.set(text, (expression = compile(text)));
    return expression;
  }

  symbol(name: string): Value {
    const argument = this.arguments?.get(name.toUpperCase());
    if (argument !== undefined) return argument;
    const entry = this.pass.symbols.find(name);
    if (entry?.isProvisional) this.unknown = name;
    if (entry) return entry.value;
    const predefined = this.pass.predefined(name);
    if (predefined !== undefined) return predefined;
    if (this.unknown === null)
      this.pass.deferError(() => `"${name}" is not defined.${this.suggestionFor(name)}`);
    this.unknown = name;
    this.hasForwardReference = true;
    return BigInt(this.address);
  }

  isDefined(name: string): boolean {
    return this.pass.symbols.findDefined(name) !== undefined || this.pass.predefined(name) !== undefined;
  }

  callUserFunction(name: string, args: Value[]): Value | undefined {
    const called = this.functions.get(name.toUpperCase());
    if (!called) return undefined;
    requireArguments(name, called.parameters.length, args.length);
    const outer = this.arguments;
    this.arguments = new Map(called.parameters.map((parameter, at) => [parameter, args[at]]));
    const value = this.nested(called.body);
    this.arguments = outer;
    return value;
  }

  evaluate(text: string): Value {
    return this.nested(this.compiled(text));
  }

  /** An error is dropped while a placeholder is in use, because the real value may be in range. */
  deferError(message: string): void {
    if (this.unknown === null) this.pass.deferError(() => message);
  }

  private nested(expression: Expression): Value {
    if (++this.depth > MAX_CALL_DEPTH)
      throw limitError('Functions call each other too deeply.', MAX_CALL_DEPTH, 'levels');
    if (++this.calls > MAX_CALLS)
      throw limitError('This expression makes too many calls.', MAX_CALLS, 'calls');
    const value = expression(this);
    this.depth--;
    return value;
  }

  private suggestionFor(name: string): string {
    const listed = [...this.pass.symbols.entries.values()].filter(isListed).map((entry) => entry.name);
    return didYouMean(name, name[0] === '.' ? listed.map((full) => full.replace(/^[^.]*/, '')) : listed);
  }
}
