/**
 * The mappers that a cartridge can have. Each keeps up to four registers: a control register, and then the bank
 * numbers of slots 0 to 2.
 */
import type { MapperId } from '../../../shared/systems.ts';

export const NO_REGISTER = -1;
/** The Sega mapper's registers lie over the last four bytes of the RAM's mirror. The others' are all in the ROM. */
export const SEGA_REGISTERS = 0xfffc;

/** Cartridge RAM reaches from `start` to the end of slot 2, and shows its bytes from `offset` on. */
export interface RamWindow {
  start: number;
  offset: number;
}

export interface Mapper {
  powerOnRegisters: readonly number[];
  /** This many bytes at the start of slot 0 are never paged out. */
  fixedSize: number;
  /** These bits of a slot's register are its bank number. */
  bankMask: number;
  /** A program can change the banks of these slots. */
  pagedSlots: readonly number[];
  /** Returns the register that a write to this address sets, or `NO_REGISTER`. */
  registerAt(address: number): number;
  ramWindow(registers: Uint8Array): RamWindow | null;
  /** Changes the registers so that they map no cartridge RAM. */
  disableRam(registers: Uint8Array): void;
}

const SEGA_RAM_ENABLE = 0x08;
const SEGA_RAM_BANK = 0x04;
const SEGA_RAM_BANKS: RamWindow[] = [
  { start: 0x8000, offset: 0 },
  { start: 0x8000, offset: 0x4000 },
];

/** This bit is in the register of slot 1, though the 8 KB of RAM appear in the upper half of slot 2. */
const CODEMASTERS_RAM_ENABLE = 0x80;
const CODEMASTERS_RAM: RamWindow = { start: 0xa000, offset: 0 };

export const MAPPERS: Record<MapperId, Mapper> = {
  sega: {
    powerOnRegisters: [0, 0, 1, 2],
    // The interrupt vectors stay in place.
    fixedSize: 0x400,
    bankMask: 0xff,
    pagedSlots: [0, 1, 2],
    registerAt: (address) => (address >= SEGA_REGISTERS ? address - SEGA_REGISTERS : NO_REGISTER),
    ramWindow: (registers) =>
      registers[0] & SEGA_RAM_ENABLE ? SEGA_RAM_BANKS[registers[0] & SEGA_RAM_BANK ? 1 : 0] : null,
    disableRam: (registers) => void (registers[0] &= ~SEGA_RAM_ENABLE),
  },
  codemasters: {
    powerOnRegisters: [0, 0, 1, 0],
    fixedSize: 0,
    bankMask: 0x7f,
    pagedSlots: [0, 1, 2],
    registerAt: (address) =>
      address === 0x0000 || address === 0x4000 || address === 0x8000 ? 1 + (address >> 14) : NO_REGISTER,
    ramWindow: (registers) => (registers[2] & CODEMASTERS_RAM_ENABLE ? CODEMASTERS_RAM : null),
    disableRam: (registers) => void (registers[2] &= ~CODEMASTERS_RAM_ENABLE),
  },
  korean: {
    powerOnRegisters: [0, 0, 1, 2],
    fixedSize: 0,
    bankMask: 0xff,
    pagedSlots: [2],
    registerAt: (address) => (address === 0xa000 ? 3 : NO_REGISTER),
    ramWindow: () => null,
    disableRam() {},
  },
};
