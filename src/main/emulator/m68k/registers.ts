/** The 68000's registers by name, and its state as numbers for snapshots. */
import { registerName } from './modes.ts';
import { ADDRESS_MASK, SP, type M68kState } from './state.ts';

interface Register {
  /** Returns the value unsigned. */
  read(cpu: M68kState): number;
  write(cpu: M68kState, value: number): void;
}

function general(index: number): Register {
  return {
    read: (cpu) => cpu.registers[index] >>> 0,
    write: (cpu, value) => void (cpu.registers[index] = value),
  };
}

function stackPointer(supervisor: number): Register {
  return {
    read: (cpu) => (cpu.supervisor === supervisor ? cpu.registers[SP] : cpu.inactiveSp) >>> 0,
    write(cpu, value) {
      if (cpu.supervisor === supervisor) cpu.registers[SP] = value;
      else cpu.inactiveSp = value | 0;
    },
  };
}

const REGISTERS = new Map<string, Register>([
  ...Array.from({ length: 16 }, (_, index): [string, Register] => [registerName(index), general(index)]),
  ['sp', general(SP)],
  ['usp', stackPointer(0)],
  ['ssp', stackPointer(1)],
  ['sr', { read: (cpu) => cpu.sr, write: (cpu, value) => void (cpu.sr = value) }],
  ['ccr', { read: (cpu) => cpu.ccr, write: (cpu, value) => void (cpu.ccr = value) }],
  [
    'pc',
    {
      read: (cpu) => cpu.pc & ADDRESS_MASK,
      write(cpu, value) {
        cpu.pc = value | 0;
        cpu.isStopped = cpu.isHalted = false;
      },
    },
  ],
]);

export function registerNamed(name: string): Register {
  const register = REGISTERS.get(name);
  if (!register) throw new RangeError(`The 68000 has no register "${name}".`);
  return register;
}

/** Returns the values of `M68K_SPEC.registers`, in their order. */
export function readRegisters(cpu: M68kState): number[] {
  const values: number[] = [];
  for (let index = 0; index <= SP; index++) values.push(cpu.registers[index] >>> 0);
  values.push(cpu.pc & ADDRESS_MASK, cpu.sr, (cpu.supervisor ? cpu.inactiveSp : cpu.registers[SP]) >>> 0);
  return values;
}

export function saveCpu(cpu: M68kState): Int32Array {
  const conditions = [cpu.isStopped, cpu.isHalted, cpu.isTracePending].map(Number);
  return Int32Array.of(...cpu.registers, cpu.inactiveSp, cpu.pc, cpu.sr, ...conditions);
}

export function restoreCpu(cpu: M68kState, cycles: number, state: Int32Array): void {
  const [inactiveSp, pc, sr, isStopped, isHalted, isTracePending] = state.subarray(16);
  // SR is restored first, since setting it may swap the stack pointers.
  cpu.sr = sr;
  cpu.registers.set(state.subarray(0, 16));
  cpu.inactiveSp = inactiveSp;
  cpu.pc = pc;
  cpu.cycles = cycles;
  cpu.isStopped = isStopped !== 0;
  cpu.isHalted = isHalted !== 0;
  cpu.isTracePending = isTracePending !== 0;
}
