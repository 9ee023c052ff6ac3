/** What each CPU says that an instruction does to its registers, against what running it does. */
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { expect, test } from 'vitest';
import { M68K_SPEC } from '../../../src/main/emulator/m68k/spec.ts';
import { Flow, type CpuSpec } from '../../../src/main/emulator/machine.ts';
import { z80Instructions } from '../../../src/main/emulator/z80/instructions.ts';
import { Z80_SPEC } from '../../../src/main/emulator/z80/spec.ts';
import { Z80Store } from '../../../src/main/emulator/z80/store.ts';
import { bareM68000 } from '../../support/bare-m68000.ts';
import { bareZ80 } from '../../support/bare-z80.ts';

const SEED = 7;

function faultsOf(
  spec: CpuSpec,
  text: string,
  before: Record<string, number>,
  read: (name: string) => number,
) {
  const { writes, copies } = spec.dataFlow(text);
  const byteOf = (value: number, byte: number) => (value >>> (8 * byte)) & 0xff;
  return Object.keys(before).flatMap((name) =>
    [0, 1, 2, 3].flatMap((byte) => {
      const place = `${name}:${byte}` as const;
      const now = byteOf(read(name), byte);
      const from = copies.find(({ to }) => to === place)?.from;
      if (from === undefined)
        return (now ^ byteOf(before[name], byte)) & ~(writes.get(place) ?? 0)
          ? [`${text} changes ${place}`]
          : [];
      const [source, sourceByte] = String(from).split(':');
      const isChecked = source in before && name !== 'sr';
      return isChecked && now !== byteOf(before[source], Number(sourceByte))
        ? [`${text} does not copy ${from}`]
        : [];
    }),
  );
}

test('every Z80 instruction', () => {
  const random = xoroshiro128plus(SEED);
  const names = "af bc de hl af' bc' de' hl' ix iy".split(' ');
  const store = new Z80Store();
  const faults = z80Instructions().flatMap(({ encoding }) =>
    [0, 1, 2, 3].flatMap(() => {
      const code = [...encoding.map((part) => (typeof part === 'number' ? part : 0x12)), 0x34];
      const before = Object.fromEntries(names.map((name) => [name, uniformInt(random, 0, 0xffff)]));
      const { cpu, read } = bareZ80(code, { ...before, sp: 0x8000 }, store);
      const { text } = Z80_SPEC.disassemble((address) => code[address], 0);
      cpu.execute();
      return faultsOf(Z80_SPEC, text, before, read);
    }),
  );
  expect([...new Set(faults)]).toEqual([]);
});

test('a sample of the 68000 opcodes', () => {
  const random = xoroshiro128plus(SEED);
  const names = 'd0 d1 d2 d3 d4 d5 d6 d7 a0 a1 a2 a3 a4 a5 a6'.split(' ');
  const faults: string[] = [];
  let checked = 0;
  for (let opcode = 0; opcode < 0x10000; opcode += 7) {
    const code = [opcode >> 8, opcode & 0xff, 0x00, 0x16, 0x00, 0x24, 0x00, 0x32, 0x00, 0x40];
    const before = Object.fromEntries(names.map((name) => [name, 2 * uniformInt(random, 0, 0x7fffffff)]));
    before.sr = 0x2700 + uniformInt(random, 0, 0x1f);
    const { cpu, read } = bareM68000(
      code.map((byte, index) => [0x400 + index, byte]),
      { ...before, sp: 0x8000, pc: 0x400 },
    );
    const { text, flow } = M68K_SPEC.disassemble((address) => code[address - 0x400] ?? 0, 0x400);
    if (flow === Flow.call || cpu.execute() === Flow.fault) continue;
    checked++;
    faults.push(...faultsOf(M68K_SPEC, text, before, read));
  }
  expect(faults.slice(0, 20)).toEqual([]);
  expect(checked).toBeGreaterThan(5000);
});
