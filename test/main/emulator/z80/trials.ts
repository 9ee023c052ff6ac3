/** Runs single Z80 instructions from random states, for the property tests. */
import { InterruptShadow } from '../../../../src/main/emulator/z80/interrupt-shadow.ts';
import { Z80 } from '../../../../src/main/emulator/z80/cpu.ts';
import type { Z80Instruction } from '../../../../src/main/emulator/z80/instructions.ts';
import { registerNamed } from '../../../../src/main/emulator/z80/registers.ts';
import { Z80Store } from '../../../../src/main/emulator/z80/store.ts';
import { Trap } from '../../../../src/main/emulator/z80/traps.ts';
import { seededRandom } from '../../../support/seeded-random.ts';

const PAIRS = "af bc de hl af' bc' de' hl' ix iy sp pc".split(' ');
const NAMES = [...PAIRS, 'i', 'r', 'im', 'iff1', 'iff2'];
const REGISTERS = NAMES.map(registerNamed);

export type Registers = Record<string, number>;

/** `cycle` and `pc` are what the machine finds in the CPU while it hears of the access. */
export interface Access {
  kind: 'read' | 'write' | 'in' | 'out';
  address: number;
  value: number;
  cycle: number;
  pc: number;
}

/** Memory is random and stays as it is: writes are only logged. A port answers with the byte at the same address. */
export function z80Trials(seed: number) {
  const random = seededRandom(seed);
  const store = new Z80Store();
  const memory = store.bytes;
  memory.forEach((_, address) => (memory[address] = random.edgy(8)));
  store.traps.fill(Trap.read);
  const accesses: Access[] = [];
  const log = (kind: Access['kind']) => (address: number, value: number) => {
    accesses.push({ kind, address, value, cycle: cpu.cycles, pc: cpu.pc });
    return value;
  };
  const cpu = new Z80(
    { store, mirror: 0, write: log('write'), reportRead: log('read') },
    { input: (port) => log('in')(port, memory[port]), output: log('out') },
  );

  function registers(): Registers {
    const values = {};
    NAMES.forEach((name, index) => (values[name] = REGISTERS[index].read(cpu)));
    return values;
  }

  /** Puts the instruction at a random address, with random fields and random registers. */
  function prepare({ encoding }: Z80Instruction): void {
    const anyPair = () => (random.bits(1) ? random.edgy(16) : (random.edgy(8) << 8) | random.edgy(8));
    // Some trials give every pair nearly the same value, so that comparisons come out equal.
    const shared = random.bits(3) === 0 ? anyPair() : null;
    for (const register of REGISTERS)
      register.write(cpu, shared === null ? anyPair() : shared + random.bits(1));
    cpu.f = random.bits(8);
    cpu.iff1 = random.bits(1) === 1;
    cpu.iff2 = random.bits(1) === 1;
    cpu.wz = random.bits(16);
    cpu.q = random.bits(1) * cpu.f;
    cpu.halted = false;
    cpu.cycles = accesses.length = 0;
    cpu.interruptShadow = InterruptShadow.none;
    encoding.forEach((part, offset) => {
      memory[(cpu.pc + offset) & 0xffff] = typeof part === 'number' ? part : random.edgy(8);
    });
  }

  return { cpu, memory, accesses, random, registers, prepare };
}
