/** This file has the values of expressions, and the operators on them. */
import { SourceError } from '../../core/errors.ts';
import { limitError, LIMITS } from '../../core/limits.ts';

/** A value is a 64-bit integer, a floating-point number, or byte text. */
export type Value = bigint | number | string;

/** An expression reaches the assembler only through this. */
export interface Environment {
  /** Maps each character to the byte that is emitted for it. */
  readonly charset: Uint8Array;
  readonly address: number;
  /** Returns a value as `\{…}` writes it. */
  format(value: Value): string;
  /** Records the use of an operator that vasm reads differently. */
  noteOperator(operator: DifferingOperator): void;
  symbol(name: string): Value;
  isDefined(name: string): boolean;
  /** Calls a function that the source has defined, or returns undefined if none has that name. */
  callUserFunction(name: string, args: Value[]): Value | undefined;
  evaluate(text: string): Value;
  /** Records an error that counts only if this is the last pass, since a forward reference may yet change. */
  deferError(message: string): void;
}

/** `truth` stands for the comparisons and the logical operators, and `sign` for a minus before an operator on bits. */
export type DifferingOperator = '^' | '!' | 'truth' | 'sign';

export interface Operator {
  symbol: string;
  precedence: number;
  combine(left: Value, right: Value, environment: Environment): Value;
}

export const fromBoolean = (condition: boolean): bigint => (condition ? 1n : 0n);
const wrapTo64Bits = (value: bigint): bigint => BigInt.asIntN(64, value);

/** A string of up to four characters converts to a number too. */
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

export function formatValue(value: Value, radix: number): string {
  if (typeof value !== 'bigint') return String(value);
  return (radix === 10 ? value : BigInt.asUintN(64, value)).toString(radix).toUpperCase();
}

export function concatenate(left: string, right: string): string {
  if (left.length + right.length <= LIMITS.stringLength) return left + right;
  throw limitError('This string is too long.', LIMITS.stringLength, 'characters');
}

type Combine = Operator['combine'];
type OnIntegers = (left: bigint, right: bigint, environment: Environment) => bigint;

function integers(apply: OnIntegers): Combine {
  return (left, right, environment) =>
    wrapTo64Bits(apply(toInteger(left, environment), toInteger(right, environment), environment));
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
    if (typeof left === typeof right) return fromBoolean(holds(left, right));
    return fromBoolean(holds(toFloat(left, environment), toFloat(right, environment)));
  };
}

function dividing(apply: (left: bigint, right: bigint) => bigint): OnIntegers {
  return (left, right, environment) => {
    if (right !== 0n) return apply(left, right);
    environment.deferError('Division by zero.');
    return 0n;
  };
}

function power(base: bigint, exponent: bigint): bigint {
  let result = exponent < 0n ? 0n : 1n;
  for (let rest = exponent, square = base; rest > 0n; rest >>= 1n, square = wrapTo64Bits(square * square)) {
    if (rest & 1n) result = wrapTo64Bits(result * square);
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

/** The loosest level comes first. Unlike in C, the bitwise operators bind tighter than arithmetic. */
const PRECEDENCE_LEVELS: Record<string, Combine>[] = [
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
  { '!!': integers((a, b) => fromBoolean((a !== 0n) !== (b !== 0n))) },
  { '||': integers((a, b) => fromBoolean(a !== 0n || b !== 0n)) },
  { '&&': integers((a, b) => fromBoolean(a !== 0n && b !== 0n)) },
  {
    '+': (a, b, environment) =>
      typeof a === 'string' && typeof b === 'string' ? concatenate(a, b) : sum(a, b, environment),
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
  PRECEDENCE_LEVELS.flatMap((level, index) =>
    Object.entries(level).map(
      ([symbol, combine]) => [symbol, { symbol, precedence: index + 1, combine }] as const,
    ),
  ),
);
