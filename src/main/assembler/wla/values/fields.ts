import { hex } from '../../../../shared/format.ts';
import { SourceError } from '../../core/errors.ts';
import type { Unit } from '../state/unit.ts';
import { foldConstant } from './constant-folding.ts';
import { toOperand } from './labels.ts';
import { Calculation, toInteger, unwrapAddress, type Value } from './values.ts';

/** A field is the place of a number in an instruction or in data. */
export interface Field {
  /** The size is in bytes. */
  size: number;
  /**
   * This says how the linker encodes a label here. `far` adds its bank above the address, and `jump` takes the
   * distance to it. `operand` does that too, but only for a label on its own, which is a quirk of WLA DX's 8-bit
   * operands.
   */
  labels: 'address' | 'far' | 'jump' | 'operand';
  write(bytes: Uint8Array, position: number, value: number): void;
}

function integerField(
  size: number,
  labels: Field['labels'],
  noun: string,
  highest = 2 ** (size * 8) - 1,
): Field {
  const lowest = -(2 ** (size * 8 - 1));
  return {
    size,
    labels,
    write(bytes, position, value) {
      if (value < lowest || value > highest) {
        const shown = value > 9 ? `${value} (${hex(value)})` : value;
        throw new SourceError(`${shown} does not fit in ${noun}, which holds ${lowest} to ${highest}.`);
      }
      for (let index = 0; index < size; index++) bytes[position + index] = value >> (index * 8);
    },
  };
}

export const BYTE = integerField(1, 'address', 'a byte');
export const WORD = integerField(2, 'address', 'a word');
const LONG = integerField(3, 'far', 'three bytes');
const DOUBLE_WORD = integerField(4, 'address', 'four bytes');
export const BYTE_OPERAND = integerField(1, 'operand', 'a byte');
export const DISPLACEMENT = integerField(1, 'operand', 'an index offset', 127);
/** A plain number is stored as it is: WLA DX takes it for the distance, not the target. */
export const JUMP = integerField(1, 'jump', 'a relative jump');

/** The index is the size in bytes. */
export const DATA_FIELDS = [BYTE, BYTE, WORD, LONG, DOUBLE_WORD];

/** WLA DX writes this byte where a fixup is pending. It shows in the copy of a section with both APPENDTO and KEEP. */
const PLACEHOLDER = 0xcd;

/** Puts a value in bytes that are already reserved, or leaves it to the linker. */
export function store(unit: Unit, field: Field, position: number, value: Value): void {
  const operand = typeof value === 'number' ? value : unwrapAddress(toOperand(unit, value));
  // A calculation that folds to a constant has only the label's address, without its bank.
  const early =
    field.labels === 'far' && operand instanceof Calculation ? foldConstant(unit, operand, false) : undefined;
  if (early !== undefined) return store(unit, field, position, early);
  if (typeof operand === 'number') return field.write(unit.output.bytes, position, toInteger(operand));
  for (let index = 0; index < field.size; index++) unit.output.bytes[position + index] = PLACEHOLDER;
  unit.build.fixups.push({ field, value: operand, section: unit.section, position, frame: unit.frame() });
}

export function reserveData(unit: Unit, length: number): number {
  return unit.output.reserve(length, unit.frame(), false);
}

export function emitValue(unit: Unit, field: Field, value: Value): void {
  store(unit, field, reserveData(unit, field.size), value);
}

/** Emits a string, with each byte translated by `map` if there is one. */
export function emitText(unit: Unit, text: string, map?: Uint8Array): void {
  const start = reserveData(unit, text.length);
  const { bytes } = unit.output;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index) & 0xff;
    bytes[start + index] = map === undefined ? code : map[code];
  }
}

export function emitBytes(unit: Unit, data: ArrayLike<number>): void {
  const start = reserveData(unit, data.length);
  unit.output.bytes.set(data, start);
}

/** Emits bytes of the `.emptyfill` value, and returns where they start. */
export function emitFill(unit: Unit, length: number): number {
  const start = reserveData(unit, length);
  unit.output.bytes.fill(unit.build.emptyFill, start, start + length);
  return start;
}
