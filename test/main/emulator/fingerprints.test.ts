/**
 * A checksum of all that each instruction does from seeded random states, which covers what the manuals leave out:
 * undocumented flags, hidden registers, the cycle of each access, and the frames of address errors.
 *
 * The checksums only say that nothing has changed. They were recorded from CPUs that pass the SingleStepTests vectors,
 * and carry that result to a clone that has no vectors. To find what a changed checksum means, run the vectors (see
 * docs/emulation.md). Record new checksums with `-u` only while the vectors pass.
 */
import { crc32 } from 'node:zlib';
import { expect, test } from 'vitest';
import { Flow } from '../../../src/main/emulator/machine.ts';
import { z80Instructions } from '../../../src/main/emulator/z80/instructions.ts';
import { m68kTrials, opcodeGroups } from './m68k/trials.ts';
import { z80Trials } from './z80/trials.ts';

/** A deadline that an instruction must clear if it can bring an interrupt nearer. */
const FAR_OFF = 1_000_000;

/** A line for each group, with the checksum of the numbers that `run` gives for `minTrials` trials or more. */
function fingerprints<Item>(
  groups: Map<string, Item[]>,
  minTrials: (name: string, items: Item[]) => number,
  run: (item: Item, trial: number) => number[],
) {
  const lines = [...groups].map(([name, items]) => {
    const numbers: number[] = [];
    const trials = Math.max(items.length, minTrials(name, items));
    for (let trial = 0; trial < trials; trial++) numbers.push(...run(items[trial % items.length], trial));
    // The checksum reads bytes, so they are put in the same order on every host.
    const bytes = Buffer.alloc(numbers.length * 4);
    numbers.forEach((number, index) => bytes.writeInt32LE(number | 0, index * 4));
    return `${crc32(bytes).toString(16).padStart(8, '0')} ${name}\n`;
  });
  return lines.join('');
}

test('no Z80 instruction has changed', async () => {
  const { cpu, accesses, registers, prepare } = z80Trials(3);
  const groups = Map.groupBy(z80Instructions(), ({ mnemonic }) => mnemonic);
  const text = fingerprints(
    groups,
    (_, instructions) => Math.max(600, 16 * instructions.length),
    (instruction) => {
      prepare(instruction);
      cpu.deadline = FAR_OFF;
      const flow = cpu.execute();
      const conditions = [cpu.halted, cpu.acceptsInterrupt, cpu.acceptsNmi].map(Number);
      return [
        flow,
        cpu.cycles,
        cpu.deadline,
        cpu.wz,
        cpu.q,
        ...conditions,
        ...Object.values(registers()),
      ].concat(
        ...accesses.map(({ kind, address, value, cycle, pc }) => [
          kind.charCodeAt(0),
          address,
          value,
          cycle,
          pc,
        ]),
      );
    },
  );
  await expect(text).toMatchFileSnapshot('z80/fingerprints.txt');
});

test('no 68000 instruction has changed', async () => {
  const { cpu, accesses, random, prepare } = m68kTrials(4);
  const text = fingerprints(
    opcodeGroups(),
    // The timing of these, or their undefined flags, turn on rare values.
    (name) => (/^(div|chk|.bcd)/.test(name) ? 3000 : 200),
    (opcode) => {
      prepare(opcode, random.bits(1) === 1);
      cpu.deadline = FAR_OFF;
      cpu.isTracePending = true;
      const flow = cpu.execute();
      const conditions = [cpu.isStopped, cpu.isHalted, cpu.isTracePending].map(Number);
      const numbers = [
        flow,
        flow === Flow.fault ? cpu.vector : 0,
        cpu.cycles,
        cpu.deadline,
        cpu.pc,
        cpu.sr,
        cpu.inactiveSp,
        ...conditions,
        ...cpu.registers,
      ];
      for (const { kind, address, size, value, cycle } of accesses)
        numbers.push(kind.length, address, size, value, cycle);
      return numbers;
    },
  );
  await expect(text).toMatchFileSnapshot('m68k/fingerprints.txt');
});
