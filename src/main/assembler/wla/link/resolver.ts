import { SourceError } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import type { Build, Fixup } from '../state/build.ts';
import type { Section } from '../state/sections.ts';
import { Label } from '../values/labels.ts';
import {
  Calculation,
  firstReference,
  LabelQuery,
  Reference,
  toInteger,
  type Operand,
} from '../values/values.ts';
import { addressOf, pieceOf, siteOf } from './addresses.ts';
import type { LabelTable } from './label-table.ts';

const SIZE_PREFIX = '_sizeof_';
const SECTION_EDGE = /^SECTION(START|END)_(.*)/;

/** A label can stand for its CPU address, for that with its bank above it (`far`), or for its ROM offset (`site`). */
type LabelForm = 'address' | 'far' | 'site';

/** Evaluates fixups and link-time assertions, once every section has its address. */
export class Resolver {
  private readonly build: Build;
  private readonly table: LabelTable;
  /** These two say where the bytes being evaluated are. */
  private section!: Section;
  private offset = 0;
  private labelsAs: LabelForm = 'address';
  private steps = 0;
  /** Holds the references whose definitions are being evaluated. */
  private readonly open = new Set<Reference>();

  constructor(build: Build, table: LabelTable) {
    this.build = build;
    this.table = table;
  }

  apply({ field, value, section, position }: Fixup): void {
    let result = toInteger(
      this.valueAt(value, section, position, field.labels === 'far' ? 'far' : 'address'),
    );
    const isLabel =
      field.labels !== 'address' && value instanceof Reference && this.lookUp(value) instanceof Label;
    const isPending = !(value instanceof Reference) || typeof value.definition !== 'number';
    if (field.labels === 'jump' ? isPending : field.labels === 'operand' && isLabel) {
      result -= addressOf(this.build.memory, section, this.offset) + 1;
      if (result < -128 || result > 127)
        throw new SourceError(tooFar(firstReference(value), result, field.labels));
    }
    field.write(this.build.workspace.output.bytes, position, result);
  }

  /** Evaluates an operand as if at `position`, which is a position in the output. */
  valueAt(operand: Operand, section: Section, position: number, labelsAs: LabelForm = 'address'): number {
    this.section = section;
    this.offset = position - section.start;
    this.labelsAs = labelsAs;
    this.steps = 0;
    if (this.open.size > 0) this.open.clear();
    try {
      return this.evaluate(operand);
    } catch (error) {
      if (error instanceof RangeError)
        throw new SourceError('This value and its definitions nest too deeply.');
      throw error;
    }
  }

  private evaluate(operand: Operand): number {
    if (typeof operand === 'number') return operand;
    if (operand instanceof Calculation) {
      return operand.operation.apply(...operand.operands.map((inner) => this.evaluate(inner)));
    }
    if (operand instanceof LabelQuery) return this.query(operand);
    const target = this.lookUp(operand);
    if (typeof target === 'number') return target;
    if (!(target instanceof Label)) return this.evaluateDefinition(operand, target);
    if (this.labelsAs === 'site') return siteOf(this.build.memory, target.section, target.offset);
    const address = addressOf(this.build.memory, target.section, target.offset);
    return this.labelsAs === 'far' ? address | (bankOf(target) << 16) : address;
  }

  private evaluateDefinition(reference: Reference, definition: Operand): number {
    if (this.open.has(reference)) throw circularError(reference);
    this.open.add(reference);
    const value = this.evaluate(definition);
    this.open.delete(reference);
    return value;
  }

  private query({ property, operand }: LabelQuery): number {
    const reference = firstReference(operand);
    const target = reference && this.lookUp(reference);
    if (typeof target === 'object' && !(target instanceof Label))
      return this.query(new LabelQuery(property, target));
    if (!(target instanceof Label)) {
      const value = toInteger(this.evaluate(operand));
      const bank = property === 'bank' ? this.build.memory.bankOfAddress(value) : -1;
      if (bank < 0) throw new SourceError(`Only a label has a ${property}, and ${value} is not one.`);
      return bank;
    }
    const { section, offset } = target;
    if (property === 'bank') {
      return operand instanceof Calculation || section.isRam
        ? this.bankReached(operand, target)
        : bankOf(target);
    }
    if (property === 'base') return target.base;
    const { slot } = pieceOf(section, offset);
    return property === 'slot' ? slot : this.evaluate(operand) - this.build.memory.slot(slot).address;
  }

  /** `:(label + $4000)` is the bank of that byte of the ROM. WLA DX counts RAM banks by the ROM's sizes too. */
  private bankReached(calculation: Operand, label: Label): number {
    const { labelsAs } = this;
    this.labelsAs = 'site';
    const bank = this.build.memory.bankOfAddress(this.evaluate(calculation));
    this.labelsAs = labelsAs;
    return bank < 0 ? bankOf(label) : bank + label.base;
  }

  /** Resolves a name by one step, to a label or to its definition. */
  private lookUp(reference: Reference): Label | Operand {
    const { name, definition } = reference;
    if (++this.steps > LIMITS.expressionDepth * 2) throw circularError(reference);
    if (typeof definition === 'string')
      throw new SourceError(`Define the string "${name.text}" before it is used.`);
    if (definition !== undefined) return definition;
    if (name.kind === 'here') return this.labelAt(reference, this.section, this.offset);
    const label =
      name.kind === 'anonymous'
        ? this.table.findAnonymous(
            reference,
            this.section,
            siteOf(this.build.memory, this.section, this.offset),
          )
        : (reference.target ?? this.table.find(name, reference));
    const target = label ?? this.build.exports.get(name) ?? this.linkerSymbol(reference);
    if (target === undefined) throw new SourceError(this.table.explainUnknown(reference), reference.frame);
    if (target instanceof Label && target.section.root.pieces.length === 0) {
      throw new SourceError(`"${name.text}" is in section "${target.section.name}", which has no address.`);
    }
    return target;
  }

  /** Resolves the symbols that the linker defines: `_sizeof_…`, `SECTIONSTART_…` and `SECTIONEND_…`. */
  private linkerSymbol(reference: Reference): Label | number | undefined {
    const { text } = reference.name;
    if (text.startsWith(SIZE_PREFIX)) {
      return this.table.find(this.build.cache.names.get(text.slice(SIZE_PREFIX.length)), reference)?.size;
    }
    const [, edge, name] = SECTION_EDGE.exec(text) ?? [];
    const section = this.build.sections.find((other) => other.name === name);
    return section && this.labelAt(reference, section, edge === 'START' ? 0 : section.totalSize);
  }

  private labelAt({ name, frame }: Reference, section: Section, offset: number): Label {
    return new Label(name, name.text, section, offset, null, frame);
  }
}

function circularError({ name }: Reference): SourceError {
  return new SourceError(`"${name.text}" is defined in terms of itself.`);
}

function bankOf({ section, offset, base }: Label): number {
  return pieceOf(section, offset).bank + base;
}

function tooFar(reference: Reference | undefined, distance: number, kind: string): string {
  const target = reference ? `"${reference.name.text}"` : 'The target';
  if (kind !== 'jump')
    return `${target} is an address, which does not fit in a byte. Use <${reference?.name.text} for its low byte.`;
  const reach =
    distance < 0
      ? `${-distance} bytes back, ${-distance - 128}`
      : `${distance} bytes ahead, ${distance - 127}`;
  return `${target} is ${reach} more than a relative jump reaches. Use jp.`;
}
