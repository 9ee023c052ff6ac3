import { limitError, LIMITS } from '../../core/limits.ts';
import { currentExpansion, Expansion, type Macro } from '../state/macros.ts';
import type { Unit } from '../state/unit.ts';
import { foldConstant } from '../values/constant-folding.ts';
import { Name } from '../values/names.ts';
import type { Value } from '../values/values.ts';

const NO_PARENTS: readonly Name[] = [];

/** Folds a calculation to a number if it can. A label is passed as a label. */
export function toArgument(unit: Unit, value: Value): Value {
  return typeof value !== 'object' || value instanceof Name
    ? value
    : (foldConstant(unit, value, false) ?? value);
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
