/** Folds labels and calculations to constants where their values are known before linking. */
import { SourceError } from '../../core/errors.ts';
import { didYouMean } from '../../core/suggest.ts';
import type { Unit } from '../state/unit.ts';
import { addReference, fullName, type Label, type LabelScope } from './labels.ts';
import { Name } from './names.ts';
import {
  Calculation,
  firstReference,
  KnownAddress,
  LabelQuery,
  Reference,
  toInteger,
  type Operand,
  type Pending,
  type Value,
} from './values.ts';

/** Returns the label that a value stands for, if it is already defined and nothing later can take its place. */
function knownLabel(unit: Unit, value: Value): Label | undefined {
  const isName = value instanceof Name;
  if (!isName && !(value instanceof Reference)) return undefined;
  const name = isName ? fullName(unit, value) : value.name;
  const section = isName ? unit.section : value.section;
  if (name.kind === 'anonymous') return undefined;
  if (name.kind !== 'local') {
    const prefix = section.namespace || (isName ? unit.prefix : value.prefix);
    const label = (prefix === '' ? undefined : unit.names.find(prefix + name.text)?.label) ?? name.label;
    const scope = isName ? unit.anonymousScope : value.scope;
    if (!label || label.scope === scope) return label;
    // This call of an isolated macro may yet define the label that another call has.
    return label.name.hasScopedLabels || (label.scope && scope && !encloses(label.scope, scope))
      ? undefined
      : label;
  }
  const { label } = name;
  if (label === undefined || label.scope !== (isName ? unit.localScope : value.scope)) return undefined;
  return label.section === section || (label.section.type === 'absolute' && section.type === 'absolute')
    ? label
    : undefined;
}

function encloses(outer: LabelScope, inner: LabelScope | null | undefined): boolean {
  return !!inner && (inner === outer || encloses(outer, inner.outer));
}

function knownAddress(unit: Unit, label: Label): number | undefined {
  const { section } = label;
  return section.isFixed
    ? unit.build.memory.slot(section.slot).address + section.org + label.offset
    : undefined;
}

/** Returns `end - start` if both labels are already defined and the linker cannot move them apart. */
export function knownDistance(unit: Unit, end: Value, start: Value): number | undefined {
  const [to, from] = [knownLabel(unit, end), knownLabel(unit, start)];
  if (!to || !from) return undefined;
  const distance =
    to.section === from.section && !to.section.span
      ? to.offset - from.offset
      : (knownAddress(unit, to) ?? NaN) - (knownAddress(unit, from) ?? NaN);
  if (Number.isNaN(distance)) return undefined;
  if (end instanceof Reference) end.retainsSection = false;
  return distance;
}

/**
 * Returns the value of a label or calculation if it is already known. `eager` also accepts what could still change:
 * the bank that a label was declared in, and the current address.
 */
export function foldConstant(unit: Unit, value: Name | Operand, eager: boolean): number | undefined {
  if (typeof value === 'number') return value;
  if (value instanceof KnownAddress) return value.value;
  if (value instanceof Calculation) {
    const operands: number[] = [];
    for (const operand of value.operands) {
      const folded = foldConstant(unit, operand, eager);
      if (folded === undefined) return undefined;
      operands.push(folded);
    }
    return value.operation.apply(...operands);
  }
  if (value instanceof LabelQuery) return eager ? foldQuery(unit, value) : undefined;
  const name = value instanceof Name ? value : value.name;
  if (eager && typeof name.value === 'number') return name.value;
  if (eager && name.kind === 'here' && unit.section.isFixed) {
    return unit.build.memory.slot(unit.section.slot).address + unit.section.org + unit.offset;
  }
  const label = knownLabel(unit, value);
  return label && knownAddress(unit, label);
}

/** Folds the value of a definition, but keeps the label that it came from. */
export function foldDefinition(unit: Unit, value: Name | Pending): Value {
  const number = foldConstant(unit, value, false);
  // To name a label in a definition is to refer to it, even if nothing uses the definition.
  const label = value instanceof Name ? addReference(unit, value) : firstReference(value);
  if (number === undefined) return value;
  return label ? new KnownAddress(number, label, foldConstant(unit, label, false)!) : number;
}

function foldQuery(unit: Unit, { property, operand }: LabelQuery): number | undefined {
  if (typeof operand === 'number')
    return property === 'bank' ? unit.build.memory.bankOfAddress(operand) : undefined;
  const reference = firstReference(operand);
  const label = reference && knownLabel(unit, reference);
  if (!label) return undefined;
  const { section } = label;
  if (property === 'offset') return section.isFixed ? section.org + label.offset : undefined;
  if (property === 'slot') return section.slot;
  return label.base + (property === 'bank' ? section.bank : 0);
}

/** Returns a value that must be known now, for a directive that cannot leave it to the linker. */
export function requireConstant(unit: Unit, value: Value): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') throw new SourceError(`Expected a number, but found the string "${value}".`);
  const folded = foldConstant(unit, value, true);
  if (folded !== undefined) return folded;
  const name = value instanceof Name ? value : firstUnknown(unit, value);
  if (name === undefined || name.label || name.kind === 'anonymous' || name.kind === 'here') {
    const subject = name ? `the address of "${name.text}"` : 'this value';
    throw new SourceError(`A number is needed at once here, but only the linker will know ${subject}.`);
  }
  const suggestion = didYouMean(
    name.text,
    unit.names.namesWhere((other) => other.value !== undefined),
  );
  throw new SourceError(
    `"${name.text}" is not defined yet, and its value is needed at once here.${suggestion}`,
  );
}

export function requireInteger(unit: Unit, value: Value): number {
  return toInteger(requireConstant(unit, value));
}

function firstUnknown(unit: Unit, value: Pending): Name | undefined {
  if (!(value instanceof Calculation)) return firstReference(value)?.name;
  const unknown = value.operands.find((operand) => foldConstant(unit, operand, true) === undefined);
  return typeof unknown === 'object' ? firstUnknown(unit, unknown) : undefined;
}
