/** What labels and calculations are already worth, before the linker has placed anything. */
import { SourceError } from '../../core/errors.ts';
import { didYouMean } from '../../core/suggest.ts';
import type { Unit } from '../state/unit.ts';
import { fullName, refer, type Label } from './labels.ts';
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

/** The label that a value stands for, if it is already defined and nothing later can take its place. */
function knownLabel(unit: Unit, value: Value): Label | undefined {
  const isName = value instanceof Name;
  if (!isName && !(value instanceof Reference)) return undefined;
  const name = isName ? fullName(unit, value) : value.name;
  const section = isName ? unit.section : value.section;
  if (name.kind === 'anonymous') return undefined;
  if (name.kind !== 'local') {
    const prefix = section.namespace || (isName ? unit.prefix : value.prefix);
    return (prefix === '' ? undefined : unit.names.find(prefix + name.text)?.label) ?? name.label;
  }
  const { label } = name;
  if (label === undefined || label.scope !== (isName ? unit.localScope : value.scope)) return undefined;
  return label.section === section || (label.section.type === 'loose' && section.type === 'loose')
    ? label
    : undefined;
}

function knownAddress(unit: Unit, label: Label): number | undefined {
  const { section } = label;
  return section.isFixed
    ? unit.build.memory.slot(section.slot).address + section.org + label.offset
    : undefined;
}

/** `end - start`, where both are behind us and cannot move apart. */
export function knownDistance(unit: Unit, end: Value, start: Value): number | undefined {
  const [to, from] = [knownLabel(unit, end), knownLabel(unit, start)];
  if (!to || !from) return undefined;
  const distance =
    to.section === from.section && !to.section.span
      ? to.offset - from.offset
      : (knownAddress(unit, to) ?? NaN) - (knownAddress(unit, from) ?? NaN);
  if (Number.isNaN(distance)) return undefined;
  if (end instanceof Reference) end.keepsTarget = false;
  return distance;
}

/**
 * The number that a label or calculation already has, if any. `eager` also takes what could still change: the
 * bank that a label was declared in, and the current address.
 */
export function settle(unit: Unit, value: Name | Operand, eager: boolean): number | undefined {
  if (typeof value === 'number') return value;
  if (value instanceof KnownAddress) return value.value;
  if (value instanceof Calculation) {
    const operands: number[] = [];
    for (const operand of value.operands) {
      const settled = settle(unit, operand, eager);
      if (settled === undefined) return undefined;
      operands.push(settled);
    }
    return value.operation.apply(...operands);
  }
  if (value instanceof LabelQuery) return eager ? settleQuery(unit, value) : undefined;
  const name = value instanceof Name ? value : value.name;
  if (eager && typeof name.value === 'number') return name.value;
  if (eager && name.kind === 'here' && unit.section.isFixed) {
    return unit.build.memory.slot(unit.section.slot).address + unit.section.org + unit.offset;
  }
  const label = knownLabel(unit, value);
  return label && knownAddress(unit, label);
}

/** What a definition keeps of a label or a calculation. */
export function settledValue(unit: Unit, value: Name | Pending): Value {
  const number = settle(unit, value, false);
  // To name a label in a definition is to refer to it, even if nothing uses the definition.
  const label = value instanceof Name ? refer(unit, value) : firstReference(value);
  if (number === undefined) return value;
  return label ? new KnownAddress(number, label, settle(unit, label, false)!) : number;
}

function settleQuery(unit: Unit, { property, operand }: LabelQuery): number | undefined {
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

/** For the directives that cannot wait for the linker. */
export function immediate(unit: Unit, value: Value): number {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') throw new SourceError(`Expected a number, but found the string "${value}".`);
  const settled = settle(unit, value, true);
  if (settled !== undefined) return settled;
  const name = value instanceof Name ? value : firstUnknown(unit, value);
  if (name === undefined || name.label || name.kind === 'anonymous' || name.kind === 'here') {
    const subject = name ? `the address of "${name.text}"` : 'this value';
    throw new SourceError(`A number is needed at once here, but only the linker will know ${subject}.`);
  }
  const suggestion = didYouMean(
    name.text,
    unit.names.spellings((other) => other.value !== undefined),
  );
  throw new SourceError(
    `"${name.text}" is not defined yet, and its value is needed at once here.${suggestion}`,
  );
}

export function immediateInteger(unit: Unit, value: Value): number {
  return toInteger(immediate(unit, value));
}

function firstUnknown(unit: Unit, value: Pending): Name | undefined {
  if (!(value instanceof Calculation)) return firstReference(value)?.name;
  const unknown = value.operands.find((operand) => settle(unit, operand, true) === undefined);
  return typeof unknown === 'object' ? firstUnknown(unit, unknown) : undefined;
}
