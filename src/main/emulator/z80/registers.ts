/** The Z80's registers by name, and its state as numbers for snapshots. */
import type { InterruptShadow } from './interrupt-shadow.ts';
import type { Z80 } from './cpu.ts';
import { Layout, Register as Offset } from './store.ts';

interface Register {
  read(cpu: Z80): number;
  write(cpu: Z80, value: number): void;
}

type NumberField = Exclude<
  { [Name in keyof Z80]: number extends Z80[Name] ? Name : never }[keyof Z80],
  'mirror'
>;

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

/** Returns the accessors of a pair and of its two halves. */
function pair(storage: NumberField, name: string, high: string, low: string): Record<string, Register> {
  return { [name]: field(storage, 0xffff), [high]: field(storage, 0xff, 8), [low]: field(storage, 0xff) };
}

/** A sweep sets registers by name in each of its cases, so those that lie in cells are written there directly. */
function pairInCells(
  name: 'af' | 'bc' | 'de' | 'hl' | 'ix' | 'iy',
  high: string,
  low: string,
): Record<string, Register> {
  const at = Layout.registers + Offset[name];
  const byteAt = (cell: number): Register => ({
    read: ({ cells }) => cells[cell],
    write: ({ cells }, value) => void (cells[cell] = value),
  });
  const whole: Register = {
    read: ({ cells }) => cells[at] | (cells[at + 1] << 8),
    write: ({ cells }, value) => {
      cells[at] = value;
      cells[at + 1] = value >> 8;
    },
  };
  return { [name]: whole, [high]: byteAt(at + 1), [low]: byteAt(at) };
}

const REGISTERS = new Map<string, Register>(
  Object.entries({
    ...pairInCells('af', 'a', 'f'),
    ...pairInCells('bc', 'b', 'c'),
    ...pairInCells('de', 'd', 'e'),
    ...pairInCells('hl', 'h', 'l'),
    ...pairInCells('ix', 'ixh', 'ixl'),
    ...pairInCells('iy', 'iyh', 'iyl'),
    ...pair('shadowAf', "af'", "a'", "f'"),
    ...pair('shadowBc', "bc'", "b'", "c'"),
    ...pair('shadowDe', "de'", "d'", "e'"),
    ...pair('shadowHl', "hl'", "h'", "l'"),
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

/** Returns the values of `Z80_SPEC.registers`, in their order. */
// prettier-ignore
export function readRegisters(cpu: Z80): number[] {
  return [
    cpu.af, cpu.bc, cpu.de, cpu.hl, cpu.shadowAf, cpu.shadowBc, cpu.shadowDe, cpu.shadowHl,
    cpu.ix, cpu.iy, cpu.sp, cpu.pc, cpu.i, cpu.r, cpu.interruptMode, Number(cpu.iff1), Number(cpu.iff2),
  ];
}

/** Saves everything except the cycle count, which the snapshot holds itself. */
export function saveCpu(cpu: Z80): Uint16Array {
  return Uint16Array.of(...readRegisters(cpu), cpu.wz, cpu.q, Number(cpu.halted), cpu.interruptShadow);
}

/** A sweep calls this for each of its cases, so it sets each register directly and not by name. */
export function restoreCpu(cpu: Z80, cycles: number, state: ArrayLike<number>): void {
  let at = 0;
  cpu.cycles = cycles;
  cpu.deadline = 0;
  cpu.af = state[at++];
  cpu.bc = state[at++];
  cpu.de = state[at++];
  cpu.hl = state[at++];
  cpu.shadowAf = state[at++];
  cpu.shadowBc = state[at++];
  cpu.shadowDe = state[at++];
  cpu.shadowHl = state[at++];
  cpu.ix = state[at++];
  cpu.iy = state[at++];
  cpu.sp = state[at++];
  cpu.pc = state[at++];
  cpu.i = state[at++];
  cpu.r = state[at++];
  cpu.interruptMode = state[at++];
  cpu.iff1 = state[at++] !== 0;
  cpu.iff2 = state[at++] !== 0;
  cpu.wz = state[at++];
  cpu.q = state[at++];
  cpu.halted = state[at++] !== 0;
  cpu.interruptShadow = state[at] as InterruptShadow;
}
