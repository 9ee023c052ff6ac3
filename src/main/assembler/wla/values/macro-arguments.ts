import { SourceError } from '../../core/errors.ts';
import type { Unit } from '../state/unit.ts';
import { valueOf } from './definitions.ts';
import { Name } from './names.ts';
import type { Value } from './values.ts';

/** `\?1` gives one of these as a string, and each of these names stands for its own spelling. */
export const ARGUMENT_TYPES = new Set([
  'ARG_NUMBER',
  'ARG_STRING',
  'ARG_LABEL',
  'ARG_IMMEDIATE',
  'ARG_PENDING_CALCULATION',
]);

/** Returns an argument of the current macro call. `position` counts from 1, as `\1` does. */
export function macroArgument(unit: Unit, position: number): Value {
  const { expansion } = unit;
  if (expansion === null) throw new SourceError(`\\${position} works only inside a macro.`);
  const index = position - 1 + expansion.shifted;
  if (position > 0 && index < expansion.values.length) return expansion.values[index];
  const count = expansion.values.length - expansion.shifted;
  throw new SourceError(
    `Macro "${expansion.macro.name}" needs argument ${position}, but it was given ${count}.`,
  );
}

/** A name that was passed may have been defined since, or have been passed with `&`. */
export function argumentValue(unit: Unit, position: number): Value {
  const value = macroArgument(unit, position);
  return value instanceof Name ? valueOf(unit, value) : value;
}

export function argumentType(unit: Unit, position: number): string {
  const value = macroArgument(unit, position);
  if (typeof value === 'string') return 'ARG_STRING';
  if (value instanceof Name) return 'ARG_LABEL';
  const { immediates, shifted } = unit.expansion!;
  if (immediates?.includes(position - 1 + shifted)) return 'ARG_IMMEDIATE';
  return typeof value === 'number' ? 'ARG_NUMBER' : 'ARG_PENDING_CALCULATION';
}
