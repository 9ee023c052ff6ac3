import { requireArguments, SourceError } from '../../core/errors.ts';
import { limitError, LIMITS } from '../../core/limits.ts';
import { didYouMean } from '../../core/suggest.ts';
import { CharacterMap } from '../state/character-map.ts';
import { fileExists } from '../state/file-search.ts';
import { findMacro } from '../state/macros.ts';
import { randomBetween } from '../state/random.ts';
import type { Unit } from '../state/unit.ts';
import { requireInteger } from '../values/constant-folding.ts';
import { visibleName } from '../values/definitions.ts';
import { toOperand } from '../values/labels.ts';
import type { Name } from '../values/names.ts';
import { ADD, calculate, HIGH_BYTE, LOW_BYTE } from '../values/operators.ts';
import type { Template } from '../values/templates.ts';
import {
  LabelQuery,
  toInteger as int,
  valueText,
  type Expression,
  type LabelProperty,
  type Value,
} from '../values/values.ts';
import type { Parser } from './parser.ts';

/** These functions can be left to the linker. Each takes as many arguments as it declares. */
const NUMERIC: Record<string, (...values: number[]) => number> = {
  abs: Math.abs,
  acos: Math.acos,
  asin: Math.asin,
  atan: Math.atan,
  atan2: Math.atan2,
  ceil: Math.ceil,
  clamp: (value, low, high) => Math.min(Math.max(value, low), high),
  cos: Math.cos,
  cosh: Math.cosh,
  floor: Math.floor,
  hibyte: HIGH_BYTE.apply,
  hiword: (value) => (int(value) >> 16) & 0xffff,
  lobyte: LOW_BYTE.apply,
  log: Math.log,
  log10: Math.log10,
  loword: (value) => int(value) & 0xffff,
  max: Math.max,
  min: Math.min,
  paword: (value) => int(value) & 0xff00,
  pow: Math.pow,
  round: (value) => Math.sign(value) * Math.round(Math.abs(value)),
  sign: Math.sign,
  sin: Math.sin,
  sinh: Math.sinh,
  sqrt: Math.sqrt,
  tan: Math.tan,
  tanh: Math.tanh,
};

/** These functions take a name, and not its value. */
const NAME_TESTS: Record<string, (unit: Unit, name: Name) => unknown> = {
  defined: (unit, name) => visibleName(unit, name).value !== undefined,
  definedfunction: (_, name) => name.function,
  definedmacro: findMacro,
};

type BuiltIn = (unit: Unit, ...values: Value[]) => Value;

