import { Parser } from '../expressions/parser.ts';
import { fileExists } from '../state/file-search.ts';
import type { Condition } from '../state/lines.ts';
import { currentExpansion } from '../state/macros.ts';
import { requireConstant } from '../values/constant-folding.ts';
import { visibleName } from '../values/definitions.ts';
import type { NameTable } from '../values/names.ts';
import { BINARY_OPERATORS, combineValues } from '../values/operators.ts';
import { toInteger, valueText } from '../values/values.ts';

const COMPARISONS: Partial<Record<string, string>> = {
  ifeq: '==',
  ifneq: '!=',
  ifgr: '>',
  ifgreq: '>=',
  ifle: '<',
  ifleeq: '<=',
};

/** Compiles a line that starts with `.if…`, `.elif` or `.while`, and returns what is left of it. */
export function compileCondition(names: NameTable, text: string): { condition: Condition; rest: string } {
  const parser = new Parser(names, text, 1);
  const condition = compileTest(parser, parser.cursor.take(/[a-z]+/iy)!.toLowerCase());
  return { condition, rest: parser.cursor.rest() };
}

function compileTest(parser: Parser, directive: string): Condition {
  const wanted = !directive.startsWith('ifn');
  if (directive === 'ifdef' || directive === 'ifndef') {
    const name = parser.name();
    return (unit) => (visibleName(unit, name(unit)).value !== undefined) === wanted;
  }
  if (directive === 'ifdefm' || directive === 'ifndefm') {
    const argument = parser.cursor.take(/\\\d+/y);
    if (argument === null) throw parser.cursor.unexpected('a macro argument, such as \\1');
    return (unit) => {
      const { values, shifted } = currentExpansion(unit, `.${directive}`);
      return Number(argument.slice(1)) <= values.length - shifted === wanted;
    };
  }
  parser.readsPath = directive === 'ifexists';
  parser.isCondition = true;
  const left = parser.expression();
  if (parser.readsPath) return (unit) => fileExists(unit, valueText(left(unit)));
  const operator = BINARY_OPERATORS.get(COMPARISONS[directive] ?? '');
  if (!operator) {
    return (unit) => {
      const value = left(unit);
      return value === 1 || (value !== 0 && toInteger(requireConstant(unit, value)) !== 0);
    };
  }
  parser.cursor.accept(',');
  const right = parser.expression();
  return (unit) => {
    const [a, b] = [left(unit), right(unit)];
    if (typeof a === 'string' || typeof b === 'string') return combineValues(unit, operator, a, b) === 1;
    return operator.apply(toInteger(requireConstant(unit, a)), toInteger(requireConstant(unit, b))) === 1;
  };
}
