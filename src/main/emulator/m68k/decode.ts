import { m68kForms, type Form, type OperandField } from './instructions.ts';
import { hasMode, Mode } from './modes.ts';

export interface DecodedOperand {
  mode: Mode;
  /** This is a register from 0 to 15, with a0 as 8; or a quick value; or a short branch's displacement. */
  number: number;
}

export interface Decoded {
  form: Form;
  operands: DecodedOperand[];
}

/** The three mode bits have this value for every mode from `absoluteWord` on; the register bits tell them apart. */
const NO_REGISTER = 7;

let byLine: Map<number, Form[]> | undefined;

function fieldMask({ modeShift, shift, bits }: OperandField): number {
  return (((1 << bits) - 1) << shift) | (modeShift === undefined ? 0 : 7 << modeShift);
}

function decodeOperand(field: OperandField, opcode: number): DecodedOperand | null {
  let number = (opcode >> field.shift) & ((1 << field.bits) - 1);
  let mode = (
    field.modeShift === undefined ? Math.log2(field.modes) : (opcode >> field.modeShift) & 7
  ) as Mode;
  if (mode === NO_REGISTER) mode = (mode + number) as Mode;
  if (!hasMode(field.modes, mode)) return null;
  if (mode >= Mode.address && mode <= Mode.indexed) number += 8;
  else if (field.bits === 8) number = (number << 24) >> 24;
  else if (mode === Mode.quick && field.bits === 3) number ||= 8;
  return { mode, number };
}

/** Returns null for a word that is no instruction. */
export function decode(opcode: number): Decoded | null {
  byLine ??= Map.groupBy(m68kForms(), (form) => form.opcode >> 12);
  for (const form of byLine.get(opcode >> 12) ?? []) {
    let fixed = opcode;
    for (const field of form.operands) fixed &= ~fieldMask(field);
    if (fixed !== form.opcode) continue;
    const operands = form.operands.map((field) => decodeOperand(field, opcode));
    if (operands.every((operand) => operand !== null)) return { form, operands };
  }
  return null;
}

/** Returns the bits that an operand adds to its form's opcode, which is the inverse of decoding. */
export function operandBits(field: OperandField, { mode, number }: DecodedOperand): number {
  const numberBits = (number & ((1 << field.bits) - 1)) << field.shift;
  if (field.modeShift === undefined) return numberBits;
  if (mode < NO_REGISTER) return (mode << field.modeShift) | numberBits;
  return (NO_REGISTER << field.modeShift) | ((mode - NO_REGISTER) << field.shift);
}
