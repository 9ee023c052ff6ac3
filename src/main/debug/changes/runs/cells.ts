import type { DataFlow, Place, RegisterBits, RegisterByte } from '../../../emulator/data-flow.ts';
import type { CpuSpec } from '../../../emulator/machine.ts';
import { registerBytes } from '../../registers.ts';

/** A cell is the smallest part of a register that differences are followed through: a byte, or one flag. */
export interface Cell {
  /** This is an index into `Cells.registers`. */
  register: number;
  mask: number;
  isFlag: boolean;
  isStackPointer: boolean;
}

/** A number is an offset from the lowest address that an instruction reads or writes. */
export type Source = Cell[] | number;

/** This is an instruction's `DataFlow` in cells. */
export interface CellFlow {
  reads: Cell[];
  addressReads: Cell[];
  writes: Cell[];
  /** This says where a cell or a written byte gets its value, if that is from just one place. */
  sources: Map<Cell | number, Source>;
}

/** These two differ at every step once a single instruction has been added: R counts the Z80's instructions. */
const COUNTERS = ['pc', 'r'];

/** Cuts a CPU's registers into cells. */
export class Cells {
  readonly registers: string[];
  private readonly spec: CpuSpec;
  private readonly byByte = new Map<RegisterByte, Cell[]>();

  constructor(spec: CpuSpec) {
    this.spec = spec;
    this.registers = spec.registers.map(({ name }) => name).filter((name) => !COUNTERS.includes(name));
    const flagBytes = new Set(spec.flags.map(({ register, bit }) => registerBytes(spec, register)[bit >> 3]));
    this.registers.forEach((name, register) =>
      registerBytes(spec, name).forEach((byte, offset) => {
        const isFlag = flagBytes.has(byte);
        const masks = isFlag ? [1, 2, 4, 8, 16, 32, 64, 128] : [0xff];
        const isStackPointer = name === 'sp';
        this.byByte.set(
          byte,
          masks.map((mask) => ({ register, mask: mask << (8 * offset), isFlag, isStackPointer })),
        );
      }),
    );
  }

  ofRegister(name: string): Cell[] {
    return registerBytes(this.spec, name).flatMap((byte) => this.byByte.get(byte) ?? []);
  }

  ofFlag(name: string): Cell[] {
    const flag = this.spec.flags.find((each) => each.name.toLowerCase() === name.toLowerCase());
    return flag ? this.ofRegister(flag.register).filter(({ mask }) => mask === 1 << flag.bit) : [];
  }

  flowOf({ reads, addressReads, writes, steppedPointers, copies }: DataFlow): CellFlow {
    const sources = new Map<Cell | number, Source>();
    const sourceAt = (place: Place): Source =>
      typeof place === 'number' ? place : (this.byByte.get(place) ?? []);
    for (const { to, from } of copies)
      for (const target of [sourceAt(to)].flat()) sources.set(target, sourceAt(from));
    const pointers = this.ofBits(steppedPointers);
    for (const cell of pointers)
      sources.set(
        cell,
        pointers.filter(({ register }) => register === cell.register),
      );
    return {
      reads: this.ofBits(reads),
      addressReads: this.ofBits(addressReads),
      writes: this.ofBits(writes),
      sources,
    };
  }

  private ofBits(bits: RegisterBits): Cell[] {
    return [...bits].flatMap(([byte, mask]) =>
      (this.byByte.get(byte) ?? []).filter((cell) => (cell.mask & Math.imul(mask, 0x01010101)) !== 0),
    );
  }
}
