/** The Z80's registers by name, and its state as numbers for snapshots. */
import type { Aftermath } from './aftermath.ts';
import type { Z80 } from './cpu.ts';
import { pairAt, Place, setPairAt } from './places.ts';

interface Register {
  read(cpu: Z80): number;
  write(cpu: Z80, value: number): void;
}

type NumberField = { [Name in keyof Z80]: number extends Z80[Name] ? Name : never }[keyof Z80];

function field(name: NumberField, mask: number, shift = 0): Register {
  return {
    read: (cpu) => (cpu[name] >> shift) & mask,
    write: (cpu, value) => {
      cpu[name] = (cpu[name] & ~(mask << shift)) | ((value & mask) << shift);
    },
  };
}

function flipFlop(name: 'iff1' | 'iff2'): Register {
  return {
    read: (cpu) => Number(cpu[name]),
    write: (cpu, value) => {
      cpu[name] = value !== 0;
    },
  };
}

function byte(place: number): Register {
  return {
    read: (cpu) => cpu.registers[place],
    write: (cpu, value) => {
      cpu.registers[place] = value;
    },
  };
}

function pair(place: number, name: string, high = name[0], low = name[1]): Record<string, Register> {
  const whole: Register = {
    read: (cpu) => pairAt(cpu.registers, place),
    write: (cpu, value) => setPairAt(cpu.registers, place, value),
  };
  return { [name]: whole, [high]: byte(place), [low]: byte(place + 1) };
}

function shadow(storage: NumberField, name: string): Record<string, Register> {
  return {
    [`${name}'`]: field(storage, 0xffff),
    [`${name[0]}'`]: field(storage, 0xff, 8),
    [`${name[1]}'`]: field(storage, 0xff),
  };
}

const REGISTERS = new Map<string, Register>(
  Object.entries({
    ...pair(Place.A, 'af'),
    ...pair(Place.B, 'bc'),
    ...pair(Place.D, 'de'),
    ...pair(Place.H, 'hl'),
    ...pair(Place.IXH, 'ix', 'ixh', 'ixl'),
    ...pair(Place.IYH, 'iy', 'iyh', 'iyl'),
    ...shadow('shadowAf', 'af'),
    ...shadow('shadowBc', 'bc'),
    ...shadow('shadowDe', 'de'),
    ...shadow('shadowHl', 'hl'),
    sp: field('sp', 0xffff),
    pc: field('pc', 0xffff),
    i: field('i', 0xff),
    r: field('r', 0xff),
    im: {
      read: (cpu) => cpu.interruptMode,
      write: (cpu, value) => {
        cpu.interruptMode = Math.min(value & 3, 2);
      },
    },
    iff1: flipFlop('iff1'),
    iff2: flipFlop('iff2'),
  } satisfies Record<string, Register>),
);

export function registerNamed(name: string): Register {
  const register = REGISTERS.get(name);
  if (!register) throw new RangeError(`The Z80 has no register "${name}".`);
  return register;
}

const SAVED = [
  ..."af bc de hl ix iy af' bc' de' hl' sp pc i r im iff1 iff2".split(' ').map(registerNamed),
  field('wz', 0xffff),
  byte(Place.Q),
];

/** Everything but the cycle count. */
export function saveCpu(cpu: Z80): Uint16Array {
  return Uint16Array.of(Number(cpu.halted), cpu.aftermath, ...SAVED.map((register) => register.read(cpu)));
}

export function restoreCpu(cpu: Z80, cycles: number, state: ArrayLike<number>): void {
  cpu.cycles = cycles;
  cpu.deadline = 0;
  cpu.halted = state[0] !== 0;
  cpu.aftermath = state[1] as Aftermath;
  SAVED.forEach((register, index) => register.write(cpu, state[index + 2]));
}
