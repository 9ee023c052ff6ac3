/** The values of expressions, and the operators on them. */
import { SourceError } from '../../core/errors.ts';
import { limitError, LIMITS } from '../../core/limits.ts';

/** A 64-bit integer, a floating-point number, or byte text. */
export type Value = bigint | number | string;

/** What an expression may ask of the assembler. */
export interface Environment {
  /** The code of each character. */
  readonly charset: Uint8Array;
  readonly address: number;
  /** The base in which `\{…}` spells integers. */
  readonly outputRadix: number;
  symbol(name: string): Value;
  isDefined(name: string): boolean;
  /** A function of the source's own; undefined when there is none of that name. */
  callUserFunction(name: string, args: Value[]): Value | undefined;
  evaluate(text: string): Value;
  /** An error that a later pass may cure. */
  complain(message: string): void;
}

export interface Operator {
  symbol: string;
  precedence: number;
  combine(left: Value, right: Value, environment: Environment): Value;
}

export const truth = (condition: boolean): bigint => (condition ? 1n : 0n);
const wrapped = (value: bigint): bigint => BigInt.asIntN(64, value);

/** A string of up to four characters is a number too. */
export function toInteger(value: Value, { charset }: Environment): bigint {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'number') throw new SourceError(`Expected an integer, but found ${value}. Use int().`);
  if (value.length < 1 || value.length > 4) throw new SourceError(`Expected a number, but found "${value}".`);
  return [...value].reduce(
    (sum, character) => (sum << 8n) | BigInt(charset[character.charCodeAt(0) & 0xff]),
    0n,
  );
}

export function toFloat(value: Value, environment: Environment): number {
  return typeof value === 'number' ? value : Number(toInteger(value, environment));
}

export function toText(value: Value): string {
  if (typeof value !== 'string') throw new SourceError(`Expected a string, but found ${value}.`);
  return value;
}

export function spell(value: Value, radix: number): string {
  if (typeof value !== 'bigint') return String(value);
  return (radix === 10 ? value : BigInt.asUintN(64, value)).toString(radix).toUpperCase();
}

export function joined(left: string, right: string): string {
  if (left.length + right.length <= LIMITS.stringLength) return left + right;
  throw limitError('This string is too long.', LIMITS.stringLength, 'characters');
}

type Combine = Operator['combine'];
type OnIntegers = (left: bigint, right: bigint, environment: Environment) => bigint;

function integers(apply: OnIntegers): Combine {
  return (left, right, environment) =>
    wrapped(apply(toInteger(left, environment), toInteger(right, environment), environment));
}

function numbers(onIntegers: OnIntegers, onFloats: (left: number, right: number) => number): Combine {
  const whole = integers(onIntegers);
  return (left, right, environment) =>
    typeof left === 'number' || typeof right === 'number'
      ? onFloats(toFloat(left, environment), toFloat(right, environment))
      : whole(left, right, environment);
}

function comparison(holds: (left: Value, right: Value) => boolean): Combine {
  return (left, right, environment) => {
    if (typeof left === typeof right) return truth(holds(left, right));
    return truth(holds(toFloat(left, environment), toFloat(right, environment)));
  };
}

function dividing(apply: (left: bigint, right: bigint) => bigint): OnIntegers {
  return (left, right, environment) => {
    if (right !== 0n) return apply(left, right);
    environment.complain('Division by zero.');
    return 0n;
  };
}

function power(base: bigint, exponent: bigint): bigint {
  let result = exponent < 0n ? 0n : 1n;
  for (let rest = exponent, square = base; rest > 0n; rest >>= 1n, square = wrapped(square * square)) {
    if (rest & 1n) result = wrapped(result * square);
  }
  return result;
}

/** Reverses the lowest `count` bits. */
function mirror(value: bigint, count: bigint): bigint {
  if (count < 1n || count > 32n) throw new SourceError('>< mirrors from 1 to 32 bits.');
  let result = (value >> count) << count;
  for (let bit = 0n; bit < count; bit++) result |= ((value >> bit) & 1n) << (count - 1n - bit);
  return result;
}

const sum = numbers(
  (a, b) => a + b,
  (a, b) => a + b,
);
const equal = comparison((a, b) => a === b);
const unequal = comparison((a, b) => a !== b);
export const difference = numbers(
  (a, b) => a - b,
  (a, b) => a - b,
);

/** Loosest first. Unlike in C, the operators on bits bind tighter than arithmetic. */
const RANKS: Record<string, Combine>[] = [
  {
    '=': equal,
    '==': equal,
    '<>': unequal,
    '!=': unequal,
    '<': comparison((a, b) => a < b),
    '>': comparison((a, b) => a > b),
    '<=': comparison((a, b) => a <= b),
    '>=': comparison((a, b) => a >= b),
  },
  { '!!': integers((a, b) => truth((a !== 0n) !== (b !== 0n))) },
  { '||': integers((a, b) => truth(a !== 0n || b !== 0n)) },
  { '&&': integers((a, b) => truth(a !== 0n && b !== 0n)) },
  {
    '+': (a, b, environment) =>
      typeof a === 'string' && typeof b === 'string' ? joined(a, b) : sum(a, b, environment),
    '-': difference,
  },
  {
    '*': numbers(
      (a, b) => a * b,
      (a, b) => a * b,
    ),
    '/': numbers(
      dividing((a, b) => a / b),
      (a, b) => a / b,
    ),
    '#': integers(dividing((a, b) => a % b)),
  },
  { '^': numbers(power, (a, b) => a ** b) },
  { '!': integers((a, b) => a ^ b) },
  { '|': integers((a, b) => a | b) },
  { '&': integers((a, b) => a & b) },
  { '><': integers(mirror) },
  { '<<': integers((a, b) => a << (b & 63n)), '>>': integers((a, b) => a >> (b & 63n)) },
];

export const OPERATORS = new Map<string, Operator>(
  RANKS.flatMap((rank, index) =>
    Object.entries(rank).map(
      ([symbol, combine]) => [symbol, { symbol, precedence: index + 1, combine }] as const,
    ),
  ),
);
