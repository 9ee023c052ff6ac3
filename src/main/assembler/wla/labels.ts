import { SourceError } from '../core/errors.ts';
import { didYouMean } from '../core/suggest.ts';
import { Name } from './names.ts';
import type { Section } from './sections.ts';
import type { Unit } from './unit.ts';
import { Calculation, firstReference, KnownAddress, LabelQuery, Reference, toInteger } from './values.ts';
import type { Operand, Pending, Value } from './values.ts';

/** A file, a section or a call of an isolated macro. The linker files its local and anonymous labels here. */
export interface LabelScope {
  localLabels: Map<Name, Label[]> | null;
  /** For a macro call, the isolated call that it is inside. */
  outer?: LabelScope | null;
}

export class Label {
  /** What references look for: with its parents and its namespace. */
  readonly name: Name;
  /** What a symbol file calls it. */
  readonly text: string;
  readonly section: Section;
  readonly offset: number;
  readonly scope: LabelScope | null;
  readonly frame: number;
  /** `symbol` is from `.sym`: listed, but not for the source to use. */
  role: 'parent' | 'child' | 'anonymous' | 'symbol' = 'parent';
  /** -1 until the linker measures it, unless its declaration says. */
  size = -1;
  /** For an anonymous label, its ROM offset once it is placed. */
  site = 0;
  private readonly ownBase: number | null;

  constructor(
    name: Name,
    text: string,
    section: Section,
    offset: number,
    scope: LabelScope | null,
    frame: number,
  ) {
    this.name = name;
    this.text = text;
    this.section = section;
    this.offset = offset;
    this.scope = scope;
    this.frame = frame;
    this.ownBase = section.innerBase;
  }

  get base(): number {
    return this.ownBase ?? this.section.base;
  }
}

export function defineLabel(unit: Unit, written: Name, offset = unit.offset): Label {
  if (written.kind === 'anonymous') return addLabel(unit, written, offset, 'anonymous');
  const ownDepth = written.kind === 'child' ? childDepth(written.text) : 0;
  const depth = ownDepth + unit.childDepth;
  if (depth === 0) {
    const name = unit.prefix === '' || written.kind === 'local' ? written : prefixed(unit, written);
    unit.parents = [name];
    return addLabel(unit, name, offset, 'parent');
  }
  // A child with no parent hangs from one with no name.
  if (unit.parents.length === 0) unit.parents = [unit.names.get('')];
  const name = childName(unit, written.text.slice(ownDepth), depth)!;
  unit.parents = [...unit.parents.slice(0, depth), name];
  return addLabel(unit, name, offset, 'child');
}

/** Adds a label whose place and size are declared, such as a field of a struct. */
export function defineMemberLabel(
  unit: Unit,
  text: string,
  offset: number,
  size: number,
  frame: number,
): Label {
  const written = unit.names.get(text);
  const name = unit.prefix === '' || written.kind === 'local' ? written : prefixed(unit, written);
  const label = addLabel(unit, name, offset, 'parent', frame);
  unit.parents = [name];
  setSize(unit, label, size);
  return label;
}

/** A size that is declared can be used at once. */
export function setSize(unit: Unit, label: Label, size: number): void {
  label.size = size;
  if (size >= 0) unit.names.get(`_sizeof_${label.name.text}`).value = size;
}

/** A section's own namespace replaces that of the include. */
function prefixed(unit: Unit, name: Name): Name {
  return unit.section.namespace === '' ? unit.names.get(unit.prefix + name.text) : name;
}

function addLabel(unit: Unit, shown: Name, offset: number, role: Label['role'], frame = unit.frame()): Label {
  const { section } = unit;
  if (section.type === 'header')
    throw new SourceError('A BANKHEADER section is not in memory, so it has no labels.');
  const isGlobal = shown.kind !== 'local' && shown.kind !== 'anonymous';
  const name = isGlobal && section.namespace !== '' ? unit.names.get(section.namespace + shown.text) : shown;
  const label = new Label(name, shown.text, section, offset, scopeOf(unit, name), frame);
  label.role = role;
  unit.build.countLabel();
  section.labels.push(label);
  name.label = label;
  return label;
}

function scopeOf(unit: Unit, name: Name): LabelScope | null {
  return name.kind === 'local' ? unit.localScope : name.kind === 'anonymous' ? unit.anonymousScope : null;
}

function childDepth(text: string): number {
  let depth = 0;
  while (text[depth] === '@') depth++;
  return depth;
}

function childName(unit: Unit, ownText: string, depth: number): Name | undefined {
  const parent = unit.parents[Math.min(depth, unit.parents.length) - 1];
  return parent && unit.names.get(`${parent.text}@${ownText}`);
}

/** Spells out `@child`, the `?child` of a `CHILDLABELS` macro, and `__label__`. */
function fullName(unit: Unit, name: Name): Name {
  const { text } = name;
  if (text[0] === '?' && unit.childDepth > 0) {
    const depth = childDepth(text.slice(1));
    return childName(unit, text.slice(1 + depth), depth + unit.childDepth) ?? name;
  }
  if (name.kind !== 'child') return text === '__label__' ? (unit.parents[0] ?? name) : name;
  const depth = childDepth(text);
  return childName(unit, text.slice(depth), depth) ?? name;
}

/** Ties a name to the current place in the source. */
export function refer(unit: Unit, written: Name): Reference {
  const name = fullName(unit, written);
  const reference = new Reference(name, unit.section, scopeOf(unit, name), unit.prefix, unit.frame());
  unit.build.references.push(reference);
  return reference;
}

export function toOperand(unit: Unit, value: Value): Operand {
  if (typeof value === 'string') throw new SourceError(`Expected a number, but found the string "${value}".`);
  return value instanceof Name ? refer(unit, value) : value;
}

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
