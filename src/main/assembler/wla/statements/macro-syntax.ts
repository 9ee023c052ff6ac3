import { displayText } from '../../../program/encoding.ts';
import { SourceError } from '../../core/errors.ts';
import { Parser } from '../expressions/parser.ts';
import type { Line } from '../state/lines.ts';
import type { Macro } from '../state/macros.ts';
import type { Unit } from '../state/unit.ts';
import type { Name } from '../values/names.ts';
import type { Expression, Value } from '../values/values.ts';
import { Arguments } from './arguments.ts';
import { callMacro, toArgument } from './macro-calls.ts';

export type MacroCall = (unit: Unit, macro: Macro) => void;

const OPTIONS = ['isolated', 'isolatelocal', 'isolateunnamed', 'childlabels', 'args'] as const;
const FORWARDED = /\\\d+\s*(?:[,)]|$)/y;
const MACRO_NAME = /[^\0- ,("\\{]+(?![\\{])(?=[\0- ,(]|$)/y;

/** Defines the macro that the current line opens. */
export function defineMacro(unit: Unit, lines: Line[], start: number, end: number): void {
  const args = new Arguments(unit, new Parser(unit.names, unit.line.text, '.macro'.length));
  const written = args.cursor.take(MACRO_NAME) ?? args.name().text;
  const name = unit.names.get(unit.prefix + written);
  if (name.macro) {
    const place = unit.build.workspace.diagnostics.describe(name.macro.frame);
    throw new SourceError(`Macro "${name.text}" is already defined, at ${place}.`);
  }
  const parameters: Name[] = [];
  if (args.cursor.accept('('))
    while (args.hasMore() && !args.cursor.accept(')')) parameters.push(args.name());
  const options = new Set<string>();
  while (args.hasMore()) {
    const option = args.keyword(...OPTIONS);
    if (option) options.add(option);
    else if (options.has('args')) parameters.push(args.name());
    else throw args.cursor.unexpected('ARGS or ISOLATED');
  }
  const isolated = options.has('isolated');
  name.macro = {
    name: name.text,
    index: unit.frames.addMacro(displayText(name.text)),
    frame: unit.frame(),
    parameters: parameters.map(({ text }) => unit.names.get(unit.definitionPrefix + text)),
    lines,
    start,
    end,
    calls: 0,
    isolatesLocal: isolated || options.has('isolatelocal'),
    isolatesAnonymous: isolated || options.has('isolateunnamed'),
    isolatesChildren: isolated,
    makesChildLabels: options.has('childlabels'),
    namespace: unit.prefix,
    prefix: unit.definitionPrefix,
  };
}

/** Compiles the arguments of a call, from just after the macro's name to the end of the line. */
export function compileMacroCall(parser: Parser): MacroCall {
  const { cursor } = parser;
  const isWrapped = cursor.current() === '(' && closesAtEnd(cursor.rest());
  if (isWrapped) cursor.position++;
  const values: Expression[] = [];
  const immediates: number[] = [];
  /** For each argument that just forwards one of the caller's, such as `\1`, this holds that one's number. */
  const forwarded: (number | undefined)[] = [];
  while (parser.hasItem() && !(isWrapped && cursor.accept(')'))) {
    if (cursor.accept('#')) immediates.push(values.length);
    if (cursor.sees(FORWARDED)) forwarded[values.length] = parseInt(cursor.rest().slice(1));
    values.push(cursor.accept('&') ? parser.name() : argument(parser));
  }
  const marked = immediates.length > 0 ? immediates : null;
  return (unit, macro) => {
    const results = new Array<Value>(values.length);
    for (let index = 0; index < values.length; index++) {
      const value = values[index](unit);
      results[index] = typeof value === 'object' ? toArgument(unit, value) : value;
    }
    const caller = unit.expansion;
    if (!caller?.immediates) return callMacro(unit, macro, results, marked);
    const inherited = forwarded.flatMap((position, index) =>
      caller.immediates!.includes(position! - 1 + caller.shifted) ? [index] : [],
    );
    callMacro(unit, macro, results, [...immediates, ...inherited]);
  };
}

/** WLA DX passes a string only as far as its first zero byte. */
function argument(parser: Parser): Expression {
  const start = parser.cursor.position;
  const value = parser.item();
  if (!/\\(0|x00)/.test(parser.cursor.text.slice(start, parser.cursor.position))) return value;
  return (unit) => {
    const result = value(unit);
    return typeof result === 'string' ? result.split('\0')[0] : result;
  };
}

function closesAtEnd(text: string): boolean {
  let depth = 0;
  for (const { 0: mark, index } of text.matchAll(/"(?:[^"\\]|\\.)*"|'.'|[()]/g)) {
    if (mark === '(') depth++;
    else if (mark === ')' && --depth === 0) return index === text.length - 1;
  }
  return false;
}
