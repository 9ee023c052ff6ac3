/** Compiles the expressions of conditions, watches and log points. docs/debug-expressions.md is their manual. */
import { UserError } from '../../shared/diagnostics.ts';
import { hex } from '../../shared/format.ts';
import { beamAt } from '../../shared/systems.ts';
import { flagNamed } from '../emulator/flag-names.ts';
import { peekNumber } from '../emulator/memory-access.ts';
import { elementOf, memberOf, readerOf, variableNamed, type CVariable } from './c-variables.ts';
import { registerNames } from './registers.ts';
import type { Replay } from '../runner/replay/replay.ts';

/** A compiled expression reads the machine as it is when the expression is called. */
export type Evaluate = () => number;
export type Names = Pick<ReadonlyMap<string, Evaluate>, 'get'>;
/** These are the parts of a replay that an expression can name. */
type Scope = Pick<Replay, 'harness' | 'labels' | 'program'>;

export interface Operand {
  evaluate: Evaluate;
  /** This is set where the value is the address of a C variable, or of a part of one. */
  variable?: CVariable;
  /** This is set for a number that is written out. */
  isNumber?: boolean;
}

type Binary = (left: number, right: number) => number | boolean;

/**
 * The binary operators, from the lowest precedence up. Bitwise operators bind tighter than comparisons, so that `a & 1
 * == 0` means what it seems to.
 */
const LEVELS: Record<string, Binary>[] = [
  { '||': (a, b) => a !== 0 || b !== 0 },
  { '&&': (a, b) => a !== 0 && b !== 0 },
  {
    '==': (a, b) => a === b,
    '!=': (a, b) => a !== b,
    '<': (a, b) => a < b,
    '<=': (a, b) => a <= b,
    '>': (a, b) => a > b,
    '>=': (a, b) => a >= b,
  },
  { '|': (a, b) => (a | b) >>> 0 },
  { '^': (a, b) => (a ^ b) >>> 0 },
  { '&': (a, b) => (a & b) >>> 0 },
  { '<<': (a, b) => (a << b) >>> 0, '>>': (a, b) => a >>> b },
  { '+': (a, b) => a + b, '-': (a, b) => a - b },
  { '*': (a, b) => a * b, '/': (a, b) => (b === 0 ? 0 : Math.trunc(a / b)) },
];
const COMPARISONS = LEVELS.findIndex((level) => '==' in level);
const UNARY = new Map<string, (value: number) => number>([
  ['-', (value) => 0 - value],
  ['!', (value) => Number(value === 0)],
  ['~', (value) => ~value >>> 0],
]);
const READ_SIZES = new Map([
  ['byte', 1],
  ['word', 2],
  ['long', 4],
]);
const TOKEN = /[$%]?[\w.@]+'?|\|\||&&|<<|>>|->|[=!<>]=|\S/g;

function numberOf(token: string): number | undefined {
  return /^(\$[\da-f]+|0x[\da-f]+|%[01]+|\d+)$/i.test(token)
    ? Number(token.replace('$', '0x').replace('%', '0b'))
    : undefined;
}

function isDefinition({ labels, program }: Scope, name: string): boolean {
  return !labels.named(name) && Object.hasOwn(program.definitions, name);
}

function resolveName({ harness: { machine }, labels, program }: Scope, name: string): Evaluate {
  const lower = name.toLowerCase();
  const { cpuSpec, timing } = machine;
  if (registerNames(cpuSpec).includes(lower)) return () => machine.readRegister(lower);
  const constant =
    labels.named(name)?.address ??
    (Object.hasOwn(program.definitions, name) ? program.definitions[name] : undefined);
  if (constant !== undefined) return () => constant;
  const flag = flagNamed(cpuSpec, lower);
  if (flag) return () => (machine.readRegister(flag.register) >> flag.bit) & 1;
  if (lower === 'cycle') return () => machine.cycles;
  if (lower === 'scanline') return () => beamAt(machine.cycles, timing).line;
  if (lower === 'frame') return () => beamAt(machine.cycles, timing).frame;
  throw new UserError(`"${name}" is not a register, flag, label or number.`);
}

/** A C variable's name is its address, like any label. Where its value was surely meant, that is refused. */
function refuseAddressOf({ variable }: Operand): void {
  if (variable)
    throw new UserError(`${variable.text} is an address. Write [${variable.text}] for its value.`);
}

function refuseComparisonOfAddress(left: Operand, right: Operand): void {
  if (right.isNumber) refuseAddressOf(left);
  if (left.isNumber) refuseAddressOf(right);
}

