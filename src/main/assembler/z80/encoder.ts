import { z80Instructions, type Field } from '../../emulator/z80/instructions.ts';

/** Stands for any value in an operand's shape: `#`, `(#)`, `(ix+#)`. Other shapes are registers and conditions. */
export const VALUE = '#';

export interface FormValue {
  /** Which operand holds it. */
  operand: number;
  field: Field;
  /** Where its bytes go in the instruction. */
  offset: number;
}

/** How to encode one mnemonic with one list of operand shapes. */
export interface Form {
  /** With zero where the values go. */
  bytes: number[];
  values: FormValue[];
  /** For `bit`, `res`, `set`, `im`, `rst` and `out (c),0`: the operand whose value chooses the last byte. */
  selector: { operand: number; opcodes: Map<number, number> } | null;
}

let forms: Map<string, Form> | undefined;
const mnemonics = new Set<string>();

export function findForm(mnemonic: string, shapes: readonly string[]): Form | undefined {
  return (forms ??= buildForms()).get(`${mnemonic} ${shapes.join()}`);
}

/** In lower case. */
export function z80Mnemonics(): ReadonlySet<string> {
  forms ??= buildForms();
  return mnemonics;
}

function buildForms(): Map<string, Form> {
  const table = new Map<string, Form>();
  for (const { mnemonic, operands, encoding, canonical } of z80Instructions()) {
    if (!canonical) continue;
    mnemonics.add(mnemonic);
    const key = `${mnemonic} ${operands.join().replace(/\{\w+\}|\d+/g, VALUE)}`;
    let form = table.get(key);
    if (!form) table.set(key, (form = layOut(operands, encoding)));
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
