import { SourceError } from '../../core/errors.ts';
import { LIMITS } from '../../core/limits.ts';
import type { Section } from '../state/sections.ts';
import type { Unit } from '../state/unit.ts';
import type { Label, LabelScope } from './labels.ts';
import { Name } from './names.ts';

/** Numbers are floating-point, as in WLA DX. Strings are byte text. */
export type Value = number | string | Name | Pending;
/** A pending value is a number that only the linker will know. */
export type Pending = Reference | Calculation | LabelQuery;
export type Operand = number | Pending;

/** Source is compiled once into these closures. They hold nothing of one build, so the next can run them too. */
export type Expression = (unit: Unit) => Value;
export type Statement = (unit: Unit) => void;

/** A reference is a use of a name, with what the linker needs to look it up from that place. */
export class Reference {
  readonly name: Name;
  readonly section: Section;
  readonly scope: LabelScope | null;
  /** This is the namespace of the include, with its dot, or ''. */
  readonly prefix: string;
  readonly frame: number;
  /** This is the name's definition at the end of its file, because a definition may follow its use. */
  definition: Operand | string | undefined = undefined;
  target: Label | undefined = undefined;
  /** This is false once the reference has been folded into a distance between labels, which needs neither in the ROM. */
  retainsSection = true;
  private aliasDepth = 0;

  constructor(name: Name, section: Section, scope: LabelScope | null, prefix: string, frame: number) {
    this.name = name;
    this.section = section;
    this.scope = scope;
    this.prefix = prefix;
    this.frame = frame;
  }

  /** An alias for another name becomes a reference from the same place, and joins `references`. */
  define(value: Value, references: Reference[]): void {
    if (!(value instanceof Name)) return void (this.definition = value);
    if (value === this.name || this.aliasDepth > LIMITS.macroDepth) return;
    const alias = new Reference(value, this.section, this.scope, this.prefix, this.frame);
    alias.aliasDepth = this.aliasDepth + 1;
    references.push((this.definition = alias));
  }
}

export interface Operation {
  symbol: string;
  apply(...operands: number[]): number;
}

export class Calculation {
  readonly operation: Operation;
  readonly operands: Operand[];
  /** This counts its terms, including those of the calculations inside it. */
  readonly size: number;

  constructor(operation: Operation, operands: Operand[]) {
    this.operation = operation;
    this.operands = operands;
    this.size = operands.reduce<number>((sum, operand) => sum + sizeOf(operand), 0);
  }
}

/** This is a constant that was folded from a label. It keeps that label, so that its bank can still be asked for. */
export class KnownAddress extends Calculation {
  readonly value: number;

  constructor(value: number, label: Reference, labelAddress: number) {
    super({ symbol: 'offset', apply: (address) => address + value - labelAddress }, [label]);
    this.value = value;
  }
}

/** Returns a known address as a plain number, for uses where the label behind it does not matter. */
export function unwrapAddress<Other>(value: KnownAddress | Other): number | Other {
  return value instanceof KnownAddress ? value.value : value;
}

/** `bank` includes the base. `offset` is from the start of the slot. */
export type LabelProperty = 'bank' | 'base' | 'slot' | 'offset';

/** Asks about the first label in `operand`, or about a ROM address when there is none. */
export class LabelQuery {
  readonly property: LabelProperty;
  readonly operand: Operand;

  constructor(property: LabelProperty, operand: Operand) {
    this.property = property;
    this.operand = operand;
  }
}

function sizeOf(operand: Operand): number {
  if (operand instanceof LabelQuery) return 1 + sizeOf(operand.operand);
  return operand instanceof Calculation ? operand.size : 1;
}

/**
 * Converts as C does on the machines that WLA DX runs on, where a double that does not fit becomes the lowest
 * integer.
 */
export function toInteger(value: number): number {
  return value > -0x80000001 && value < 0x80000000 ? value | 0 : -0x80000000;
}

export function firstReference(operand: Operand): Reference | undefined {
  if (typeof operand === 'number') return undefined;
  if (operand instanceof Reference) return operand;
  if (operand instanceof LabelQuery) return firstReference(operand.operand);
  for (const inner of operand.operands) {
    const reference = firstReference(inner);
    if (reference) return reference;
  }
  return undefined;
}

/** Returns a value as the text that is spliced into a name or a string. */
export function valueText(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return String(toInteger(value));
  if (value instanceof KnownAddress) return valueText(value.value);
  if (value instanceof Name) return value.text;
  if (value instanceof Reference) return value.name.text;
  throw new SourceError(
    'This calculation has no value until the program is linked, so it cannot become text.',
  );
}
