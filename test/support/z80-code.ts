import { z80Instructions } from '../../src/main/emulator/z80/instructions.ts';

/** An instruction as the opcode table spells it, then the values of its fields: `['ld a,{n}', 5]`. */
export type Z80Line = string | [text: string, ...fields: number[]];

const byText = new Map(
  z80Instructions()
    .filter((entry) => entry.canonical)
    .map((entry) => [`${entry.mnemonic} ${entry.operands.join()}`.trim(), entry]),
);

/** Machine code without the assembler. A `{rel}` field is the raw displacement. */
export function z80Code(...lines: Z80Line[]): number[] {
  return lines.flatMap((line) => {
    const [text, ...fields] = typeof line === 'string' ? [line] : line;
    const entry = byText.get(text);
    if (!entry) throw new Error(`There is no instruction "${text}"`);
    return entry.encoding.flatMap((part) => {
      if (typeof part === 'number') return [part];
      const value = fields.shift()!;
      return part === 'nn' ? [value & 0xff, value >> 8] : [value & 0xff];
    });
  });
}