/** Does what `compileExpression` does, and also tells which C variable the whole text names, if any. */
export function compileOperand(replay: Scope, text: string, names: Names = new Map()): Operand {
  const { machine } = replay.harness;
  const addressMask = 2 ** machine.cpuSpec.addressBits - 1;
  const tokens = text.match(TOKEN) ?? [];
  let position = 0;

  function enclosed(closer: string): Operand {
    const inner = binary(0);
    if (tokens[position++] !== closer) throw new UserError(`A "${closer}" is missing.`);
    return inner;
  }

  function read(size?: number): Operand {
    const { evaluate: address, variable } = enclosed(']');
    if (variable && !size) return { evaluate: readerOf(variable, machine) };
    return { evaluate: () => peekNumber(machine, address() & addressMask, size ?? 1) };
  }

  function members(outer: CVariable, path: string): CVariable {
    return path.split('.').reduce((variable, name) => memberOf(variable, name, replay.program), outer);
  }

  /** Follows `[index]`, `.member` and `->member`. */
  function partOf(variable: CVariable): Operand {
    const token = tokens.at(position) ?? '';
    if (token !== '[' && token !== '->' && !token.startsWith('.'))
      return { evaluate: variable.address, variable };
    const start = position++;
    if (token === '->') {
      const target = { ...elementOf(variable, () => 0, machine), text: `${variable.text}[0]` };
      return partOf(members(target, tokens.at(position++) ?? ''));
    }
    if (token !== '[') return partOf(members(variable, token.slice(1)));
    const index = enclosed(']');
    refuseAddressOf(index);
    const element = elementOf(variable, index.evaluate, machine);
    return partOf({ ...element, text: variable.text + tokens.slice(start, position).join('') });
  }

  function named(name: string): Operand {
    const given = names.get(name);
    if (given) return { evaluate: given };
    const isTaken = registerNames(machine.cpuSpec).includes(name.toLowerCase()) || isDefinition(replay, name);
    const variable = isTaken ? undefined : variableNamed(replay.labels, replay.program, name);
    return variable ? partOf(variable) : { evaluate: resolveName(replay, name) };
  }

  function operand(): Operand {
    const token = tokens.at(position++);
    if (token === undefined) throw new UserError('The expression ends where a value should be.');
    if (token === '(') return enclosed(')');
    if (token === '[') return read();
    const size = READ_SIZES.get(token.toLowerCase());
    if (size && tokens[position] === '[') {
      position++;
      return read(size);
    }
    const unary = UNARY.get(token);
    if (unary) {
      const inner = operand();
      refuseAddressOf(inner);
      return { evaluate: () => unary(inner.evaluate()), isNumber: inner.isNumber };
    }
    const number = numberOf(token);
    return number === undefined ? named(token) : { evaluate: () => number, isNumber: true };
  }

  function binary(level: number): Operand {
    if (level === LEVELS.length) return operand();
    let result = binary(level + 1);
    while (Object.hasOwn(LEVELS[level], tokens[position])) {
      const apply = LEVELS[level][tokens[position++]];
      const operands = [result, binary(level + 1)] as const;
      if (level === COMPARISONS) refuseComparisonOfAddress(...operands);
      if (level < COMPARISONS) operands.forEach(refuseAddressOf);
      const [left, right] = operands.map(({ evaluate }) => evaluate);
      result = { evaluate: () => Number(apply(left(), right())) };
    }
    return result;
  }

  const whole = binary(0);
  if (position === tokens.length) return whole;
  const advice = tokens[position] === '=' ? ' Compare with "==".' : '';
  throw new UserError(`"${tokens[position]}" was not expected.${advice}`);
}

/** Throws a `UserError` if the text is not an expression. The function that it returns never throws. */
export function compileExpression(replay: Scope, text: string, names?: Names): Evaluate {
  return compileOperand(replay, text, names).evaluate;
}

/** Compiles a log message, in which `{expression}` is shown in hex and `{expression:d}` in decimal. */
export function compileMessage(replay: Replay, text: string, names?: Names): () => string {
  const pieces = text.split(/\{([^{}]*)\}/).map((piece, index): (() => string) => {
    if (index % 2 === 0) return () => piece;
    const isDecimal = piece.endsWith(':d');
    const evaluate = compileExpression(replay, isDecimal ? piece.slice(0, -2) : piece, names);
    return () => (isDecimal ? String(evaluate()) : hex(evaluate() >>> 0));
  });
  return () => pieces.map((piece) => piece()).join('');
}
