import { SourceError } from '../../core/errors.ts';
import type { Unit } from '../state/unit.ts';
import type { Name } from './names.ts';
import type { Value } from './values.ts';

/** Returns the name that holds a definition as seen from the current place. An isolated include's own comes first. */
export function visibleName(unit: Unit, name: Name): Name {
  if (unit.definitionPrefix === '') return name;
  const own = unit.names.find(unit.definitionPrefix + name.text);
  return own?.value === undefined ? name : own;
}

/** Returns what a name means in an expression, which is its definition or else a label. */
export function valueOf(unit: Unit, name: Name): Value {
  return (unit.definitionPrefix === '' ? name.value : visibleName(unit, name).value) ?? name;
}

export function define(unit: Unit, written: Name, value: Value): Name {
  const name = unit.definitionPrefix === '' ? written : unit.names.get(unit.definitionPrefix + written.text);
  if (name.value !== undefined) {
    throw new SourceError(`"${name.text}" is already defined. Use .redefine to change it.`);
  }
  name.value = value;
  name.definedAt = unit.line;
  return name;
}

export function redefine(unit: Unit, written: Name, value: Value): Name {
  const name = visibleName(unit, written);
  if (name.value === undefined) return define(unit, written, value);
  name.value = value;
  return name;
}
