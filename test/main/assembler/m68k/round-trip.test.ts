import fc from 'fast-check';
import { expect, test } from 'vitest';
import { disassembleM68k } from '../../../../src/main/emulator/m68k/disassemble.ts';
import { assemble68k } from '../../../support/neo-geo.ts';

const ORIGIN = 0x10000;

/** Lays instructions end to end, each from its opcode and as many of its other words as it takes. */
function disassembleAll(instructions: number[][]) {
  const bytes: number[] = [];
  const texts = instructions.map((words) => {
    const own = words.flatMap((word) => [word >> 8, word & 0xff]);
    const start = ORIGIN + bytes.length;
    const { text, length } = disassembleM68k((address) => own[address - start], start);
    bytes.push(...own.slice(0, length));
    return text;
  });
  return { bytes: Buffer.from(bytes), texts };
}

function reassemble(texts: string[]) {
  const { program, diagnostics } = assemble68k(` supmode on\n org ${ORIGIN}\n ${texts.join('\n ')}`);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return Buffer.from(program.rom.subarray(ORIGIN));
}

test('every opcode disassembles to text that assembles back to it', () => {
  const { bytes, texts } = disassembleAll(
    Array.from({ length: 0x10000 }, (_, opcode) => [opcode, 2, 4, 6, 8]),
  );
  // The 68000 has 45,815 opcodes, and `illegal`.
  expect(texts.filter((text) => !text.startsWith('dc.w'))).toHaveLength(45_816);
  expect(reassemble(texts).equals(bytes)).toBe(true);
});

test('so does any run of words', () => {
  const word = fc.oneof(fc.nat(0xffff), fc.constantFrom(0, 0x7f, 0x80, 0xff, 0x7fff, 0x8000, 0xff80, 0xffff));
  const instruction = fc.tuple(fc.noBias(fc.nat(0xffff)), word, word, word, word);
  fc.assert(
    fc.property(fc.array(instruction, { minLength: 100, maxLength: 100 }), (instructions) => {
      const { bytes, texts } = disassembleAll(instructions);
      expect(reassemble(texts).toString('hex')).toBe(bytes.toString('hex'));
    }),
    { seed: 68000, numRuns: 40 },
  );
});
