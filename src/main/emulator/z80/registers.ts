/** The Z80's registers by name, and its state as numbers for snapshots. */
import type { Aftermath } from './aftermath.ts';
import type { Z80 } from './cpu.ts';
import { A, B, BC, C, D, DE, E, H, HL, IX, IXH, IXL, IY, IYH, IYL, L, type Place } from './places.ts';
import { af, setAf } from './transfer.ts';

interface Register {
  read(cpu: Z80): number;
  write(cpu: Z80, value: number): void;
}

type NumberField = 'f' | 'i' | 'r' | 'pc' | 'sp' | 'wz' | 'q' | `shadow${'Af' | 'Bc' | 'De' | 'Hl'}`;

function byte(place: Place): Register {
  return { read: (cpu) => cpu.registers[place], write: (cpu, value) => cpu.store(place, value) };
}

function pair(place: Place): Register {
  return { read: (cpu) => cpu.pair(place), write: (cpu, value) => cpu.setPair(place, value) };
}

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

function shadow(name: string, storage: NumberField): Record<string, Register> {
  return {
    [`${name}'`]: field(storage, 0xffff),
    [`${name[0]}'`]: field(storage, 0xff, 8),
    [`${name[1]}'`]: field(storage, 0xff),
  };
}

const REGISTERS = new Map<string, Register>(
  Object.entries({
    af: { read: af, write: setAf },
    a: byte(A),
    f: field('f', 0xff),
    bc: pair(BC),
    b: byte(B),
    c: byte(C),
    de: pair(DE),
    d: byte(D),
    e: byte(E),
    hl: pair(HL),
    h: byte(H),
    l: byte(L),
    ix: pair(IX),
    ixh: byte(IXH),
    ixl: byte(IXL),
    iy: pair(IY),
    iyh: byte(IYH),
    iyl: byte(IYL),
    ...shadow('af', 'shadowAf'),
    ...shadow('bc', 'shadowBc'),
    ...shadow('de', 'shadowDe'),
    ...shadow('hl', 'shadowHl'),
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
  field('q', 0xff),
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
