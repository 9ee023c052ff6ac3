import { SourceError } from '../../core/errors.ts';
import type { Section } from '../state/sections.ts';
import type { Unit } from '../state/unit.ts';
import { Name } from './names.ts';
import { Reference, type Operand, type Value } from './values.ts';

/**
 * A scope is a file, a section or a call of an isolated macro. The linker indexes its local and anonymous labels
 * here.
 */
export interface LabelScope {
  localLabels: Map<Name, Label[]> | null;
  /** For a macro call, this is the isolated call that it is inside. */
  outer?: LabelScope | null;
}

export class Label {
  /** References look for this name, which includes the label's parents and its namespace. */
  readonly name: Name;
  /** A symbol file lists the label under this name. */
  readonly text: string;
  readonly section: Section;
  readonly offset: number;
  readonly scope: LabelScope | null;
  readonly frame: number;
  /** A `symbol` comes from the `.sym` directive. It is listed in the symbol file, but the source cannot refer to it. */
  role: 'parent' | 'child' | 'anonymous' | 'symbol' = 'parent';
  /** The size is in bytes. Unless it was declared, it is -1 until the linker measures it. */
  size = -1;
  /** An anonymous label keeps its ROM offset here once it is placed. */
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
  const name = childName(unit, written.text.slice(ownDepth), depth);
  const parents = unit.parents.slice(0, depth);
  parents[depth] = name;
  unit.parents = parents;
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

/** A declared size is defined as `_sizeof_…` at once, so that it can be used before linking. */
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
  if (isGlobal && name.label && name.label.scope !== label.scope) name.hasScopedLabels = true;
  name.label = label;
  return label;
}

/** In WLA DX, a macro that isolates anonymous labels also has its own labels of every kind but the local ones. */
function scopeOf(unit: Unit, name: Name): LabelScope | null {
  return name.kind === 'local' ? unit.localScope : unit.anonymousScope;
}

function childDepth(text: string): number {
  let depth = 0;
  while (text[depth] === '@') depth++;
  return depth;
}

/** A child keeps one `@` for each level between it and its nearest parent, so `@@done` under `menu` is `menu@@done`. */
function childName({ parents, names }: Unit, ownText: string, depth: number): Name {
  let level = depth - 1;
  while (level > 0 && parents[level] === undefined) level--;
  return names.get((parents[level]?.text ?? '') + '@'.repeat(depth - level) + ownText);
}

/** Expands `@child`, the `?child` of a `CHILDLABELS` macro, and `__label__` to full names. */
export function fullName(unit: Unit, name: Name): Name {
  const { text } = name;
  if (text[0] === '?' && unit.childDepth > 0) {
    const depth = childDepth(text.slice(1));
    return childName(unit, text.slice(1 + depth), depth + unit.childDepth);
  }
  if (name.kind !== 'child') return text === '__label__' ? (unit.parents[0] ?? name) : name;
  const depth = childDepth(text);
  return childName(unit, text.slice(depth), depth);
}

/** Records a use of a name at the current place in the source, for the linker to resolve. */
export function addReference(unit: Unit, written: Name): Reference {
  const name = fullName(unit, written);
  const reference = new Reference(name, unit.section, scopeOf(unit, name), unit.prefix, unit.frame());
  unit.build.references.push(reference);
  return reference;
}

export function toOperand(unit: Unit, value: Value): Operand {
  if (typeof value === 'string') throw new SourceError(`Expected a number, but found the string "${value}".`);
  return value instanceof Name ? addReference(unit, value) : value;
}
