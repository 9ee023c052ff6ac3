/** These are the built-in functions of AS. */
import { requireArguments, SourceError } from '../../core/errors.ts';
import { didYouMean } from '../../core/suggest.ts';
import { toFloat, toInteger, toText, type Environment, type Value } from '../values/values.ts';

/** The first parameter is the environment, so `length` is one more than the number of arguments. */
type BuiltIn = (environment: Environment, ...args: Value[]) => Value;

const upper = (text: string): string => text.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
const lower = (text: string): string => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

function onBits(apply: (digits: string) => number): BuiltIn {
  return (environment, value) => BigInt(apply(BigInt.asUintN(64, toInteger(value, environment)).toString(2)));
}

function onCharacter(change: (text: string) => string): BuiltIn {
  return (environment, value) =>
    BigInt(change(String.fromCharCode(Number(toInteger(value, environment) & 0xffn))).charCodeAt(0));
}

function onFloat(apply: (value: number) => number): BuiltIn {
  return (environment, value) => apply(toFloat(value, environment));
}

const REAL = { ln: Math.log, log: Math.log10, ld: Math.log2 };
const SAME_NAME = ['sqrt', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan', 'exp'] as const;

const BUILT_INS = new Map<string, BuiltIn>([
  ...SAME_NAME.map((name) => [name, onFloat(Math[name])] as const),
  ...Object.entries(REAL).map(([name, apply]) => [name, onFloat(apply)] as const),
  ...Object.entries<BuiltIn>({
    strlen: (_, text) => BigInt(toText(text).length),
    strstr: (_, text, part) => BigInt(toText(text).indexOf(toText(part))),
    upstring: (_, text) => upper(toText(text)),
    lowstring: (_, text) => lower(toText(text)),
    substr(environment, text, from, count) {
      const start = Math.max(0, toFloat(from, environment));
      const length = toFloat(count, environment);
      return toText(text).slice(start, length > 0 ? start + length : undefined);
    },
    charfromstr(environment, text, at) {
      const code = toText(text).charCodeAt(toFloat(at, environment));
      return Number.isNaN(code) ? -1n : BigInt(code & 0xff);
    },
    val: (environment, text) => environment.evaluate(toText(text)),
    exprtype: (_, value) => BigInt(['bigint', 'number', 'string'].indexOf(typeof value)),
    toupper: onCharacter(upper),
    tolower: onCharacter(lower),
    bitcnt: onBits((digits) => digits.replaceAll('0', '').length),
    firstbit: onBits((digits) => (digits === '0' ? -1 : digits.length - 1 - digits.lastIndexOf('1'))),
    lastbit: onBits((digits) => (digits === '0' ? -1 : digits.length - 1)),
    bitpos: onBits((digits) => {
      if (!/^10*$/.test(digits)) throw new SourceError('bitpos needs a value with exactly one bit set.');
      return digits.length - 1;
    }),
    sgn: (environment, value) => BigInt(Math.sign(toFloat(value, environment)) || 0),
    abs(environment, value) {
      if (typeof value === 'number') return Math.abs(value);
      const integer = toInteger(value, environment);
      return integer < 0n ? -integer : integer;
    },
    int(environment, value) {
      if (typeof value !== 'number') return toInteger(value, environment);
      if (!(Math.abs(value) < 2 ** 63)) throw new SourceError(`${value} does not fit an integer.`);
      return BigInt(Math.floor(value));
    },
  }),
]);

export function callBuiltIn(name: string, args: Value[], environment: Environment): Value {
  const builtIn = BUILT_INS.get(name.toLowerCase());
  if (!builtIn) throw new SourceError(`There is no function "${name}".${didYouMean(name, BUILT_INS.keys())}`);
  requireArguments(name, builtIn.length - 1, args.length);
  return builtIn(environment, ...args);
}
