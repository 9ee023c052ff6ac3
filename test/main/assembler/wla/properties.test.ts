import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble } from '../../../../src/main/assembler/assemble.ts';
import { disassembleZ80 } from '../../../../src/main/emulator/z80/disassemble.ts';
import { z80Instructions } from '../../../../src/main/emulator/z80/instructions.ts';
import { temporaryFolder, writeFileIn } from '../../../support/temporary-folder.ts';
import { CASE_FILES, CASES } from './cases.ts';
import { build, MAP } from './support.ts';

const SEED = 20261220;
/** Room for a relative jump to go back. */
const ORIGIN = 0x100;

test('every instruction survives assemble, disassemble, assemble', () => {
  const instructions = z80Instructions().filter(({ canonical }) => canonical);
  const values = fc.record({
    n: fc.integer({ min: 0, max: 0xff }),
    nn: fc.integer({ min: 0, max: 0xffff }),
    d: fc.integer({ min: -128, max: 127 }),
    rel: fc.integer({ min: -128, max: 127 }),
  });
  // A number after jr is a distance, so targets are written from a label.
  const target = (address: number) => `origin+${address - ORIGIN}`;
  const assembled = (lines: string[]) => {
    const { program, diagnostics } = build(`.org ${ORIGIN}\norigin:\n${lines.join('\n')}`);
    expect(diagnostics).toEqual([]);
    return program!;
  };
  const property = fc.property(values, (value) => {
    const expected: number[] = [];
    const first = assembled(
      instructions.map(({ mnemonic, operands, encoding }) => {
        for (const part of encoding) {
          if (typeof part === 'number') expected.push(part);
          else expected.push(value[part] & 0xff, ...(part === 'nn' ? [value.nn >> 8] : []));
        }
        const spelt = { ...value, rel: target(ORIGIN + expected.length + value.rel) };
        return ` ${mnemonic} ${operands.join().replace(/\{(\w+)\}/g, (_, field: keyof typeof spelt) => `${spelt[field]}`)}`;
      }),
    );
    expect([...first.rom.subarray(ORIGIN, ORIGIN + expected.length)]).toEqual(expected);
    const lines = Array.from(
      first.sourceMap!.spanStart,
      (site) => disassembleZ80((at) => first.rom[at], site, target).text,
    );
    expect(lines.filter((line) => line.startsWith('.db'))).toEqual([]);
    expect(Buffer.compare(assembled(lines).rom, first.rom)).toBe(0);
  });
  fc.assert(property, { seed: SEED, numRuns: 6, examples: [[{ n: 0xff, nn: 0xffff, d: -128, rel: 127 }]] });
});

test('damaged source gives a program or an error, never an exception', () => {
  const folder = temporaryFolder(CASE_FILES);
  const words = CASES.flatMap(({ source }) => source.match(/\.?\w+|\\.|\W/g)!);
  const damage = fc.record({
    at: fc.nat(),
    removed: fc.nat(3),
    added: fc.oneof(
      fc.constantFrom(...words),
      fc.constantFrom('', '-1', '99999999999', '\0', '\xff'),
      fc.string({ maxLength: 2 }),
    ),
  });
  let failures = 0;
  const sources = fc.array(fc.constantFrom(...CASES.map(({ source }) => source)), {
    minLength: 1,
    maxLength: 2,
  });
  const property = fc.property(sources, fc.array(damage, { minLength: 1, maxLength: 3 }), (chosen, edits) => {
    const pieces: string[] = (MAP + chosen.join('\n')).match(/\.?\w+|\W/g)!;
    for (const { at, removed, added } of edits)
      pieces.splice(pieces.length - 1 - (at % pieces.length), removed, added);
    const { program, diagnostics } = assemble({ entry: writeFileIn(folder, 'main.asm', pieces.join('')) });
    const hasError = diagnostics.some(({ severity }) => severity === 'error');
    expect(program === null).toBe(hasError);
    if (hasError) failures++;
  });
  fc.assert(property, { seed: SEED, numRuns: 1000 });
  expect(failures).toBeGreaterThan(300);
  expect(assemble({ entry: join(folder, 'd.bin') }).program).toBeNull();
});