const TOKEN = /"(?:[^"\\]|\\.)*"|'.'|[$%]?[\w.@]+|<<|>>|[<>=!]=|&&|\|\||\S/g;
const tokens = (value: Value): string[] => valueText(value).match(TOKEN) ?? [];
const tokenType = (token: string): string =>
  /^(\d|[$%']\S)/.test(token)
    ? 'number'
    : token[0] === '"'
      ? 'string'
      : /^[\w.@]/.test(token)
        ? 'name'
        : token;

const ofLabel =
  (property: LabelProperty & ('bank' | 'base' | 'slot')): BuiltIn =>
  (unit, ...[label]) =>
    label === undefined ? unit.section[property] : new LabelQuery(property, toOperand(unit, label));

const slotAddress = (unit: Unit, slot: Value): number => {
  const { memory } = unit.build;
  return memory.slot(memory.findSlot(typeof slot === 'string' ? slot : requireInteger(unit, slot))).address;
};

/** Each needs as many arguments as it declares after the unit. */
const OTHER_FUNCTIONS: Record<string, BuiltIn> = {
  asc: (unit, code) => unit.state(CharacterMap).codes[requireInteger(unit, code) & 0xff],
  bank: ofLabel('bank'),
  bankbyte: (unit, ...[value]) => {
    if (value === undefined) return unit.section.bank + unit.section.base;
    return typeof value === 'number'
      ? (int(value) >> 16) & 0xff
      : new LabelQuery('bank', toOperand(unit, value));
  },
  base: ofLabel('base'),
  blank: (_, text) => Number(valueText(text).trim() === ''),
  exists: (unit, path) => Number(fileExists(unit, valueText(path))),
  get: (unit, key) => sectionProperty(unit, valueText(key)),
  is: (unit, key) => {
    if (valueText(key).toLowerCase() !== 'insidesection')
      throw new SourceError('is() knows only "insidesection".');
    return Number(unit.section.type !== 'absolute');
  },
  left: (unit, length, text) => valueText(text).slice(0, count(unit, length)),
  match: (_, a, b) => Number(tokens(a).map(tokenType).join(' ') === tokens(b).map(tokenType).join(' ')),
  mid: (unit, start, length, text) => valueText(text).slice(count(unit, start)).slice(0, count(unit, length)),
  org: (unit) => currentOrg(unit),
  orga: (unit) => slotAddress(unit, unit.section.slot) + currentOrg(unit),
  random: (unit, low, high) => randomBetween(unit, requireInteger(unit, low), requireInteger(unit, high)),
  right: (unit, length, text) =>
    valueText(text).slice(Math.max(0, valueText(text).length - count(unit, length))),
  slot: ofLabel('slot'),
  slotaddress: (unit, label, slot) =>
    calculate(unit, ADD, [new LabelQuery('offset', toOperand(unit, label)), slotAddress(unit, slot)]),
  slotbase: (unit, slot) =>
    slot instanceof LabelQuery
      ? calculate(unit, { symbol: 'slotbase', apply: (number) => slotAddress(unit, number) }, [slot])
      : slotAddress(unit, slot),
  substring: (unit, text, start, length) => {
    const part = valueText(text).slice(count(unit, start)).slice(0, count(unit, length));
    if (part.length < count(unit, length))
      throw new SourceError('substring() reaches past the end of the string.');
    return part;
  },
  tcount: (_, text) => tokens(text).length,
  xmatch: (_, a, b) => Number(tokens(a).join(' ') === tokens(b).join(' ')),
};

function count(unit: Unit, value: Value): number {
  const number = requireInteger(unit, value);
  if (number < 0) throw new SourceError(`An index or length cannot be ${number}.`);
  return number;
}

function currentOrg(unit: Unit): number {
  if (unit.section.isFixed) return unit.section.org + unit.offset;
  throw new SourceError(
    'The address is not known yet in a section that the linker places. Use a label or CADDR.',
  );
}

function sectionProperty(unit: Unit, key: string): Value {
  const { section } = unit;
  if (key === 'label.latest') return unit.parents.at(-1) ?? '';
  const properties = new Map<string, Value>([
    ['section.alignment', section.alignment],
    ['section.aligment', section.alignment],
    ['section.name', section.name],
    ['section.offset', section.offset],
    ['section.priority', section.priority],
    ['section.type', section.type.toUpperCase()],
  ]);
  const property = properties.get(key);
  if (property === undefined)
    throw new SourceError(`get() does not know "${key}".${didYouMean(key, properties.keys())}`);
  if (section.type === 'absolute') throw new SourceError(`get("${key}") works only inside a section.`);
  return property;
}

/** Compiles a call, from its opening parenthesis on. */
export function compileCall(parser: Parser, word: Template): Expression {
  const { cursor } = parser;
  const symbol = word.constant?.toLowerCase() ?? '';
  cursor.expect('(');
  if (Object.hasOwn(NAME_TESTS, symbol)) {
    const name = parser.name();
    cursor.expect(')');
    return (unit) => (NAME_TESTS[symbol](unit, name(unit)) ? 1 : 0);
  }
  const parameters: Expression[] = [];
  while (!cursor.accept(')')) {
    parameters.push(parser.expression());
    cursor.accept(',');
  }
  const builtIn = findBuiltIn(symbol);
  return (unit) => {
    const name = word.name(unit);
    const values = parameters.map((parameter) => parameter(unit));
    return builtIn && !name.function ? builtIn(unit, ...values) : callUserFunction(unit, name, values);
  };
}

function findBuiltIn(symbol: string): BuiltIn | undefined {
  if (Object.hasOwn(NUMERIC, symbol)) {
    const operation = { symbol, apply: NUMERIC[symbol] };
    return (unit, ...values) =>
      calculate(unit, operation, checkArgumentCount(symbol, values, operation.apply.length));
  }
  if (!Object.hasOwn(OTHER_FUNCTIONS, symbol)) return undefined;
  const run = OTHER_FUNCTIONS[symbol];
  const isOptional = /^(bank|bankbyte|base|slot)$/.test(symbol);
  return (unit, ...values) =>
    run(
      unit,
      ...checkArgumentCount(symbol, values, isOptional ? Math.min(values.length, 1) : run.length - 1),
    );
}

function checkArgumentCount(symbol: string, values: Value[], wanted: number): Value[] {
  requireArguments(symbol, wanted, values.length);
  return values;
}

function callUserFunction(unit: Unit, name: Name, values: Value[]): Value {
  const called = name.function ?? unit.names.find(unit.prefix + name.text)?.function;
  if (!called) {
    const known = [
      ...Object.keys({ ...NUMERIC, ...OTHER_FUNCTIONS, ...NAME_TESTS }),
      ...unit.names.namesWhere((other) => other.function),
    ];
    throw new SourceError(`Unknown function "${name.text}".${didYouMean(name.text, known)}`);
  }
  const { parameters, body } = called;
  checkArgumentCount(name.text, values, parameters.length);
  if (unit.macroDepth >= LIMITS.macroDepth) {
    throw limitError(`Function "${name.text}" calls itself without end.`, LIMITS.macroDepth, 'nested calls');
  }
  unit.build.countStatements(1);
  const outer = parameters.map((parameter) => parameter.value);
  parameters.forEach((parameter, index) => (parameter.value = values[index]));
  unit.macroDepth++;
  try {
    return body(unit);
  } finally {
    unit.macroDepth--;
    parameters.forEach((parameter, index) => (parameter.value = outer[index]));
  }
}
