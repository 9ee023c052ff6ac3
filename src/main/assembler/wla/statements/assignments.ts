import { refuseAssignedAssertion } from '../../core/bare-labels.ts';
import { limitError, LIMITS } from '../../core/limits.ts';
import type { Parser } from '../expressions/parser.ts';
import type { Unit } from '../state/unit.ts';
import { foldDefinition, requireInteger } from '../values/constant-folding.ts';
import { redefine, type define } from '../values/definitions.ts';
import { BYTE } from '../values/fields.ts';
import type { Name } from '../values/names.ts';
import type { Expression, Statement, Value } from '../values/values.ts';

export type NameOf = (unit: Unit) => Name;

const EXPORT = /export\b(?![.@\\{])/iy;

/** A definition with several values is one string of their bytes. */
function concatenate(unit: Unit, values: Expression[]): string {
  const byte = new Uint8Array(1);
  let text = '';
  for (const expression of values) {
    const value = expression(unit);
    if (typeof value !== 'string') BYTE.write(byte, 0, requireInteger(unit, value));
    text += typeof value === 'string' ? value : String.fromCharCode(byte[0]);
  }
  if (text.length <= LIMITS.stringLength) return text;
  throw limitError('This string is too long.', LIMITS.stringLength, 'bytes');
}

export function compileDefinition(parser: Parser, name: NameOf, assign: typeof define): Statement {
  const values: Expression[] = [];
  while (parser.hasItem() && !parser.cursor.sees(EXPORT)) values.push(parser.expression());
  const isExported = parser.cursor.take(EXPORT) !== null;
  const expression: Expression =
    values.length === 1 ? values[0] : values.length === 0 ? () => 0 : (unit) => concatenate(unit, values);
  return (unit) => {
    let value: Value = expression(unit);
    if (typeof value === 'object') value = foldDefinition(unit, value);
    const defined = assign(unit, name(unit), value);
    if (isExported) unit.exported.set(defined, unit.frame());
  };
}

/** Compiles `NAME = value`, from after the equals sign. */
export function compileAssignment(parser: Parser, name: NameOf): Statement {
  const statement = compileDefinition(parser, name, redefine);
  if (!parser.cursor.atEnd()) throw parser.cursor.unexpected('the end of the line');
  return (unit) => {
    const assigned = name(unit);
    refuseAssignedAssertion(assigned.text, assigned.macro !== undefined);
    statement(unit);
  };
}
