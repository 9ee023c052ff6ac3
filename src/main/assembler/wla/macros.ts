import { NO_FRAME } from '../../program/source-index.ts';
import { SourceError } from '../core/errors.ts';
import { LIMITS, limitError } from '../core/limits.ts';
import type { Line } from './lines.ts';
import { Name } from './names.ts';
import { settle } from './settle.ts';
import { valueOf } from './symbols.ts';
import type { Unit } from './unit.ts';
import type { Value } from './values.ts';

export interface Macro {
  name: string;
  /** Into the source map's macro names. */
  index: number;
  frame: number;
  parameters: Name[];
  /** Its body is `lines[start]` up to `lines[end]`. */
  lines: Line[];
  start: number;
  end: number;
  calls: number;
  isolatesLocal: boolean;
  isolatesAnonymous: boolean;
  isolatesChildren: boolean;
  makesChildLabels: boolean;
  /** Of the include that defined it, with its dot, or ''. */
  namespace: string;
  /** The same, if that include was isolated: then its labels and definitions are in the namespace too. */
  prefix: string;
}

/** One call of a macro. */
export class Expansion {
  readonly macro: Macro;
  readonly values: Value[];
  /** Indexes of the values that were written with `#`. */
  readonly immediates: readonly number[] | null;
  readonly caller: Expansion | null;
  readonly callLine: Line;
  callFrame = NO_FRAME;
  /** How many values `.shift` has dropped. */
  shifted = 0;

  constructor(unit: Unit, macro: Macro, values: Value[], immediates: readonly number[] | null) {
    this.macro = macro;
    this.values = values;
    this.immediates = immediates;
    this.caller = unit.expansion;
    this.callLine = unit.line;
  }
}

/** `\?1` gives one of these as a string, and each of these names stands for its own spelling. */
export const ARGUMENT_TYPES = new Set([
  'ARG_NUMBER',
  'ARG_STRING',
  'ARG_LABEL',
  'ARG_IMMEDIATE',
  'ARG_PENDING_CALCULATION',
]);

const NO_PARENTS: readonly Name[] = [];

/** A macro of the calling macro's namespace comes first, or else one of the include's. */
export function findMacro(unit: Unit, name: Name): Macro | undefined {
  const namespace = unit.expansion?.macro.namespace || unit.prefix;
  return namespace === '' ? name.macro : (unit.names.find(namespace + name.text)?.macro ?? name.macro);
}

/** A calculation becomes a number if it can. A label stays a label. */
export function toArgument(unit: Unit, value: Value): Value {
  return typeof value !== 'object' || value instanceof Name ? value : (settle(unit, value, false) ?? value);
}

/**
 * Named arguments are ordinary definitions for as long as the call lasts. When it ends, those that were passed get
 * their outer values back; those that were left out are undefined, outer value and all, as in WLA DX.
 */
export function callMacro(
  unit: Unit,
  macro: Macro,
  values: Value[],
  immediates: readonly number[] | null,
): void {
  if (unit.macroDepth >= LIMITS.macroDepth) {
    throw limitError(`Macro "${macro.name}" calls itself without end.`, LIMITS.macroDepth, 'nested calls');
  }
  const { parameters } = macro;
  const passed = Math.min(parameters.length, values.length);
  const { outerValues } = unit;
  for (let index = 0; index < passed; index++) {
    outerValues.push(parameters[index].value);
    parameters[index].value = values[index];
  }
  const expansion = new Expansion(unit, macro, values, immediates);
  const { localScope, anonymousScope, parents, childDepth, prefix, definitionPrefix } = unit;
  if (macro.isolatesLocal) unit.localScope = { localLabels: null, outer: localScope };
  if (macro.isolatesAnonymous) unit.anonymousScope = { localLabels: null, outer: anonymousScope };
  if (macro.makesChildLabels) unit.childDepth = parents.length;
  else if (macro.isolatesChildren) unit.parents = NO_PARENTS;
  if (macro.prefix !== '') unit.prefix = unit.definitionPrefix = macro.prefix;
  macro.calls++;
  unit.macroDepth++;
  enter(unit, expansion);

  unit.runLines(unit, macro.lines, macro.start, macro.end);

  enter(unit, expansion.caller);
  unit.line = expansion.callLine;
  unit.macroDepth--;
  unit.localScope = localScope;
  unit.anonymousScope = anonymousScope;
  unit.childDepth = childDepth;
  unit.prefix = prefix;
  unit.definitionPrefix = definitionPrefix;
  if (macro.isolatesChildren || macro.makesChildLabels) unit.parents = parents;
  for (let index = parameters.length - 1; index >= 0; index--) {
    parameters[index].value = index < passed ? outerValues.pop() : undefined;
  }
}

function enter(unit: Unit, expansion: Expansion | null): void {
  unit.expansion = expansion;
  const count = expansion === null ? undefined : expansion.values.length - expansion.shifted;
  unit.argumentCountNames[0].value = unit.argumentCountNames[1].value = count;
}

export function shiftArguments(unit: Unit): void {
  const expansion = currentExpansion(unit, '.shift');
  const { values, macro } = expansion;
  if (expansion.shifted === values.length) return;
  const before = values.length - expansion.shifted++;
  const named = Math.min(macro.parameters.length, before);
  for (let index = 0; index < named; index++)
    macro.parameters[index].value = values[index + expansion.shifted];
  enter(unit, expansion);
}

export function currentExpansion(unit: Unit, usage: string): Expansion {
  if (unit.expansion === null) throw new SourceError(`${usage} works only inside a macro.`);
  return unit.expansion;
}

/** `position` counts from 1, as `\1` does. */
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
