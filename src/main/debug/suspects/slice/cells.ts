/** A cell is the smallest thing that a slice follows: one flag, or one byte of a register or of memory. */
import type { DataFlow, Place, RegisterBits, RegisterByte } from '../../../emulator/data-flow.ts';
import { flagNamed } from '../../../emulator/flag-names.ts';
import type { CpuSpec } from '../../../emulator/machine.ts';
import { OUTSIDE_ROM } from '../../../program/program.ts';
import { registerBytes } from '../../registers.ts';

/** Registers and flags are numbered from 0. A byte of RAM has its site, and video memory lies above every site. */
export type Cell = number;

const VIDEO_CELLS = 4 * OUTSIDE_ROM;
const VIDEO_MEMORY_SIZE = OUTSIDE_ROM;

export const videoCell = (memory: number, offset: number): Cell =>
  VIDEO_CELLS + memory * VIDEO_MEMORY_SIZE + offset;
export const videoPlaceOf = (cell: Cell): { memory: number; offset: number } => ({
  memory: Math.floor((cell - VIDEO_CELLS) / VIDEO_MEMORY_SIZE),
  offset: cell % VIDEO_MEMORY_SIZE,
});
export const isVideoCell = (cell: Cell): boolean => cell >= VIDEO_CELLS;
export const isRamCell = (cell: Cell): boolean => cell >= OUTSIDE_ROM && cell < VIDEO_CELLS;

/** A number is an offset into the memory that the instruction accessed, as in `Place`. */
export type CellPlace = Cell[] | number;

/** This is a `DataFlow` in cells. The stack pointer is left out, since it would tie every push to all those before. */
export interface Effect {
  /** These cells and `writes` leave out what is only copied. */
  reads: Cell[];
  writes: Cell[];
  addressReads: Cell[];
  /** Holds the cells of each pointer that moves by a fixed amount. */
  steppedPointers: Cell[][];
  copies: { to: CellPlace; from: CellPlace }[];
  savesOrRestores: boolean;
  /** It sets how the CPU itself behaves, as `di` does, which no instruction need ever read. */
  setsMode?: boolean;
}

export const NO_EFFECT: Effect = {
  reads: [],
  writes: [],
  addressReads: [],
  steppedPointers: [],
  copies: [],
  savesOrRestores: false,
};

/** Numbers the cells of one CPU's registers. */
export class RegisterCells {
  /** Holds the name of each cell, such as `H`, `D0` or `the Z flag`. */
  readonly names: string[] = [];
  private readonly cpu: CpuSpec;
  private readonly firstCells = new Map<RegisterByte, Cell>();
  private readonly flagBytes: Set<RegisterByte>;
  private readonly modeBytes: Set<RegisterByte>;
  private readonly effects = new WeakMap<DataFlow, Effect>();

  constructor(cpu: CpuSpec) {
    this.cpu = cpu;
    this.flagBytes = new Set(cpu.flags.map(({ register, bit }) => registerBytes(cpu, register)[bit >> 3]));
    const controlBytes = cpu.registers.flatMap(({ name, group }) =>
      group === 'Control' ? registerBytes(cpu, name) : [],
    );
    this.modeBytes = new Set(controlBytes.filter((byte) => !this.flagBytes.has(byte)));
    for (const { name, parts } of cpu.registers)
      registerBytes(cpu, name).forEach((byte, index) => {
        this.firstCells.set(byte, this.names.length);
        if (!this.flagBytes.has(byte))
          return void this.names.push((parts?.at(-1 - index) ?? name).toUpperCase());
        for (let bit = 0; bit < 8; bit++) {
          const flag = cpu.flags.find((each) => each.bit === 8 * index + bit);
          this.names.push(flag ? `the ${flag.name} flag` : 'the flags');
        }
      });
  }

  cellsOf(byte: RegisterByte, mask = 0xff): Cell[] {
    const first = this.firstCells.get(byte);
    if (first === undefined || byte.startsWith('sp:')) return [];
    if (!this.flagBytes.has(byte)) return [first];
    return [0, 1, 2, 3, 4, 5, 6, 7].filter((bit) => mask & (1 << bit)).map((bit) => first + bit);
  }

  /** Takes the debugger's name of a register or of a flag. */
  cellsNamed(name: string): Cell[] {
    const flag = flagNamed(this.cpu, name);
    if (flag) return this.cellsOf(registerBytes(this.cpu, flag.register)[flag.bit >> 3], 1 << (flag.bit & 7));
    return registerBytes(this.cpu, name).flatMap((byte) => this.cellsOf(byte));
  }

  effectOf(flow: DataFlow): Effect {
    let effect = this.effects.get(flow);
    if (!effect) this.effects.set(flow, (effect = this.translate(flow)));
    return effect;
  }

  private translate(flow: DataFlow): Effect {
    const cellsIn = (bits: RegisterBits, except: Place[] = []): Cell[] =>
      [...bits].flatMap(([byte, mask]) => (except.includes(byte) ? [] : this.cellsOf(byte, mask)));
    const placeOf = (place: Place): CellPlace => (typeof place === 'number' ? place : this.cellsOf(place));
    const stepped = [...flow.steppedPointers.keys()];
    const pointers = Map.groupBy(stepped, (byte) => byte.split(':')[0]);
    pointers.delete('sp');
    return {
      reads: cellsIn(
        flow.reads,
        flow.copies.map(({ from }) => from),
      ),
      writes: cellsIn(flow.writes, [...flow.copies.map(({ to }) => to), ...stepped]),
      addressReads: cellsIn(flow.addressReads),
      steppedPointers: [...pointers.values()].map((bytes) => bytes.flatMap((byte) => this.cellsOf(byte))),
      copies: flow.copies.map(({ to, from }) => ({ to: placeOf(to), from: placeOf(from) })),
      savesOrRestores: flow.savesOrRestores,
      setsMode: [...flow.writes.keys()].some((byte) => this.modeBytes.has(byte)),
    };
  }
}
