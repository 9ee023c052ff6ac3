import { SourceError } from '../../core/errors.ts';
import { Parser } from '../expressions/parser.ts';
import type { Unit } from '../state/unit.ts';
import type { Arguments } from '../statements/arguments.ts';
import { compileDefinition, type NameOf } from '../statements/assignments.ts';
import { interpreted, type Directive, type Directives } from '../statements/directive.ts';
import { shiftArguments } from '../statements/macro-calls.ts';
import { compileMacroCall } from '../statements/macro-syntax.ts';
import { define, redefine, visibleName } from '../values/definitions.ts';
import type { Name } from '../values/names.ts';
import { unwrapAddress, type Statement } from '../values/values.ts';

function definition(assign: typeof define): Directive {
  return (parser) => {
    const name = parser.name();
    if (parser.cursor.current() === '(' && parser.cursor.sees(PARAMETERS))
      return compileFunction(parser, name);
    parser.cursor.accept('=');
    return compileDefinition(parser, name, assign);
  };
}

const PARAMETERS = /\(\s*(?:[a-z_][\w.]*[\s,]*)*\)\s*\S/iy;

function compileFunction(parser: Parser, name: NameOf): Statement {
  const parameters: NameOf[] = [];
  parser.cursor.expect('(');
  while (parser.hasItem() && parser.cursor.peek() !== ')') parameters.push(parser.name());
  parser.cursor.expect(')');
  const body = parser.expression();
  return (unit) => {
    const named = unit.names.get(unit.definitionPrefix + name(unit).text);
    if (named.function) throw new SourceError(`Function "${named.text}" is already defined.`);
    named.function = { parameters: parameters.map((parameter) => parameter(unit)), body };
  };
}

function forEachName(act: (unit: Unit, name: Name) => void): Directive {
  return (parser) => {
    const names: NameOf[] = [];
    do names.push(parser.name());
    while (parser.hasItem());
    return (unit) => {
      for (let index = 0; index < names.length; index++) act(unit, visibleName(unit, names[index](unit)));
    };
  };
}

class EnumId {
  next: number | undefined = undefined;
  step = 1;
  isExported = false;
}

function enumId(unit: Unit, args: Arguments): void {
  const state = unit.state(EnumId);
  const start = args.cursor.position;
  const value = unwrapAddress(args.value());
  if (typeof value === 'number') {
    state.next = value;
    state.step = args.keyword('step') ? args.integer() : 1;
    state.isExported = args.keyword('export') !== undefined;
    return;
  }
  if (state.next === undefined) throw new SourceError('Give .enumid a number to start from before any name.');
  args.cursor.position = start;
  const name = define(unit, args.name(), state.next);
  if (state.isExported) unit.exported.set(name, unit.frame());
  state.next += state.step;
}

function invoke(unit: Unit, args: Arguments): void {
  const macro = args.macro();
  const parser = new Parser(unit.names, args.cursor.text, args.cursor.position);
  const call = compileMacroCall(parser);
  args.cursor.position = parser.cursor.position;
  call(unit, macro);
}

export function definitionDirectives(): Directives {
  const undefine = forEachName((_, name) => (name.value = undefined));
  return {
    define: definition(define),
    def: definition(define),
    equ: definition(define),
    redefine: definition(redefine),
    redef: definition(redefine),
    undefine,
    undef: undefine,
    export: forEachName((unit, name) => unit.exported.set(name, unit.frame())),
    enumid: interpreted(enumId),
    function: (parser) => compileFunction(parser, parser.name()),
    delfunction: forEachName((_, name) => {
      if (!name.function) throw new SourceError(`There is no function "${name.text}" to delete.`);
      name.function = undefined;
    }),
    delmacro: interpreted((unit, args) => (unit.names.get(args.macro().name).macro = undefined)),
    invoke: interpreted(invoke),
    shift: () => shiftArguments,
  };
}
