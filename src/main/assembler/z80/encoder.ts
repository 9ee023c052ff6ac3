import { z80Instructions, type Field, type Z80Instruction } from '../../emulator/z80/instructions.ts';

/** Stands for any value in an operand's shape: `#`, `(#)`, `(ix+#)`. Other shapes are registers and conditions. */
export const VALUE = '#';

interface FormValue {
  /** This is the index of the operand that holds the value. */
  operand: number;
  field: Field;
  /** This is the offset of the value's bytes in the instruction. */
  offset: number;
}

/** A form says how to encode one mnemonic with one list of operand shapes. */
export interface Form {
  /** The bytes are zero where the values go. */
  bytes: number[];
  values: FormValue[];
  /** In `bit`, `res`, `set`, `im`, `rst` and `out (c),0`, the value of this operand chooses the last byte. */
  selector: { operand: number; opcodes: Map<number, number> } | null;
}

let byMnemonic: Map<string, Z80Instruction[]> | undefined;
const forms = new Map<string, Map<string, Form>>();

/** Returns the canonical instructions, by their mnemonics in lower case. */
export function z80Mnemonics(): ReadonlyMap<string, Z80Instruction[]> {
  return (byMnemonic ??= Map.groupBy(
    z80Instructions().filter(({ canonical }) => canonical),
    ({ mnemonic }) => mnemonic,
  ));
}

/** `shapes` are joined by commas. A mnemonic's forms are worked out when it is first used. */
export function findForm(mnemonic: string, shapes: string): Form | undefined {
  if (!forms.has(mnemonic)) forms.set(mnemonic, buildForms(z80Mnemonics().get(mnemonic) ?? []));
  return forms.get(mnemonic)!.get(shapes);
}

function buildForms(instructions: Z80Instruction[]): Map<string, Form> {
  const table = new Map<string, Form>();
  for (const { operands, encoding } of instructions) {
    const shapes = operands.join().replace(/\{\w+\}|\d+/g, VALUE);
    let form = table.get(shapes);
    if (!form) table.set(shapes, (form = layOut(operands, encoding)));
    const operand = operands.findIndex((text) => text.charCodeAt(0) >= 0x30 && text.charCodeAt(0) <= 0x39);
    if (operand < 0) continue;
    form.selector ??= { operand, opcodes: new Map() };
    form.selector.opcodes.set(Number(operands[operand]), encoding.at(-1) as number);
  }
  return table;
}

function layOut(operands: string[], encoding: (number | Field)[]): Form {
  const form: Form = { bytes: [], values: [], selector: null };
  for (const part of encoding) {
    if (typeof part === 'number') {
      form.bytes.push(part);
      continue;
    }
    const operand = operands.findIndex((text) => text.includes(`{${part}}`));
    form.values.push({ operand, field: part, offset: form.bytes.length });
    form.bytes.push(0);
    if (part === 'nn') form.bytes.push(0);
  }
  return form;
}
