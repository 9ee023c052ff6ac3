import { SourceError } from '../../core/errors.ts';
import type { BinaryOperator } from '../../core/expression-parser.ts';
import { limitError, LIMITS } from '../../core/limits.ts';
import type { Unit } from '../state/unit.ts';
import { knownDistance } from './constant-folding.ts';
import { toOperand } from './labels.ts';
import { Name } from './names.ts';
import { Calculation, toInteger as int, type Operand, type Operation, type Value } from './values.ts';

function divisor(value: number): number {
  if (value === 0) throw new SourceError('Division by zero.');
  return value;
}

/** The levels run from the loosest to the tightest. */
const PRECEDENCE_LEVELS: Record<string, (left: number, right: number) => number>[] = [
  { '||': (a, b) => (int(a) !== 0 || int(b) !== 0 ? 1 : 0) },
  { '&&': (a, b) => (int(a) !== 0 && int(b) !== 0 ? 1 : 0) },
  { '|': (a, b) => int(a) | int(b) },
  { '~': (a, b) => int(a) ^ int(b) },
  { '&': (a, b) => int(a) & int(b) },
  { '==': (a, b) => (a === b ? 1 : 0), '!=': (a, b) => (a !== b ? 1 : 0) },
  {
    '<': (a, b) => (a < b ? 1 : 0),
    '>': (a, b) => (a > b ? 1 : 0),
    '<=': (a, b) => (a <= b ? 1 : 0),
    '>=': (a, b) => (a >= b ? 1 : 0),
  },
  { '<<': (a, b) => int(a) << int(b), '>>': (a, b) => int(a) >> int(b) },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  {
    '*': (a, b) => a * b,
    '/': (a, b) => a / divisor(b),
    '#': (a, b) => int(a) % divisor(int(b)),
    '^': (a, b) => a ** b,
  },
];

export const BINARY_OPERATORS = new Map<string, BinaryOperator>(
  PRECEDENCE_LEVELS.flatMap((level, index) =>
    Object.entries(level).map(
      ([symbol, apply]) => [symbol, { symbol, apply, precedence: index + 1 }] as const,
    ),
  ),
);

export const ADD = BINARY_OPERATORS.get('+')!;
export const SUBTRACT = BINARY_OPERATORS.get('-')!;
export const NEGATE: Operation = { symbol: 'negate', apply: (value) => 0 - value };
export const LOW_BYTE: Operation = { symbol: 'low', apply: (value) => int(value) & 0xff };
export const HIGH_BYTE: Operation = { symbol: 'high', apply: (value) => (int(value) >> 8) & 0xff };
export const LOGICAL_NOT: Operation = { symbol: 'not', apply: (value) => (int(value) === 0 ? 1 : 0) };

const COMPARISONS = new Set(['==', '!=', '<', '>', '<=', '>=']);

/** Returns whether an operator's result is always 0 or 1. */
export function isLogical(symbol: string): boolean {
  return COMPARISONS.has(symbol) || symbol === '&&' || symbol === '||';
}

/** This is the slow path of an operator, which is taken when a string or a label is involved. */
export function combineValues(unit: Unit, operator: BinaryOperator, left: Value, right: Value): Value {
  if (typeof left === 'string' || typeof right === 'string') return compareStrings(operator, left, right);
  if (operator === SUBTRACT) {
    const distance = knownDistance(unit, left, right);
    if (distance !== undefined) return distance;
    // WLA DX also folds the distance in `x + end - start`.
    if (left instanceof Calculation && left.operation === ADD) {
      const [other, end] = left.operands;
      const inner = knownDistance(unit, end, right);
      if (inner !== undefined) return calculate(unit, ADD, [other, inner]);
    }
  }
  return calculate(unit, operator, [left, right]);
}

function compareStrings(operator: BinaryOperator, left: Value, right: Value): number {
  if (!COMPARISONS.has(operator.symbol)) {
    throw new SourceError(`"${operator.symbol}" works on numbers, not on a string.`);
  }
  if (typeof left === 'string' && typeof right === 'string') {
    return operator.apply(left === right ? 0 : left < right ? -1 : 1, 0);
  }
  const other = typeof left === 'string' ? right : left;
  if (other instanceof Name)
    throw new SourceError(`"${other.text}" is not defined as a string to compare with.`);
  throw new SourceError('A string cannot be compared with a number.');
}

/** Evaluates an operation now if it can, and leaves it to the linker otherwise. */
export function calculate(unit: Unit, operation: Operation, values: Value[]): Operand {
  const operands = values.map((value) => toOperand(unit, value));
  if (operands.every((operand) => typeof operand === 'number')) return operation.apply(...operands);
  const calculation = new Calculation(operation, operands);
  if (calculation.size > LIMITS.expressionDepth) {
    throw limitError('This calculation has grown too long.', LIMITS.expressionDepth, 'terms');
  }
  return calculation;
}
